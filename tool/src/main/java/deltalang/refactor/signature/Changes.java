package deltalang.refactor.signature;

import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.Engine;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.RefactorCode;
import deltalang.refactor.Resolved;
import deltalang.refactor.Roles;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Subjects;
import deltalang.refactor.Text;
import deltalang.refactor.rename.Rename;
import deltalang.syntax.Claim;
import deltalang.syntax.Declarators;
import deltalang.syntax.Detail;
import deltalang.syntax.Member;
import deltalang.syntax.UnitName;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;

/** The steps for the details of a {@code changed} statement. */
public final class Changes {
    private Changes() {}

    /** Modifiers come first, so that what is made for the function is as visible as it will be. */
    public static List<Engine.Step> steps(Claim.Changed claim, Set<String> names) {
        if (claim.details().isEmpty()) {
            throw Problem.error(RefactorCode.WRITTEN_BY_HAND, claim).refusal();
        }
        List<BiConsumer<Plan, Element>> parts = new ArrayList<>();
        List<BiConsumer<Plan, Element>> boxes = new ArrayList<>();
        List<Detail> shape = new ArrayList<>();
        Detail.Added object = Detaching.askedBy(claim.details());
        for (Detail detail : claim.details()) {
            switch (detail) {
                case Detail.Made(String word) when object != null && word.equals("static") -> {}
                case Detail.Added added
                when added.equals(object) -> parts.add((plan, _) -> detach(plan, claim, added, names));
                case Detail.Made(String word) -> parts.add((plan, subject) -> Modifiers.plan(plan, subject, word));
                case Detail.Throws(List<String> types) ->
                    parts.add((plan, subject) -> ThrowsClause.plan(plan, function(plan, subject), types));
                case Detail.Needs needs ->
                    parts.add((plan, subject) -> Clauses.needs(plan, function(plan, subject), needs));
                case Detail.NoLongerUpcoming _ ->
                    parts.add((plan, subject) -> Clauses.required(plan, function(plan, subject)));
                case Detail.Boxed(String name) ->
                    boxes.add((plan, subject) ->
                            Boxing.parameters(plan, function(plan, subject), name, claim.subject(), names));
                case Detail.ResultBoxed(String name) ->
                    boxes.add((plan, subject) ->
                            Boxing.result(plan, function(plan, subject), name, claim.subject(), names));
                default -> shape.add(detail);
            }
        }
        if (!shape.isEmpty()) {
            parts.add((plan, subject) -> reshape(plan, subject, shape, claim.subject()));
        }
        parts.addAll(boxes);
        return parts.stream().map(part -> step(part, claim, names)).toList();
    }

    /** A field that is declared with others gets a declaration of its own first. */
    private static Engine.Step step(BiConsumer<Plan, Element> part, Claim.Changed claim, Set<String> names) {
        return new Engine.Step(
                plan -> {
                    Element subject = subject(plan, claim);
                    if (plan.code().member(subject) instanceof Member.Fields fields
                            && fields.declarators().size() > 1) {
                        SourceFile file = plan.code()
                                .file(Objects.requireNonNull(plan.code().declaration(subject)));
                        Declarators.separation(file.tokens(), fields, "\n")
                                .forEach(edit -> plan.replace(file, edit.span(), edit.replacement()));
                        plan.then(step(part, claim, names));
                    } else {
                        part.accept(plan, subject);
                    }
                },
                names,
                false);
    }

    private static void detach(Plan plan, Claim.Changed claim, Detail.Added object, Set<String> names) {
        Engine.Step again = new Engine.Step(next -> detach(next, claim, object, names), names, false);
        Detaching.plan(plan, function(plan, subject(plan, claim)), object, again);
    }

    /** In Java a function with an optional parameter is several overloads, of which the longest is meant. */
    private static Element subject(Plan plan, Claim.Changed claim) {
        if (claim.details().stream().anyMatch(Detail.Required.class::isInstance)) {
            List<ExecutableElement> overloads =
                    ElementFilter.methodsIn(Subjects.candidates(plan.code(), claim.subject()));
            overloads.stream()
                    .filter(longest -> overloads.stream()
                            .allMatch(
                                    other -> other.equals(longest) || Overloads.forwarding(plan.code(), other) != null))
                    .findFirst()
                    .ifPresent(plan::follow);
        }
        return plan.subject(claim.subject());
    }

    private static void reshape(Plan plan, Element subject, List<Detail> details, UnitName name) {
        if (subject.getKind() == ElementKind.FIELD) {
            FieldChange.plan(plan, (VariableElement) subject, details);
            return;
        }
        Resolved code = plan.code();
        if (subject instanceof ExecutableElement implicit
                && code.declaration(implicit) == null
                && Nodes.owner(implicit).getKind() == ElementKind.CLASS) {
            Calls.addConstructor(
                    plan, Objects.requireNonNull(code.declaration(Nodes.owner(implicit))), Text.from("{}"));
            plan.then(new Engine.Step(
                    next -> reshape(next, next.subject(name), details, name),
                    Set.of(Nodes.owner(implicit).getSimpleName().toString()),
                    false));
            return;
        }
        Signature signature = Signature.of(plan, subject, details);
        SignatureChange.plan(signature);
        // A component's name is also its accessor's, so that is a rename in its own right.
        for (Slot slot : signature.isRecord() ? signature.slots() : List.<Slot>of()) {
            if (!slot.isNew() && !slot.name().equals(signature.oldName(slot.from()))) {
                String old = signature.oldName(slot.from());
                plan.then(new Engine.Step(
                        next -> Rename.plan(next, component(next.subject(name), old), slot.name()),
                        Set.of(old, slot.name()),
                        false));
            }
        }
    }

    private static Element component(Element subject, String name) {
        TypeElement record = subject instanceof TypeElement type ? type : Nodes.owner(subject);
        return record.getRecordComponents().stream()
                .filter(each -> each.getSimpleName().contentEquals(name))
                .findFirst()
                .orElseThrow();
    }

    private static ExecutableElement function(Plan plan, Element subject) {
        TreePath declaration = plan.code().declaration(subject);
        if (subject instanceof ExecutableElement function && declaration != null) {
            return function;
        }
        throw Problem.error(RefactorCode.NOT_A_FUNCTION, Roles.describe(plan.code(), subject))
                .at(declaration == null ? null : plan.code().place(declaration))
                .refusal();
    }
}
