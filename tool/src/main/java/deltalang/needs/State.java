package deltalang.needs;

import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.NewArrayTree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/**
 * Finds who reads and writes shared fields. A final field is state too if the object in it is changed once its class
 * has started, whether directly or through a local, a parameter or a result.
 */
final class State {
    private record Write(Node from, Site site, Element field) {}

    private final Model model;
    private final Graph graph;
    private final Findings findings;
    private final Map<ExecutableElement, List<Call>> callsOf = new HashMap<>();
    private final Map<ExecutableElement, Set<Element>> results = new HashMap<>();

    /** Parameters whose objects their function changes, and methods that change their own. */
    private final Set<Element> changed = new HashSet<>();

    private final Deque<Element> waiting = new ArrayDeque<>();
    private final List<Write> writes = new ArrayList<>();

    State(Model model, Graph graph, Findings findings) {
        this.model = model;
        this.graph = graph;
        this.findings = findings;
    }

    /** Call it once all calls are linked. Returns the fields that are state. */
    Set<Element> link() {
        followMutations();
        Set<Node> live = live();
        Set<Element> mutable = new HashSet<>();
        Map<Node, Set<Element>> written = new HashMap<>();
        for (Write write : writes) {
            if (findings.blocks.contains(write.from())) {
                graph.initialiser(write.field()).leadsTo(write.from(), null);
            } else if (live.contains(write.from()) && !isBeyondChange(write.field())) {
                mutable.add(write.field());
                written.computeIfAbsent(write.from(), _ -> new HashSet<>()).add(write.field());
            }
        }
        findings.fieldUses.stream()
                .map(Findings.FieldUse::field)
                .filter(this::isVariable)
                .forEach(mutable::add);
        for (Write write : writes) {
            if (mutable.contains(write.field())) {
                graph.touchesState(
                        write.from(), write.site(), write.field(), Fact.of(need(Need.Kind.WRITES, write.field())));
            }
        }
        for (Findings.FieldUse use : findings.fieldUses) {
            link(
                    use,
                    mutable.contains(use.field()),
                    written.getOrDefault(use.from(), Set.of()).contains(use.field()));
        }
        return mutable;
    }

    private boolean isVariable(Element field) {
        return !field.getModifiers().contains(Modifier.FINAL) && !model.libraries.isJdk(Hierarchy.ownerOf(field));
    }

    private void link(Findings.FieldUse use, boolean mutable, boolean changedHere) {
        VariableElement field = use.field();
        if (!model.libraries.isOwn(Hierarchy.ownerOf(field))) {
            graph.arises(use.from(), use.site(), Node.Role.CODE, field, model.libraries.facts(field));
        } else if (use.access() != Findings.Access.WRITE) {
            use.from().leadsTo(graph.initialiser(field), use.site());
        } else if (findings.blocks.contains(use.from())) {
            graph.initialiser(field).leadsTo(use.from(), null);
        }
        if (!mutable) {
            return;
        }
        Need write = need(Need.Kind.WRITES, field);
        if (use.access() != Findings.Access.READ) {
            graph.touchesState(use.from(), use.site(), field, Fact.of(write));
        }
        if (use.access() != Findings.Access.WRITE) {
            boolean update = use.access() == Findings.Access.UPDATE || changedHere;
            graph.touchesState(
                    use.from(), use.site(), field, new Fact(need(Need.Kind.READS, field), update ? write : null));
        }
    }

    private Need need(Need.Kind kind, Element field) {
        return new Need(kind, model.stateName(field), false);
    }

    private void followMutations() {
        for (Findings.Enclosed each : findings.calls) {
            Call call = each.call();
            if (model.libraries.isOwn(call.owner())) {
                callsOf.computeIfAbsent(call.target, _ -> new ArrayList<>()).add(call);
            } else {
                Mutators.changed(call, model.libraries.isJdk(call.owner()))
                        .forEach(value -> change(call.from, call.site, value.origins()));
            }
        }
        findings.mutations.forEach(each -> change(each.from(), each.site(), each.origins()));
        while (!waiting.isEmpty()) {
            Element holder = waiting.remove();
            ExecutableElement function = functionOf(holder);
            int index = function.getParameters().indexOf(holder);
            List<ExecutableElement> called = new ArrayList<>(List.of(function));
            called.addAll(Hierarchy.isVirtual(function) ? model.hierarchy.overridden(function) : List.of());
            for (ExecutableElement target : called) {
                for (Call call : callsOf.getOrDefault(target, List.of())) {
                    passed(call, index).forEach(value -> change(call.from, call.site, value.origins()));
                }
            }
        }
    }

