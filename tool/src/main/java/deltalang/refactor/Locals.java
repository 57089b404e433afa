package deltalang.refactor;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Element;

/** Renames parameters and local variables. */
public final class Locals {
    private Locals() {}

    /** Renames a variable where it is declared and used within a tree. */
    public static void rename(Plan plan, TreePath scope, Element variable, String to) {
        Resolved code = plan.code();
        Resolved.scan(scope, path -> {
            if ((path.getLeaf() instanceof IdentifierTree || path.getLeaf() instanceof VariableTree)
                    && variable.equals(code.element(path))
                    && code.nameSpan(path) instanceof Span name) {
                plan.rename(code.file(path), name, to);
            }
        });
    }

    /** Gives another name to each local within a body that has the name of a parameter to come. */
    public static void makeRoom(Plan plan, TreePath body, String name) {
        List<Element> inTheWay = new ArrayList<>();
        Resolved.scan(body, path -> {
            if (path.getLeaf() instanceof VariableTree variable
                    && variable.getName().contentEquals(name)
                    && plan.code().element(path) instanceof Element local
                    && !local.getKind().isField()
                    && sameClass(path, body)) {
                inTheWay.add(local);
            }
        });
        if (!inTheWay.isEmpty()) {
            String fresh = plan.freshName(name, body);
            inTheWay.forEach(local -> rename(plan, body, local, fresh));
        }
    }

    private static boolean sameClass(TreePath one, TreePath other) {
        TreePath a = Nodes.enclosing(one, ClassTree.class);
        TreePath b = Nodes.enclosing(other, ClassTree.class);
        return a != null && b != null && a.getLeaf().equals(b.getLeaf());
    }
}
