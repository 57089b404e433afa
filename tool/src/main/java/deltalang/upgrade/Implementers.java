package deltalang.upgrade;

import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Refusal;
import deltalang.refactor.Families;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.Snippets;
import deltalang.refactor.StandIns;
import deltalang.refactor.Uses;
import deltalang.refactor.body.Facts;
import deltalang.syntax.Claim;
import deltalang.syntax.Detail;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;

/**
 * A {@code via} says how callers convert a value, and not how an override converts it back. Where the new value would
 * pass for the old one, as milliseconds do for seconds, an override would compile and be wrong.
 */
final class Implementers {
    private Implementers() {}

    /** Leaves the user's overrides, lambdas and method references that meet such a value to a person. */
    static void flag(Plan plan, Note note) {
        Resolved code = plan.code();
        if (!(note.claim() instanceof Claim.Changed(var _, List<Detail> details))
                || !(note.subject().declaredIn(code) instanceof ExecutableElement method)) {
            return;
        }

        List<String> names = method.getParameters().stream()
                .map(each -> each.getSimpleName().toString())
                .toList();
        for (Detail detail : details) {
            if (detail instanceof Detail.Retyped(String name, String type, String via) && via != null) {
                int index = names.indexOf(details.stream()
                        .map(other ->
                                other instanceof Detail.Renamed(String was, String to) && to.equals(name) ? was : "")
                        .filter(was -> !was.isEmpty() && !names.contains(name))
                        .findFirst()
                        .orElse(name));
                if (index >= 0
                        && passes(
                                plan, method, method.getParameters().get(index).asType(), type, via)) {
                    flag(plan, note, method, index, "this is now given " + via + " in place of " + name);
                }
            } else if (detail instanceof Detail.Returns(String type, String via)
                    && via != null
                    && passes(plan, method, method.getReturnType(), type, via)) {
                flag(plan, note, method, -1, "what this returns is now read through " + via);
            }
        }
    }

    private static boolean passes(Plan plan, ExecutableElement method, TypeMirror old, String type, String via) {
        if (via.matches("(\\([^()]+\\) ?)?\\p{javaJavaIdentifierPart}+") || old.getKind() == TypeKind.VOID) {
            return false;
        }
        Types types = plan.code().types();
        try {
            TypeMirror now = types.erasure(
                    new Snippets(plan, Objects.requireNonNull(plan.code().declaration(method))).type(type));
            return types.isAssignable(now, types.erasure(old))
                    || types.isAssignable(types.erasure(old), now)
                    || (Facts.unboxed(old) != TypeKind.NONE && Facts.unboxed(now) != TypeKind.NONE);
        } catch (Refusal _) {
            // Carrying the statement out says what is wrong with it.
            return false;
        }
    }

    /** {@code parameter} is negative for the result. */
    private static void flag(Plan plan, Note note, ExecutableElement method, int parameter, String why) {
        Resolved code = plan.code();
        List<ExecutableElement> family = Families.of(code, method);
        List<TreePath> implementers = new ArrayList<>(Families.lambdas(code, family));
        family.stream().map(code::declaration).filter(Objects::nonNull).forEach(implementers::add);
        for (TreePath at : implementers) {
            List<? extends VariableTree> declared = switch (at.getLeaf()) {
                case MethodTree own -> own.getParameters();
                case LambdaExpressionTree lambda -> lambda.getParameters();
                default -> List.of();
            };
            boolean unread = parameter >= 0
                    && parameter < declared.size()
                    && code.element(new TreePath(at, declared.get(parameter))) instanceof Element variable
                    && Uses.within(code, at, variable).isEmpty();
            if (!unread && !StandIns.is(code.file(at).path())) {
                plan.manual(at, Site.Kind.OVERRIDE, Replay.problem(note, why));
            }
        }
    }
}
