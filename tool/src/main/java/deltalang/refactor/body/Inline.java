package deltalang.refactor.body;

import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.Dispatch;
import deltalang.refactor.Engine;
import deltalang.refactor.Families;
import deltalang.refactor.NamesInStrings;
import deltalang.refactor.Plan;
import deltalang.refactor.RefactorCode;
import deltalang.refactor.Removal;
import deltalang.refactor.Resolved;
import deltalang.refactor.Roles;
import deltalang.refactor.Site;
import deltalang.refactor.Subjects;
import deltalang.refactor.Uses;
import deltalang.syntax.Claim;
import deltalang.syntax.Detail;
import deltalang.syntax.Member;
import deltalang.syntax.Tokens;
import deltalang.syntax.UnitName;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;

/**
 * {@code inlined area}: each call becomes the body, and the function goes.
 *
 * <pre>
 * int area(int w, int h) { return w * h; }
 * show(100 / area(side + 1, 2));                 show(100 / ((side + 1) * 2));
 * </pre>
 */
public final class Inline {
    private Inline() {}

    static void plan(Plan plan, UnitName name, Engine.Step again) {
        Resolved code = plan.code();
        Facts facts = new Facts(code);
        Element subject = Subjects.resolve(code, name);
        TreePath declaration = code.declaration(subject);
        if (declaration == null || !hasCode(facts, subject, declaration)) {
            throw Members.refusal(code, subject, BodyCode.NO_BODY_TO_INLINE, name);
        }
        requireOnlyCalled(plan, subject);
        List<TreePath> uses = uses(code, subject);
        for (TreePath use : uses) {
            if (Shape.isWithin(use, declaration.getLeaf())) {
                throw Problem.error(BodyCode.CALLS_ITSELF, name)
                        .at(code.place(use))
                        .refusal();
            }
        }
        if (prepare(plan, name, subject, uses, again)) {
            return;
        }
        Inlining.plan(
                plan, subject, new Callee(facts, subject, declaration), uses, each -> Removal.delete(each, subject));
        NamesInStrings.warn(plan, subject);
    }

    static List<TreePath> uses(Resolved code, Element subject) {
        return Uses.of(code, subject).stream()
                .filter(use -> Site.Kind.of(use) != Site.Kind.IMPORT)
                .toList();
    }

    /** Makes every use a call with all its arguments. Says whether that takes a step of its own, before {@code again}. */
    static boolean prepare(Plan plan, UnitName name, Element subject, List<TreePath> uses, Engine.Step again) {
        List<TreePath> references = uses.stream()
                .filter(use -> use.getLeaf() instanceof MemberReferenceTree)
                .toList();
        references.forEach(reference -> Lambdas.spellOut(plan, reference));
        Hoisting.of(plan).finish();
        List<Detail> required = new ArrayList<>();
        if (plan.code().member(subject) instanceof Member.Function function && references.isEmpty()) {
            Tokens tokens = plan.code()
                    .file(Objects.requireNonNull(plan.code().declaration(subject)))
                    .tokens();
            function.parameters().stream()
                    .filter(Member.Parameter::isOptional)
                    .forEach(each -> required.add(new Detail.Required(tokens.text(each.name()))));
        }
        if (!required.isEmpty()) {
            Dispatch.steps(plan.code().program(), new Claim.Changed(name, required))
                    .forEach(plan::then);
        }
        if (references.isEmpty() && required.isEmpty()) {
            return false;
        }
        plan.then(again);
        return true;
    }

    /** Refuses a function that a call of another may reach, or that something finds by its name. */
    public static void requireOnlyCalled(Plan plan, Element subject) {
        Resolved code = plan.code();
        String described = Members.describe(code, subject);
        if (subject instanceof ExecutableElement method) {
            for (ExecutableElement other : Families.of(code, method)) {
                if (!other.equals(method)) {
                    throw Members.refusal(
                            code, subject, BodyCode.CALLS_ARE_DISPATCHED, described, Members.describe(code, other));
                }
            }
        }
        String finder = Roles.finder(code, subject, subject.getSimpleName().toString());
        if (finder != null) {
            throw Problem.error(RefactorCode.FOUND_BY_NAME, described, finder)
                    .at(code.place(Objects.requireNonNull(code.declaration(subject))))
                    .refusal();
        }
    }

    private static boolean hasCode(Facts facts, Element subject, TreePath declaration) {
        return switch (declaration.getLeaf()) {
            case MethodTree method
            when subject.getKind() == ElementKind.CONSTRUCTOR ->
                method.getBody().getStatements().size() == 1
                        && method.getBody().getStatements().getFirst() instanceof ExpressionStatementTree only
                        && only.getExpression() instanceof MethodInvocationTree call
                        && Shape.isNamed(call.getMethodSelect(), "this");
            case MethodTree method -> method.getBody() != null;
            case VariableTree field
            when subject.getKind() == ElementKind.FIELD && field.getInitializer() != null ->
                Effects.of(facts, Shape.child(declaration, field.getInitializer()))
                        .traits()
                        .isEmpty();
            default -> false;
        };
    }
}
