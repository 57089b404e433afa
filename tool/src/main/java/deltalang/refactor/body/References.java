package deltalang.refactor.body;

import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;

/** Turns a method reference into the lambda that makes the same call, so that the call can be rewritten. */
final class References {
    private References() {}

    static void toLambda(Plan plan, TreePath path) {
        Resolved code = plan.code();
        Facts facts = new Facts(code);
        MemberReferenceTree reference = (MemberReferenceTree) path.getLeaf();
        TreePath qualifier = Shape.child(path, reference.getQualifierExpression());
        ExecutableElement function = (ExecutableElement) facts.declared(path);
        int count = Objects.requireNonNull(Conversions.implemented(facts, path))
                .getParameterTypes()
                .size();
        boolean creates = reference.getMode() == MemberReferenceTree.ReferenceMode.NEW;
        boolean unbound = facts.isName(qualifier) && !creates && !Shape.isStatic(function);
        List<String> names = new ArrayList<>();
        for (int i = unbound ? -1 : 0; names.size() < count; i++) {
            String wanted = i < 0
                    ? Operands.lowered(Shape.owner(function).getSimpleName().toString())
                    : function.getParameters()
                            .get(Math.min(i, function.getParameters().size() - 1))
                            .getSimpleName()
                            .toString();
            names.add(plan.freshName(wanted, path));
        }
        Object receiver = unbound
                ? names.getFirst()
                : facts.isName(qualifier) ? code.copy(qualifier) : evaluatedOnce(plan, qualifier);
        String arguments = "(" + String.join(", ", names.subList(unbound ? 1 : 0, count)) + ")";
        boolean diamond = creates
                && !(qualifier.getLeaf() instanceof ParameterizedTypeTree)
                && !Shape.owner(function).getTypeParameters().isEmpty();
        Text call = creates
                ? Text.of("new ", receiver, diamond ? "<>" : "", arguments)
                : Text.of(
                        receiver,
                        ".",
                        Text.copy(code.file(path), Objects.requireNonNull(code.nameSpan(path))),
                        arguments);
        plan.replace(path, Text.of(count == 1 ? names.getFirst() : "(" + String.join(", ", names) + ")", " -> ", call));
        plan.site(path, Site.Kind.METHOD_REFERENCE, "becomes a lambda");
    }

    /** A reference evaluates its receiver, and checks it for null, when it is made. */
    private static Text evaluatedOnce(Plan plan, TreePath receiver) {
        Facts facts = new Facts(plan.code());
        Element local = facts.local(receiver);
        TreePath declaration = local == null ? null : facts.declaration(local, receiver);
        boolean fixed = Shape.isSelf(receiver.getLeaf())
                || (local != null && declaration != null && facts.isNeverAssigned(local, Shape.member(declaration)));
        if (!facts.isNeverNull(receiver)) {
            plan.wrap(receiver, plan.type(facts.type("java.util.Objects"), receiver) + ".requireNonNull(", ")");
        } else if (fixed) {
            return plan.code().copy(receiver);
        }
        return Text.of(Hoisting.of(plan).temporary(receiver, facts.type(receiver), "receiver"));
    }
}