    private static ExecutableElement functionOf(Element holder) {
        return (ExecutableElement) (holder instanceof ExecutableElement ? holder : Hierarchy.around(holder));
    }

    /** What a call passes for a parameter, or for {@code this} if the index is negative. */
    private static List<Value> passed(Call call, int index) {
        return index >= 0 ? call.argumentsFor(index) : call.receiver == null ? List.of() : List.of(call.receiver);
    }

    private void change(Node from, Site site, List<Value.Origin> origins) {
        for (Element root : origins.isEmpty() ? Set.<Element>of() : roots(origins)) {
            if (root.getKind().isField()) {
                writes.add(new Write(from, site, root));
            } else if (changed.add(root)) {
                waiting.add(root);
            }
        }
    }

    /** The shared fields, parameters and own objects that a value may be a part of. */
    private Set<Element> roots(List<Value.Origin> origins) {
        Set<Element> roots = new LinkedHashSet<>();
        Set<Value.Origin> seen = new HashSet<>();
        for (Deque<Value.Origin> open = new ArrayDeque<>(origins); !open.isEmpty(); ) {
            Value.Origin origin = open.remove();
            if (!seen.add(origin)) {
                continue;
            }
            switch (origin) {
                case Value.Held(Element holder) -> held(holder, roots, open);
                case Value.Returned(Call call) -> {
                    for (Element root : results(call.target)) {
                        if (root.getKind().isField()) {
                            roots.add(root);
                        } else if (functionOf(root).equals(call.target)) {
                            passed(call, call.target.getParameters().indexOf(root))
                                    .forEach(value -> open.addAll(value.origins()));
                        }
                    }
                }
            }
        }
        return roots;
    }

    private void held(Element holder, Set<Element> roots, Deque<Value.Origin> open) {
        List<Value.Origin> given = findings.held.getOrDefault(holder, List.of());
        if (model.isShared(holder) && !model.isFront(Hierarchy.around(holder))) {
            roots.add(holder);
        } else if (holder.getKind().isField()) {
            // What other functions stored in it is theirs, unless it is shared.
            given.stream()
                    .filter(each -> each instanceof Value.Held(Element other) && model.isShared(other))
                    .forEach(open::add);
        } else {
            if (holder instanceof ExecutableElement || Linker.isParameter(holder)) {
                roots.add(holder);
            }
            open.addAll(given);
        }
    }

    private Set<Element> results(ExecutableElement function) {
        Set<Element> known = results.get(function);
        if (known == null) {
            results.put(function, Set.of());
            known = roots(findings.returned.getOrDefault(function, List.of()));
            results.put(function, known);
        }
        return known;
    }

    /** Private helpers that only an initialiser calls are part of it. */
    private Set<Node> live() {
        Set<Node> live = new HashSet<>(findings.live);
        for (Deque<Node> open = new ArrayDeque<>(live); !open.isEmpty(); ) {
            for (Node.Edge edge : open.remove().edges) {
                if (edge.to().starts == null && live.add(edge.to())) {
                    open.add(edge.to());
                }
            }
        }
        return live;
    }

    /** An empty array cannot change, and a stream or a generator is only a handle on a need that is listed already. */
    private boolean isBeyondChange(Element field) {
        if (model.libraries.isJdk(Hierarchy.ownerOf(field))) {
            return true;
        }
        if (field instanceof VariableElement variable
                && findings.sharedFields
                                .getOrDefault(variable, Optional.empty())
                                .orElse(null)
                        instanceof NewArrayTree array) {
            return array.getInitializers() != null
                    ? array.getInitializers().isEmpty()
                    : array.getDimensions().getFirst() instanceof LiteralTree size
                            && size.getValue().equals(0);
        }
        return model.hierarchy.classOf(field.asType()) instanceof TypeElement type
                && Stream.of(
                                "java.lang.AutoCloseable",
                                "java.util.Random",
                                "java.util.random.RandomGenerator",
                                "java.util.logging.Logger")
                        .anyMatch(name -> model.hierarchy.isA(type, name))
                && model.libraries.isJdk(type)
                && reachesOutside(field);
    }

    private boolean reachesOutside(Element field) {
        Node start = graph.initialiser(field);
        return start.edges.stream().anyMatch(edge -> !edge.to().own.isEmpty())
                || findings.fieldUses.stream()
                        .anyMatch(use -> use.from().equals(start)
                                && !model.libraries.facts(use.field()).isEmpty());
    }
}
