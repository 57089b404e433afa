package deltalang.refactor.body;

import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/**
 * Calls of some functions, one straight after the other: as statements, or each as an argument of the next.
 *
 * @param results the arguments that are the result of an earlier call, with the index of that call
 */
record Row(List<TreePath> calls, Map<Tree, Integer> results) {
    /** The row that starts with this call; null if the others do not follow it. */
    static @Nullable Row from(Facts facts, TreePath first, List<ExecutableElement> functions) {
        List<TreePath> calls = new ArrayList<>(List.of(first));
        Map<Tree, Integer> results = new HashMap<>();
        for (ExecutableElement function : functions.subList(1, functions.size())) {
            TreePath before = calls.getLast();
            TreePath next =
                    Conversions.isArgument(before) ? before.getParentPath() : following(facts, before, functions);
            if (next == null || !function.equals(facts.element(next))) {
                return null;
            }
            calls.add(next);
        }
        for (int i = 0; i < calls.size() - 1; i++) {
            TreePath call = calls.get(i);
            List<TreePath> takers = Shape.parent(call) instanceof VariableTree
                    ? facts.uses(facts.declared(call.getParentPath()), Shape.member(call))
                    : Conversions.isArgument(call) ? List.of(call) : List.of();
            for (TreePath taker : takers) {
                if (calls.stream().noneMatch(later -> later.getLeaf() == Shape.parent(taker))
                        || !facts.isSame(facts.type(taker), facts.type(call))) {
                    return null;
                }
                results.put(taker.getLeaf(), i);
            }
        }
        return new Row(calls, results);
    }

    /** The innermost call of one of the functions that the next statement consists of. */
    private static @Nullable TreePath following(Facts facts, TreePath call, List<ExecutableElement> functions) {
        TreePath statement = call.getParentPath();
        List<? extends StatementTree> siblings = Shape.statements(Shape.parent(statement));
        int index = siblings.indexOf(statement.getLeaf());
        if (index < 0
                || index + 1 == siblings.size()
                || !(statement.getLeaf() instanceof ExpressionStatementTree
                        || statement.getLeaf() instanceof VariableTree)) {
            return null;
        }
        TreePath next = Shape.child(statement.getParentPath(), siblings.get(index + 1));
        if (!(next.getLeaf() instanceof ExpressionStatementTree
                || next.getLeaf() instanceof VariableTree
                || next.getLeaf() instanceof ReturnTree)) {
            return null;
        }
        TreePath found = Shape.executed(next).stream()
                .filter(path ->
                        path.getLeaf() instanceof MethodInvocationTree && functions.contains(facts.element(path)))
                .reduce((_, inner) -> inner)
                .orElse(null);
        return found != null && comesFirst(facts, found) ? found : null;
    }

    /** Whether nothing that matters is evaluated before the call in its statement, and it is sure to be. */
    private static boolean comesFirst(Facts facts, TreePath call) {
        for (TreePath at = call; Shape.parent(at) instanceof ExpressionTree; at = at.getParentPath()) {
            Tree own = at.getLeaf();
            List<TreePath> operands = Operands.of(facts, at.getParentPath());
            if (operands.stream().noneMatch(operand -> operand.getLeaf() == own)
                    || (Shape.parent(at) instanceof CompoundAssignmentTree compound
                            && facts.local(Shape.child(at.getParentPath(), compound.getVariable())) == null)
                    || !operands.stream()
                            .takeWhile(operand -> operand.getLeaf() != own)
                            .allMatch(operand -> Effects.of(facts, operand).commutesWith(Effects.ANY))) {
                return false;
            }
        }
        return true;
    }
}
