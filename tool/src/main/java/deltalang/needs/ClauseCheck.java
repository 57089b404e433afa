package deltalang.needs;

import com.sun.source.tree.LambdaExpressionTree;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.syntax.NeedsClause;
import deltalang.text.Spelling;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Holds each function, override and lambda to the clauses that bind it. */
final class ClauseCheck {
    private final Analysis analysis;
    private final Model model;
    private final Graph graph;
    private final Chains chains;
    private final Set<Problem> problems = new LinkedHashSet<>();
    private final Map<TypeElement, List<ExecutableElement>> bound = new HashMap<>();

    ClauseCheck(Analysis analysis) {
        this.analysis = analysis;
        this.model = analysis.model;
        this.graph = analysis.graph;
        this.chains = new Chains(analysis);
    }

    Set<Problem> problems() {
        for (Declared function : model.functions.values()) {
            if (function.clause() instanceof List<Need> clause && isWellFormed(function, clause)) {
                checkOwn(function, clause);
            }
        }
        model.classes.forEach(this::checkOverrides);
        analysis.findings.lambdas.forEach(this::checkLambda);
        return problems;
    }

    private boolean isWellFormed(Declared function, List<Need> clause) {
        int before = problems.size();
        if (!clause.isEmpty()
                && NeedsClause.of(
                                function.file().source(),
                                function.file().tokens(),
                                function.syntax().needs())
                        .contains(Need.NOTHING)) {
            problems.add(Problem.error(NeedsCode.NOTHING_AND_MORE, analysis.name(function))
                    .at(function.file().place(function.syntax().needs())));
            return false;
        }
        for (int i = 0; i < clause.size(); i++) {
            Need need = clause.get(i);
            if (need.kind() == Need.Kind.LIB && !libraries().contains(need.name())) {
                problems.add(Problem.error(NeedsCode.UNDECLARED_LIBRARY, need.argument(), libraryHint(need.name()))
                        .at(function.placeOf(i)));
            } else if (need.isState()
                    && fields().noneMatch(field -> ("." + field.replace(":", "")).endsWith("." + need.name()))) {
                problems.add(Problem.error(NeedsCode.UNKNOWN_STATE, need.name(), fieldHint(need.name()))
                        .at(function.placeOf(i)));
            }
        }
        return problems.size() == before;
    }

    /** A library that Delta built may name one that it uses and this program does not see. */
    private Set<String> libraries() {
        Set<String> names = model.libraries.names();
        inferred().filter(need -> need.kind() == Need.Kind.LIB).forEach(need -> names.add(need.name()));
        return names;
    }

    /** Leaves out what only the clause of an abstract method names. */
    private Stream<Need> inferred() {
        return graph.allFacts().stream()
                .filter(fact -> fact.alias() != null
                        || (fact.need().isState() && fact.need().argument().contains(":")))
                .map(Fact::need);
    }

    private String libraryHint(String name) {
        Set<String> known = libraries();
        List<String> parts = List.of(name.split(":", -1));
        return Spelling.nearest(name, known)
                .or(() -> known.stream()
                        .filter(each -> parts.contains(each.substring(each.indexOf(':') + 1)))
                        .findFirst())
                .map(near -> "Did you mean `" + Need.named(Need.Kind.LIB, near) + "`?")
                .orElse("Name it as \"group:artifact\", and declare it: `delta add " + name + "`.");
    }

    private Stream<String> fields() {
        return Stream.concat(
                analysis.findings.sharedFields.keySet().stream().map(model::stateName),
                inferred().filter(Need::isState).map(Need::argument));
    }

    private String fieldHint(String name) {
        Map<String, String> shown = new TreeMap<>();
        fields().map(field -> field.substring(field.indexOf(':') + 1))
                .forEach(field -> shown.put(field.substring(field.lastIndexOf('.') + 1), field));
        return Spelling.nearest(name.substring(name.lastIndexOf('.') + 1), shown.keySet())
                .map(near -> "Did you mean `" + shown.get(near) + "`?")
                .orElse("A function's own object is no need. Name a top-level or static field.");
    }

    private void checkOwn(Declared function, List<Need> clause) {
        if (function.isBodiless()) {
            return;
        }
        String name = analysis.name(function);
        excess(
                graph.entry(function.element()),
                clause,
                name,
                function.place(),
                need -> Problem.error(NeedsCode.UNLISTED_NEED, name, need));
        List<Fact> facts = graph.facts(analysis.called(function.element()).facts);
        for (int i = 0; i < clause.size(); i++) {
            Need listed = clause.get(i);
            if (facts.stream().noneMatch(fact -> fact.mayUse(listed)) && !usesCarrier(function, listed)) {
                problems.add(
                        Problem.warning(NeedsCode.UNUSED_NEED, name, listed).at(function.placeOf(i)));
            }
        }
    }

    /** A call into a library that Delta built leaves no fact if it needs nothing, and is still a call of that library. */
    private boolean usesCarrier(Declared function, Need listed) {
        return listed.kind() == Need.Kind.LIB
                && analysis.findings.calls.stream()
                        .anyMatch(each -> each.functions().contains(function.element())
                                && model.libraries.name(each.call().owner()).equals(listed.name()));
    }

    private void checkOverrides(TypeElement type, Site site) {
        for (TypeElement parent : model.hierarchy.above(type)) {
            for (ExecutableElement method : parent.equals(type) ? List.<ExecutableElement>of() : withClause(parent)) {
                ExecutableElement override = model.hierarchy.implementation(type, method);
                if (!override.equals(method) && model.libraries.isOwn(Hierarchy.ownerOf(override))) {
                    Place place = model.functions.get(override) instanceof Declared declared
                            ? declared.place()
                            : model.place(site);
                    holdTo(method, graph.entry(override), model.name(override), place);
                }
            }
        }
    }

    private void checkLambda(Findings.Lambda lambda) {
        for (TypeElement parent : model.hierarchy.above(lambda.type())) {
            for (ExecutableElement method : withClause(parent)) {
                if (model.hierarchy
                        .implementation(lambda.type(), method)
                        .equals(model.hierarchy.functionOf(lambda.type()))) {
                    String what = lambda.site().tree() instanceof LambdaExpressionTree
                            ? "this lambda"
                            : "this method reference";
                    holdTo(method, lambda.node(), what, model.place(lambda.site()));
                }
            }
        }
    }

    private List<ExecutableElement> withClause(TypeElement type) {
        return bound.computeIfAbsent(
                type,
                _ -> model.hierarchy
                        .declared(type)
                        .filter(method -> model.clause(method) != null)
                        .toList());
    }

    private void holdTo(ExecutableElement method, Node node, String name, @Nullable Place place) {
        List<Need> clause = Objects.requireNonNull(model.clause(method));
        excess(
                node,
                clause,
                name,
                place,
                need -> Problem.error(
                        NeedsCode.OVERRIDE_NEEDS_MORE, name, need, model.name(method), Need.join(clause)));
    }

    /** One problem for each need that the clause lacks. A read that is part of a write goes with that write. */
    private void excess(
            Node node, List<Need> clause, String name, @Nullable Place place, Function<Need, Problem> problem) {
        Set<Need> told = new HashSet<>();
        for (Fact fact : graph.facts(node.facts)) {
            if (!fact.isAllowedBy(clause) && !fact.isPartOfWrite() && told.add(fact.need())) {
                problems.add(
                        problem.apply(fact.need()).at(place).withDetails(chains.lines(name, chains.to(node, fact))));
            }
        }
    }
}
