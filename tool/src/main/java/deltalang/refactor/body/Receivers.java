package deltalang.refactor.body;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Text;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;

/** Keeps what evaluating a receiver does, where a rewrite would move or drop it. */
public final class Receivers {
    private Receivers() {}

    public static String nameFor(TypeMirror type) {
        return type instanceof DeclaredType declared
                ? Operands.lowered(declared.asElement().getSimpleName().toString())
                : "target";
    }

    /** A method reference takes its receiver, and checks it for null, at once. Returns what a lambda can capture. */
    public static Text capture(Plan plan, TreePath reference, TreePath receiver) {
        Resolved code = plan.code();
        Facts facts = new Facts(code);
        if (facts.isName(receiver) || Shape.isSelf(receiver.getLeaf())) {
            return code.copy(receiver);
        }
        Element variable = Nodes.withoutParentheses(receiver).getLeaf() instanceof ExpressionTree
                ? facts.element(Nodes.withoutParentheses(receiver))
                : null;
        boolean stable = receiver.getLeaf() instanceof LiteralTree
                || (variable instanceof VariableElement
                        && (Shape.isLocal(variable)
                                ? facts.isNeverAssigned(variable, Nodes.outermostMember(receiver))
                                : variable.getModifiers().contains(Modifier.FINAL)
                                        && Effects.of(facts, receiver).canBeDropped()));
        if (!stable) {
            if (!isNeverNull(code, receiver)) {
                plan.wrap(receiver, requireNonNull(plan, receiver), ")");
            }
            return Text.from(Hoisting.of(plan).temporary(receiver, code.type(receiver), nameFor(code.type(receiver))));
        }
        if (!isNeverNull(code, receiver)) {
            Hoisting.of(plan).before(reference, Text.of(requireNonNull(plan, receiver), code.copy(receiver), ");"));
        }
        return code.copy(receiver);
    }

    /** For a call that no longer needs its receiver. The check for null comes after the arguments, as it did. */
    public static void drop(Plan plan, TreePath call, TreePath receiver) {
        Resolved code = plan.code();
        Hoisting hoisting = Hoisting.of(plan);
        if (isNeverNull(code, receiver)) {
            hoisting.discard(receiver);
            return;
        }
        Facts facts = new Facts(code);
        List<TreePath> arguments = call.getLeaf() instanceof MethodInvocationTree ? Nodes.arguments(call) : List.of();
        List<TreePath> loud = arguments.stream()
                .filter(argument -> !Effects.of(facts, argument).canBeDropped())
                .toList();
        if (loud.isEmpty() && receiver.getLeaf() instanceof MethodInvocationTree) {
            plan.wrap(receiver, requireNonNull(plan, receiver), ")");
            hoisting.discard(receiver);
            return;
        }
        boolean plain = facts.local(receiver) != null
                && loud.stream()
                        .allMatch(
                                argument -> Effects.of(facts, argument).writes().isEmpty());
        Text object = plain
                ? code.copy(receiver)
                : Text.from(hoisting.temporary(receiver, code.type(receiver), nameFor(code.type(receiver))));
        loud.forEach(argument -> hoisting.temporary(
                argument,
                Objects.requireNonNullElse(Conversions.target(facts, argument), code.type(argument)),
                "argument"));
        hoisting.before(call, Text.of(requireNonNull(plan, receiver), object, ");"));
    }

    private static boolean isNeverNull(Resolved code, TreePath receiver) {
        Facts facts = new Facts(code);
        return facts.isNeverNull(receiver)
                || (facts.element(Nodes.withoutParentheses(receiver)) instanceof VariableElement field
                        && field.getModifiers().contains(Modifier.FINAL)
                        && code.declaration(field) instanceof TreePath declaration
                        && declaration.getLeaf() instanceof VariableTree tree
                        && tree.getInitializer() != null
                        && facts.isNeverNull(new TreePath(declaration, tree.getInitializer())));
    }

    public static String requireNonNull(Plan plan, TreePath at) {
        return plan.imports(plan.code().file(at)).name(plan.code().elements().getTypeElement("java.util.Objects"), at)
                + ".requireNonNull(";
    }
}
