package deltalang.refactor.body;

import com.sun.source.util.TreePath;
import deltalang.compiler.Program;
import deltalang.needs.Arrivals;
import deltalang.needs.Need;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.refactor.Engine;
import deltalang.refactor.Nodes;
import deltalang.refactor.Outcome;
import deltalang.refactor.Plan;
import deltalang.refactor.RefactorCode;
import deltalang.refactor.Refactoring;
import deltalang.refactor.Resolved;
import deltalang.refactor.Snippets;
import deltalang.refactor.Symbol;
import deltalang.refactor.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * An expression of a statement about a library, which is written into a function beside the subject's stand-in so that
 * javac can say what it means.
 *
 * @param type what it must give; null for what the subject gives
 * @param variables the types of the names that it may use besides the subject's parameters. In place of a type stands
 *     the name of a parameter, for another name of that one.
 * @param parameterNames those that the expression uses; empty for the subject's own
 * @param atCalls whether it is written into calls as it stands, where a member of the subject's object needs its
 *     {@code this}
 */
public record Probe(
        Symbol subject,
        String expression,
        @Nullable String type,
        Map<String, String> variables,
        List<String> parameterNames,
        boolean atCalls) {
    private static final String NAME = "replacedBy$";

    /**
     * What javac makes of some expressions.
     *
     * @param faults for each, why it cannot stand; empty for one that can
     * @param needs what they need, but for the needs of what the stand-ins declare
     */
    public record Verdict(List<String> faults, Set<Need> needs) {}

    public static Verdict judge(Program library, List<Probe> probes) {
        List<String> faults = new ArrayList<>();
        List<Element> outside = new ArrayList<>();
        Refactoring judge = plan -> {
            for (int i = 0; i < probes.size(); i++) {
                faults.add(probes.get(i).fault(plan.code(), i));
                probes.get(i).callee(plan.code(), i).nodes.stream()
                        .map(plan.code()::element)
                        .filter(used -> (used instanceof ExecutableElement || used instanceof VariableElement)
                                && plan.code().declaration(used) == null)
                        .forEach(outside::add);
            }
        };
        Refactoring write = plan ->
                IntStream.range(0, probes.size()).forEach(i -> probes.get(i).write(plan, i));
        Outcome outcome = Engine.run(
                        library,
                        List.of(new Engine.Step(write, Set.of(), false), new Engine.Step(judge, Set.of(), false)))
                .orRefuse();
        return new Verdict(faults, outside.isEmpty() ? Set.of() : Arrivals.ofFunctions(outcome.program(), NAME));
    }

    /** A record's components are the parameters of its constructor. */
    private Element member(Resolved code) {
        Element element = subject.declaredIn(code);
        return element instanceof TypeElement record
                ? ElementFilter.constructorsIn(record.getEnclosedElements()).stream()
                        .filter(code.elements()::isCanonicalConstructor)
                        .findFirst()
                        .orElseThrow(() -> Problem.error(RefactorCode.NOT_A_FUNCTION, subject)
                                .refusal())
                : element;
    }

    void write(Plan plan, int number) {
        Resolved code = plan.code();
        Element member = member(code);
        TypeElement owner = Nodes.owner(member);
        TreePath home = Objects.requireNonNull(code.declaration(owner));
        TreePath at = Objects.requireNonNullElse(
                code.declaration(member), Shape.children(home).getFirst());
        ExecutableElement function = member instanceof ExecutableElement own ? own : null;
        boolean constructor = member.getKind() == ElementKind.CONSTRUCTOR;
        Snippets snippets = new Snippets(plan, at);

        Map<String, Object> parameters = new LinkedHashMap<>();
        List<Element> generic = new ArrayList<>(constructor ? owner.getTypeParameters() : List.of());
        List<String> thrown = new ArrayList<>();
        if (function != null) {
            boolean named = parameterNames.size() == function.getParameters().size();
            function.getParameters()
                    .forEach(each -> parameters.put(
                            named
                                    ? parameterNames.get(parameters.size())
                                    : each.getSimpleName().toString(),
                            plan.type(each.asType(), at)));
            generic.addAll(function.getTypeParameters());
            function.getThrownTypes().forEach(each -> thrown.add(plan.type(each, at)));
        }
        variables.forEach((name, written) -> parameters.putIfAbsent(
                name,
                parameters.containsKey(written)
                        ? parameters.get(written)
                        : snippets.at(written.replace("...", "[]"), at)));
        TypeMirror result =
                constructor ? owner.asType() : function == null ? member.asType() : function.getReturnType();
        Text text = Text.of(
                new Neighbour(code, at, constructor || Shape.isStatic(member)).functionModifiers(),
                generic.isEmpty() ? "" : TypeVariables.declaration(plan, generic, at) + " ",
                type == null ? plan.type(result, at) : snippets.at(type.replace("...", "[]"), at),
                " " + NAME + number + "(",
                Text.join(
                        ", ",
                        parameters.entrySet().stream()
                                .map(each -> Text.of(each.getValue(), " ", each.getKey()))
                                .toList()),
                atCalls
                        ? ") throws java.lang.Throwable"
                        : thrown.isEmpty() ? ")" : ") throws " + String.join(", ", thrown),
                type == null && result.getKind() == TypeKind.VOID ? " { " : " { return ",
                snippets.at(expression, at, (word, _) -> parameters.containsKey(word) ? word : null),
                "; }");
        if (code.isHolder(owner)) {
            plan.insert(code.file(at), code.file(at).text().length(), Text.of("\n", text, "\n"));
        } else {
            Members.append(plan, home, text);
        }
    }

    Callee callee(Resolved code, int number) {
        Element probe = Nodes.owner(member(code)).getEnclosedElements().stream()
                .filter(each -> each.getSimpleName().contentEquals(NAME + number))
                .findFirst()
                .orElseThrow(
                        () -> Problem.error(BodyCode.REPLACEMENT_IS_WRONG, expression, subject, "it has no place there")
                                .refusal());
        return new Callee(new Facts(code), probe, Objects.requireNonNull(code.declaration(probe)));
    }

    private String fault(Resolved code, int number) {
        Callee callee = callee(code, number);
        Place place = code.place(callee.declaration);
        for (Problem error : code.allErrors()) {
            if (error.place() instanceof Place at && at.file().equals(place.file()) && at.line() == place.line()) {
                return error.message();
            }
        }
        if (atCalls) {
            return callee.selfUses.stream()
                    .filter(use -> !Shape.isSelf(use.getLeaf()))
                    .map(use -> code.text(use) + " would mean something of the caller's")
                    .findFirst()
                    .orElse("");
        }
        Element member = member(code);
        return callee.nodes.stream().anyMatch(node -> member.equals(callee.facts.element(node)))
                ? "it uses what it replaces"
                : "";
    }
}
