package deltalang.editions.idioms;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ConstantCaseLabelTree;
import com.sun.source.tree.DefaultCaseLabelTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import deltalang.refactor.body.Shape;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The cases of a switch that share one statement, which returns, assigns or throws.
 *
 * @param leave the {@code break} after the statement
 * @param braced whether they are in a block
 */
record Arm(
        List<TreePath> cases, TreePath statement, @Nullable TreePath leave, boolean braced) {
    /** Empty unless every case belongs to one, and none falls through after doing something. */
    static List<Arm> allOf(TreePath choice, List<? extends CaseTree> trees) {
        List<Arm> arms = new ArrayList<>();
        List<TreePath> cases = new ArrayList<>();
        for (TreePath path : Nodes.children(choice, trees)) {
            CaseTree tree = (CaseTree) path.getLeaf();
            boolean rule = tree.getCaseKind() == CaseTree.CaseKind.RULE;
            List<TreePath> body = Nodes.children(path, rule ? List.of(tree.getBody()) : tree.getStatements());
            cases.add(path);
            if (body.isEmpty()) {
                continue;
            }

            boolean braced = body.getFirst().getLeaf() instanceof BlockTree && body.size() == 1;
            List<TreePath> steps = braced ? Shape.children(body.getFirst()) : body;
            boolean breaks = steps.size() == 2
                    && steps.getLast().getLeaf() instanceof BreakTree leave
                    && leave.getLabel() == null;
            if (steps.size() != (breaks ? 2 : 1)) {
                return List.of();
            }

            Arm arm = new Arm(List.copyOf(cases), steps.getFirst(), breaks ? steps.getLast() : null, braced);
            boolean ends = breaks || rule || tree.equals(trees.getLast());
            if (!arm.hasPlainLabels() || !(arm.returns() || arm.throwsOut() || (arm.assigned() != null && ends))) {
                return List.of();
            }
            arms.add(arm);
            cases.clear();
        }
        return cases.isEmpty() ? arms : List.of();
    }

    /** Constants, or {@code default} alone. */
    private boolean hasPlainLabels() {
        List<Tree> labels = cases.stream()
                .<Tree>flatMap(path -> ((CaseTree) path.getLeaf()).getLabels().stream())
                .toList();
        return labels.stream().allMatch(ConstantCaseLabelTree.class::isInstance) || (labels.size() == 1 && isDefault());
    }

    boolean isDefault() {
        return ((CaseTree) cases.getFirst().getLeaf()).getLabels().getFirst() instanceof DefaultCaseLabelTree;
    }

    boolean returns() {
        return statement.getLeaf() instanceof ReturnTree result && result.getExpression() != null;
    }

    boolean throwsOut() {
        return statement.getLeaf() instanceof ThrowTree;
    }

    /** The left side, if the statement is a plain assignment. */
    @Nullable
    TreePath assigned() {
        return statement.getLeaf() instanceof ExpressionStatementTree step
                        && step.getExpression() instanceof AssignmentTree assignment
                ? Shape.child(Shape.child(statement, assignment), assignment.getVariable())
                : null;
    }

    /** What follows the arrow: the value, or the whole {@code throw}. */
    TreePath result() {
        if (throwsOut()) {
            return statement;
        }
        TreePath inner = Shape.children(statement).getFirst();
        return returns() ? inner : Shape.children(inner).getLast();
    }
}
