package deltalang.needs;

import deltalang.problem.Place;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/** Tells through which calls a function comes by its needs. */
final class Chains {
    /** A step that a person would recognise, and where in the step before it is taken. */
    record Step(Node to, @Nullable Site site) {}

    private final Model model;
    private final Graph graph;

    Chains(Analysis analysis) {
        this.model = analysis.model;
        this.graph = analysis.graph;
    }

    /** A shortest chain to where the fact arises. */
    List<Step> to(Node from, Fact fact) {
        List<Step> steps = new ArrayList<>();
        Node last = from;
        Site site = null;
        for (Node.Edge edge : graph.way(from, fact)) {
            site = site == null ? written(edge.site()) : site;
            if (isSeen(last, edge.to())) {
                steps.add(new Step(edge.to(), site));
                last = edge.to();
                site = null;
            }
        }
        return steps;
    }

    /** The chain as lines, each a call and its place. */
    List<String> lines(String start, List<Step> steps) {
        List<String> lines = new ArrayList<>(List.of(start));
        for (Step step : steps) {
            Place place = place(step);
            lines.add(
                    "-> " + label(step.to()) + (place == null ? "" : "  (" + place.file() + ":" + place.line() + ")"));
        }
        return lines;
    }

    /** What a node leads to that has needs, in the order of the source. */
    List<Step> next(Node from) {
        Map<Object, Step> steps = new LinkedHashMap<>();
        collect(from, from, null, new HashSet<>(), steps);
        return steps.values().stream()
                .sorted(Comparator.comparing(
                        this::place,
                        Comparator.nullsFirst(
                                Comparator.comparingInt(Place::line).thenComparingInt(Place::column))))
                .toList();
    }

    private void collect(Node origin, Node node, @Nullable Site site, Set<Node> seen, Map<Object, Step> steps) {
        for (Node.Edge edge : node.edges) {
            Site at = site == null ? written(edge.site()) : site;
            if (!edge.to().facts.intersects(origin.facts) || !seen.add(edge.to())) {
                continue;
            }
            if (isSeen(origin, edge.to())) {
                steps.putIfAbsent(List.of(label(edge.to()), edge.to().facts), new Step(edge.to(), at));
            } else {
                collect(origin, edge.to(), at, seen, steps);
            }
        }
    }

    private @Nullable Site written(@Nullable Site site) {
        return site == null || model.lowered(site) == null ? null : site;
    }

    /** Generated code is passed over, and so is the step from a function to its own body. */
    private boolean isSeen(Node last, Node node) {
        Element element = node.element;
        if (node.role == Node.Role.UNSEEN || element == null) {
            return node.role != Node.Role.UNSEEN;
        }
        if (element instanceof ExecutableElement function && model.overloads.containsKey(function)) {
            return false;
        }
        boolean generated = model.isFront(element)
                || model.isFront(Hierarchy.around(element))
                || (element.getKind() == ElementKind.CONSTRUCTOR
                        && (model.isHolder(Hierarchy.around(element))
                                || Hierarchy.around(element).getSimpleName().isEmpty()));
        return !generated && !(element.equals(last.element) && node.role == last.role);
    }

    String label(Node node) {
        if (node.element == null) {
            return "code that does not compile";
        }
        return (node.role == Node.Role.INITIALISER ? "the initialiser of " : "") + model.name(node.element);
    }

    @Nullable
    Place place(Step step) {
        return step.site() == null ? null : model.place(step.site());
    }
}
