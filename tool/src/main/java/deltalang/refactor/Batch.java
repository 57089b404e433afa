package deltalang.refactor;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Claim;
import deltalang.syntax.UnitName;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** Carries out several statements about a library in one step, so that they cost one compile and not one each. */
public final class Batch {
    /**
     * One statement.
     *
     * @param claim gives what is claimed of the subject, once its declaration is known
     */
    public record Part(Symbol subject, Function<UnitName, Claim> claim) {}

    private Batch() {}

    /** Takes the first part, and those after it for as long as they keep out of each other's way. No two may share a name. */
    public static Engine.Step step(List<Part> parts, IntConsumer taken) {
        return new Engine.Step(plan -> taken.accept(plan(plan, parts)), Set.of(), false);
    }

    private static int plan(Plan plan, List<Part> parts) {
        Resolved code = plan.code();
        Set<Tree> statements = new HashSet<>();
        int count = 0;
        for (Part part : parts) {
            boolean first = count == 0;
            if (!first && part.subject().in(code).size() != 1) {
                break;
            }
            Claim claim = part.claim().apply(part.subject().unitName(code));
            List<Engine.Step> steps = Dispatch.steps(code.program(), claim);
            boolean alone = steps.size() > 1 || claim instanceof Claim.Moved;
            if (!alone && parts.size() > 1) {
                Plan scratch = new Plan(code);
                steps.getFirst().refactoring().plan(scratch);
                alone = !scratch.next.isEmpty();
                Set<Tree> own = claim instanceof Claim.Renamed
                        ? Set.of()
                        : statements(part.subject().usesIn(code));
                if (!Collections.disjoint(statements, own)) {
                    break;
                }
                statements.addAll(own);
            }
            if (alone && !first) {
                break;
            }
            plan.followed = null;
            steps.getFirst().names().forEach(plan::watch);
            steps.getFirst().refactoring().plan(plan);
            steps.stream().skip(1).forEach(plan::then);
            count++;
            if (alone) {
                break;
            }
        }
        return count;
    }

    /** The statements or members that hold these uses. Two changes to one would each think they ordered its effects. */
    public static Set<Tree> statements(List<TreePath> uses) {
        Set<Tree> found = new HashSet<>();
        for (TreePath use : uses) {
            TreePath best = null;
            for (TreePath at = use; at.getParentPath() != null; at = at.getParentPath()) {
                Tree parent = Shape.parent(at);
                if (at.getLeaf() instanceof ExpressionTree) {
                    best = null;
                } else if (best == null && (parent instanceof BlockTree || parent instanceof ClassTree)) {
                    best = at;
                }
            }
            found.add(Objects.requireNonNullElse(best, use).getLeaf());
        }
        return found;
    }
}
