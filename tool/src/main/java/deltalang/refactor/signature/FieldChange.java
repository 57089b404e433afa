package deltalang.refactor.signature;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.Plan;
import deltalang.refactor.RefactorCode;
import deltalang.refactor.Resolved;
import deltalang.refactor.Roles;
import deltalang.refactor.Site;
import deltalang.refactor.Snippets;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Uses;
import deltalang.syntax.Detail;
import deltalang.syntax.Member;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;

/** {@code changed count, retyped count to long}. */
final class FieldChange {
    private FieldChange() {}

    static void plan(Plan plan, VariableElement field, List<Detail> details) {
        Resolved code = plan.code();
        TreePath declaration = Objects.requireNonNull(code.declaration(field));
        if (details.size() != 1
                || !(details.getFirst() instanceof Detail.Retyped retyped)
                || retyped.via() != null
                || !field.getSimpleName().contentEquals(retyped.name())) {
            throw Problem.error(SignatureCode.DETAIL_DOES_NOT_FIT, details.getLast(), Roles.describe(code, field))
                    .at(code.place(declaration))
                    .refusal();
        }
        Member.Fields member = (Member.Fields) Objects.requireNonNull(code.member(field));
        Snippets snippets = new Snippets(plan, declaration);
        TypeMirror now = snippets.type(retyped.type());
        if (code.types().isSameType(field.asType(), now)) {
            throw Problem.error(RefactorCode.ALREADY_SO, retyped.name(), "of type " + retyped.type())
                    .at(code.place(declaration))
                    .refusal();
        }
        SourceFile file = code.file(declaration);
        plan.replace(file, file.tokens().span(member.type()), snippets.at(retyped.type(), declaration));
        plan.site(declaration, Site.Kind.DECLARATION, "retyped");
        Retyping retyping = new Retyping(plan);
        ExpressionTree value = ((VariableTree) declaration.getLeaf()).getInitializer();
        if (value != null) {
            retyping.into(new TreePath(declaration, value), field.asType(), now, Site.Kind.DECLARATION);
        } else if (field.asType().getKind().isPrimitive() != now.getKind().isPrimitive()
                && !field.getModifiers().contains(Modifier.FINAL)) {
            plan.manual(
                    declaration,
                    Site.Kind.DECLARATION,
                    Problem.error(
                            SignatureCode.VALUE_WOULD_DIFFER, plan.type(field.asType(), declaration), retyped.type()));
        }
        Uses.of(code, field).stream()
                .filter(use -> Site.Kind.of(use) != Site.Kind.IMPORT)
                .forEach(use -> retyping.variable(use, code.type(use), now));
        retyping.finish();
    }
}
