package deltalang.refactor.signature;

import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.Families;
import deltalang.refactor.NamesInStrings;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.RefactorCode;
import deltalang.refactor.Resolved;
import deltalang.refactor.Roles;
import deltalang.refactor.Site;
import deltalang.refactor.Uses;
import deltalang.refactor.body.Hoisting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.RecordComponentElement;

/**
 * Changes parameters and the result in a function, its overrides, and all that calls or implements it.
 *
 * <pre>
 * changed minus, reordered (b, a)
 * show(minus(next(), next() * 10));    =>    int a = next();
 *                                            show(minus(next() * 10, a));
 * </pre>
 */
final class SignatureChange {
    private SignatureChange() {}

    static void plan(Signature signature) {
        Plan plan = signature.plan();
        Resolved code = plan.code();
        ExecutableElement function = signature.function();
        if (signature.reachesOverrides() && !signature.isRecord() && !canChange(signature)) {
            return;
        }
        List<TreePath> uses = new ArrayList<>(Uses.of(
                code,
                Stream.concat(signature.family().stream(), signature.shorter().stream())
                        .toList()));
        uses.removeIf(use -> Site.Kind.of(use) == Site.Kind.IMPORT || Overloads.isInside(signature, use));
        if (signature.slots().stream().anyMatch(slot -> slot.isNew() && (slot.type() == null || slot.value() == null))
                && isByHand(signature, uses)) {
            return;
        }
        Retyping retyping = new Retyping(plan);
        ParameterLists lists = new ParameterLists(signature, retyping);
        Results results = new Results(signature, retyping);
        List<TreePath> implementers =
                signature.reachesOverrides() ? Families.lambdas(code, signature.family()) : List.of();
        implementers.forEach(implementer -> plan.watch(code.file(implementer)));
        List<Header> headers = headers(signature, implementers);
        headers.forEach(lists::rewrite);
        headers.forEach(results::rewrite);
        Calls calls = new Calls(signature, retyping, lists);
        References references = new References(signature, calls, results);
        List<TreePath> ordered = Stream.concat(
                        uses.stream().map(use -> Objects.requireNonNullElse(Nodes.callOf(use), use)),
                        implementers.stream().filter(each -> each.getLeaf() instanceof MemberReferenceTree))
                .sorted(Comparator.comparing(path -> code.span(path).end()))
                .toList();
        Set<Tree> done = new HashSet<>();
        for (TreePath use : ordered) {
            if (use.getLeaf() instanceof MemberReferenceTree && done.add(use.getLeaf())) {
                references.rewrite(use);
            } else if (Nodes.callOf(use) != null) {
                calls.rewrite(use);
                results.atCall(use);
            }
        }
        if (signature.isRecord()) {
            new Components(signature, retyping).rewrite();
        }
        Overloads.rewrite(signature, lists);
        ParameterDocs.links(signature);
        retyping.finish();
        Hoisting.of(plan).finish();
        if (signature.reachesOverrides() && function.getKind() == ElementKind.METHOD) {
            NamesInStrings.warn(plan, function);
        }
    }

    private static boolean canChange(Signature signature) {
        Resolved code = signature.code();
        for (ExecutableElement method : signature.family()) {
            String finder = Roles.finder(code, method, method.getSimpleName().toString());
            RecordComponentElement component = code.elements().recordComponentFor(method);
            TreePath at = code.declaration(method);
            if (at != null && (finder != null || component != null)) {
                signature
                        .plan()
                        .manual(
                                at,
                                Site.Kind.DECLARATION,
                                Problem.error(
                                        RefactorCode.FOUND_BY_NAME,
                                        Roles.describe(code, method),
                                        finder == null ? "its record" : finder));
                return false;
            }
        }
        return Roles.requireOwn(signature.plan(), signature.function(), signature.family());
    }

    /** With no value, nothing can be written into a call; with no type, not even into the declaration. */
    private static boolean isByHand(Signature signature, List<TreePath> uses) {
        Slot slot = signature.slots().stream()
                .filter(each -> each.isNew() && (each.type() == null || each.value() == null))
                .findFirst()
                .orElseThrow();
        Problem why = Problem.error(
                SignatureCode.NO_VALUE_FOR_CALLERS, slot.name(), slot.type() == null ? "TYPE" : slot.type());
        if (slot.type() == null || slot.optional() || !uses.isEmpty()) {
            signature.plan().manual(signature.home().path(), Site.Kind.DECLARATION, why);
            uses.forEach(use -> signature.plan().manual(use, Site.Kind.of(use), why));
            return true;
        }
        return false;
    }

    private static List<Header> headers(Signature signature, List<TreePath> implementers) {
        Resolved code = signature.code();
        List<Header> headers = new ArrayList<>(List.of(signature.home()));
        for (ExecutableElement method : signature.family()) {
            TreePath path = code.declaration(method);
            if (path != null
                    && path.getLeaf() instanceof MethodTree
                    && !path.getLeaf().equals(signature.home().path().getLeaf())
                    && !code.elements().isCompactConstructor(method)
                    && code.isWritten(path)) {
                headers.add(Header.ofFunction(code, path));
            }
        }
        implementers.stream()
                .filter(each -> each.getLeaf() instanceof LambdaExpressionTree)
                .forEach(lambda -> headers.add(Header.ofLambda(code, lambda)));
        return headers;
    }
}
