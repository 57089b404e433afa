package deltalang.refactor.body.move;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.body.BodyCode;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Initialisation;
import deltalang.refactor.body.Members;
import deltalang.refactor.body.Shape;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** Finds the ways in which moving a static member would change when things are initialised. */
final class Timing {
    private Timing() {}

    static void check(Plan plan, Element member, TreePath declaration, Home home, List<TreePath> uses) {
        Resolved code = plan.code();
        Facts facts = new Facts(code);
        TypeElement from = Nodes.owner(member);
        if (Facts.isConstant(member) || !Shape.isStatic(member)) {
            return;
        }
        boolean leavesNoise = Initialisation.isNoticeable(facts, from);
        boolean meetsNoise = home.type() != null && Initialisation.isNoticeable(facts, home.type());
        for (TreePath use : uses) {
            TypeElement user =
                    Members.classesAround(code, use).stream().findFirst().orElse(null);
            if (user == null || Shape.isWithin(use, declaration.getLeaf())) {
                continue;
            }
            boolean field = member.getKind().isField();
            boolean initialising = isInInitialiser(code, use) && user.equals(from);
            if ((leavesNoise && !user.equals(from))
                    || (field && initialising && (Shape.isWritten(use) || usesStateOf(facts, declaration, from)))) {
                refuse(plan, use, from);
            } else if (meetsNoise && home.type() != null && !user.equals(home.type())) {
                refuse(plan, use, home.type());
            }
        }
        if (member.getKind().isField()
                && (Initialisation.isNoticeable(facts, from, declaration) || readsVariables(facts, declaration))) {
            refuse(plan, declaration, from);
        }
    }

    private static boolean isInInitialiser(Resolved code, TreePath use) {
        TreePath member = Shape.member(use);
        return (member.getLeaf() instanceof BlockTree block && block.isStatic())
                || (member.getLeaf() instanceof VariableTree
                        && code.element(member) instanceof Element field
                        && Shape.isStatic(field));
    }

    static boolean usesStateOf(Facts facts, TreePath field, TypeElement owner) {
        return Shape.executed(field).stream()
                .skip(1)
                .map(facts::element)
                .anyMatch(used -> used != null
                        && owner.equals(used.getEnclosingElement())
                        && !(used instanceof TypeElement)
                        && !Facts.isConstant(used));
    }

    /** Such a field would take its value at another time, and so perhaps another value. */
    private static boolean readsVariables(Facts facts, TreePath field) {
        return Shape.executed(field).stream()
                .skip(1)
                .map(facts::element)
                .anyMatch(used -> used != null
                        && used.getKind().isField()
                        && Shape.isStatic(used)
                        && !used.getModifiers().contains(Modifier.FINAL));
    }

    private static void refuse(Plan plan, TreePath at, TypeElement type) {
        String name =
                plan.code().isHolder(type) ? "its file" : type.getSimpleName().toString();
        plan.manual(at, Site.Kind.of(at), Problem.error(BodyCode.INITIALISATION_MOVES, name));
    }
}
