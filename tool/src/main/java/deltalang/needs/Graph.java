package deltalang.needs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SequencedSet;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** What leads to what in a program, and the needs that flow back along that. */
final class Graph {
    private record Source(Node.Role role, @Nullable Element element, Collection<Fact> facts) {}

    private final List<Fact> facts = new ArrayList<>();
    private final Map<Fact, Integer> numbers = new HashMap<>();
    private final Map<Element, BitSet> stateOfClass = new HashMap<>();
    private final List<Node> origins = new ArrayList<>();
    private final Map<Source, Node> sources = new HashMap<>();
    private final Map<Element, Node> bodies = new HashMap<>();
    private final Map<Element, Node> entries = new HashMap<>();
    private final Map<Element, Node> initialisers = new HashMap<>();
    private final Map<Element, Node> instanceInitialisers = new HashMap<>();

    /** A function without what it asks of its parameters, which each call judges by its own arguments. */
    Node body(ExecutableElement function) {
        return bodies.computeIfAbsent(function, _ -> new Node(Node.Role.CODE, function));
    }

    /** A function, whatever its arguments are. */
    Node entry(ExecutableElement function) {
        return entries.computeIfAbsent(function, _ -> {
            Node entry = new Node(Node.Role.CODE, function);
            entry.leadsTo(body(function), null);
            return entry;
        });
    }

    /** What gives a field its first value, or all that runs when a class is first used. */
    Node initialiser(Element fieldOrClass) {
        return initialisers.computeIfAbsent(fieldOrClass, _ -> {
            Node node = new Node(Node.Role.INITIALISER, fieldOrClass);
            node.starts = fieldOrClass instanceof TypeElement ? fieldOrClass : null;
            return node;
        });
    }

    /** What every constructor of the class runs. */
    Node instanceInitialiser(Element type) {
        return instanceInitialisers.computeIfAbsent(type, _ -> Node.unseen());
    }

    /** Records that needs arise at a site, from a library's member, a field, or something unknown. */
    void arises(Node from, @Nullable Site site, Node.Role role, @Nullable Element element, Collection<Fact> found) {
        if (!found.isEmpty()) {
            Node source = sources.computeIfAbsent(new Source(role, element, found), _ -> {
                Node node = new Node(role, element);
                found.forEach(fact -> add(node, fact));
                return node;
            });
            from.leadsTo(source, site);
        }
    }

    void touchesState(Node from, Site site, Element field, Fact fact) {
        arises(from, site, Node.Role.CODE, field, List.of(fact));
        stateOfClass
                .computeIfAbsent(Hierarchy.ownerOf(field), _ -> new BitSet())
                .set(number(fact));
    }

    void add(Node node, Fact fact) {
        node.own.set(number(fact));
        origins.add(node);
    }

    private int number(Fact fact) {
        return numbers.computeIfAbsent(fact, _ -> {
            facts.add(fact);
            return facts.size() - 1;
        });
    }

    /** Lets every fact flow to all that leads to it. Recursion needs no care: the sets only grow. */
    void solve() {
        origins.forEach(node -> node.facts.or(node.own));
        SequencedSet<Node> waiting = new LinkedHashSet<>(origins);
        BitSet news = new BitSet();
        while (!waiting.isEmpty()) {
            Node node = waiting.removeFirst();
            for (Node caller : node.callers) {
                news.clear();
                news.or(node.facts);
                news.andNot(caller.facts);
                if (stateOfClass.get(caller.starts) instanceof BitSet filled) {
                    news.andNot(filled);
                }
                if (!news.isEmpty()) {
                    caller.facts.or(news);
                    waiting.add(caller);
                }
            }
        }
    }

    List<Fact> facts(BitSet set) {
        return set.stream()
                .mapToObj(facts::get)
                .sorted(Comparator.comparing(Fact::need))
                .toList();
    }

    List<Need> needs(BitSet set) {
        return facts(set).stream().map(Fact::need).distinct().toList();
    }

    List<Fact> allFacts() {
        return facts;
    }

    /** A shortest way from a node to where a fact arises. It is empty if the fact is the node's own. */
    List<Node.Edge> way(Node from, Fact fact) {
        record Step(Node.Edge edge, @Nullable Step before) {}
        int wanted = number(fact);
        Set<Node> seen = new HashSet<>(Set.of(from));
        Deque<Step> waiting = new ArrayDeque<>(List.of(new Step(new Node.Edge(from, null), null)));
        Step last = waiting.remove();
        for (; !last.edge().to().own.get(wanted); last = waiting.remove()) {
            for (Node.Edge edge : last.edge().to().edges) {
                if (edge.to().facts.get(wanted) && seen.add(edge.to())) {
                    waiting.add(new Step(edge, last));
                }
            }
        }
        List<Node.Edge> way = new ArrayList<>();
        for (Step step = last; step != null; step = step.before()) {
            way.add(step.edge());
        }
        return way.reversed().subList(1, way.size());
    }
}
