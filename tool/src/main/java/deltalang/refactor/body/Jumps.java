package deltalang.refactor.body;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.YieldTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import java.util.List;
import javax.lang.model.element.Name;
import org.jspecify.annotations.Nullable;

/** Where {@code return}, {@code break}, {@code continue} and {@code yield} go. */
final class Jumps {
    private Jumps() {}

    /** The statement or function that the jump ends, or the loop that it continues; null if it is no jump. */
    static @Nullable TreePath target(TreePath jump) {
        return switch (jump.getLeaf()) {
            case ReturnTree _ -> Shape.function(jump);
            case YieldTree _ -> Nodes.enclosing(jump, SwitchExpressionTree.class);
            case BreakTree leave when leave.getLabel() != null -> labelled(jump, leave.getLabel());
            case BreakTree _ -> Shape.around(jump, tree -> tree instanceof SwitchTree || isLoop(tree));
            case ContinueTree next
            when next.getLabel() != null -> {
                TreePath loop = labelled(jump, next.getLabel());
                while (loop != null && loop.getLeaf() instanceof LabeledStatementTree label) {
                    loop = Shape.child(loop, label.getStatement());
                }
                yield loop;
            }
            case ContinueTree _ -> Shape.around(jump, Jumps::isLoop);
            default -> null;
        };
    }

    /** The jumps within the statements that go somewhere outside them. */
    static List<TreePath> leaving(List<TreePath> statements) {
        return statements.stream()
                .flatMap(statement -> Shape.executed(statement).stream().filter(path -> {
                    TreePath target = target(path);
                    return target != null && !Shape.isWithin(target, statement.getLeaf());
                }))
                .toList();
    }

    static boolean isContinued(TreePath loop) {
        return Shape.executed(loop).stream().anyMatch(path -> {
            TreePath target = path.getLeaf() instanceof ContinueTree ? target(path) : null;
            return target != null && target.getLeaf() == loop.getLeaf();
        });
    }

    /** Whether nothing more of the function, or of this turn of the loop, runs after the statement but {@code finally}. */
    static boolean isLastIn(TreePath statement, Tree whole) {
        Tree parent = Shape.parent(statement);
        return parent == whole
                || switch (parent) {
                    case BlockTree block ->
                        block.getStatements().getLast() == statement.getLeaf()
                                && isLastIn(statement.getParentPath(), whole);
                    case TryTree attempt ->
                        attempt.getFinallyBlock() != statement.getLeaf() && isLastIn(statement.getParentPath(), whole);
                    case CaseTree branch ->
                        branch.getCaseKind() == CaseTree.CaseKind.RULE
                                && Shape.parent(statement.getParentPath()) instanceof SwitchTree
                                && isLastIn(statement.getParentPath().getParentPath(), whole);
                    case IfTree _, CatchTree _, SynchronizedTree _, LabeledStatementTree _ ->
                        isLastIn(statement.getParentPath(), whole);
                    default -> false;
                };
    }

    private static boolean isLoop(Tree tree) {
        return Shape.loopBody(tree) != null;
    }

    private static @Nullable TreePath labelled(TreePath jump, Name name) {
        return Shape.around(
                jump,
                tree -> tree instanceof LabeledStatementTree label
                        && label.getLabel().contentEquals(name));
    }
}
