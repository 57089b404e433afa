package deltalang.refactor.body;

import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.List;

/** What a callee is sure to do first, in order. An argument can be evaluated there instead of before the call. */
final class Opening {
    /**
     * One thing that happens.
     *
     * @param dereferencesSelf whether it fails if the receiver is null
     */
    record Event(TreePath at, Effects effects, boolean dereferencesSelf) {}

    private final Callee callee;
    private final Facts facts;
    private final List<Event> events = new ArrayList<>();
    private boolean open = true;

    private Opening(Callee callee) {
        this.callee = callee;
        this.facts = callee.facts;
    }

    static List<Event> of(Callee callee) {
        Opening opening = new Opening(callee);
        if (callee.isSynchronized()) {
            return List.of(new Event(callee.declaration, Effects.ANY, true));
        }
        if (callee.statements.isEmpty() && callee.last != null) {
            opening.evaluate(callee.last);
        }
        callee.statements.forEach(opening::run);
        return opening.events;
    }

    private void run(TreePath statement) {
        Tree first = switch (statement.getLeaf()) {
            case ExpressionStatementTree plain -> plain.getExpression();
            case VariableTree variable -> variable.getInitializer();
            case ReturnTree back -> back.getExpression();
            case ThrowTree raise -> raise.getExpression();
            case IfTree test -> test.getCondition();
            case SwitchTree choice -> choice.getExpression();
            case EnhancedForLoopTree loop -> loop.getExpression();
            default -> null;
        };
        if (first != null) {
            evaluate(Shape.child(statement, first));
        }
        open &= statement.getLeaf() instanceof ExpressionStatementTree || statement.getLeaf() instanceof VariableTree;
    }

    private void evaluate(TreePath path) {
        Tree tree = path.getLeaf();
        TreePath named = tree instanceof MethodInvocationTree call
                ? Shape.child(path, call.getMethodSelect())
                : Shape.assigned(tree) instanceof Tree variable ? Shape.child(path, variable) : path;
        boolean implicit = isSelfUse(named) && !Shape.isSelf(named.getLeaf());
        if (implicit) {
            add(named, Effects.NONE, false);
        }
        boolean onSelf = implicit
                || (named.getLeaf() instanceof MemberSelectTree select
                        && isSelfUse(Shape.child(named, select.getExpression()))
                        && Shape.isSelf(select.getExpression()));
        List<TreePath> operands = Operands.of(facts, path);
        for (TreePath operand : operands) {
            if (tree instanceof CompoundAssignmentTree compound && compound.getExpression() == operand.getLeaf()) {
                add(path, Effects.of(facts, named), onSelf);
            }
            evaluate(operand);
            if (tree.getKind() == Tree.Kind.PLUS
                    && operand == operands.getFirst()
                    && Operands.isPrinted(facts, operand)) {
                add(path, Effects.ANY, false);
            }
        }
        if (!Operands.conditional(path).isEmpty() || tree instanceof SwitchExpressionTree) {
            open = false;
        }
        add(path, Effects.own(facts, path), onSelf);
    }

    private boolean isSelfUse(TreePath path) {
        return callee.selfUses.stream().anyMatch(use -> use.getLeaf() == path.getLeaf());
    }

    private void add(TreePath at, Effects effects, boolean dereferencesSelf) {
        if (open) {
            events.add(new Event(at, effects, dereferencesSelf));
        }
    }
}
