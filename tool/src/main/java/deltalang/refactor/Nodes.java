package deltalang.refactor;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Small questions about trees. */
public final class Nodes {
    private Nodes() {}

    /** The nearest tree of this kind at or around the path. */
    public static @Nullable TreePath enclosing(TreePath path, Class<? extends Tree> kind) {
        TreePath at = path;
        while (at != null && !kind.isInstance(at.getLeaf())) {
            at = at.getParentPath();
        }
        return at;
    }

    /** The invocation or {@code new} that a use of a function is, or is the name in. */
    public static @Nullable TreePath callOf(TreePath use) {
        if (use.getLeaf() instanceof NewClassTree || use.getLeaf() instanceof MethodInvocationTree) {
            return use;
        }
        TreePath parent = use.getParentPath();
        return parent != null
                        && parent.getLeaf() instanceof MethodInvocationTree call
                        && call.getMethodSelect().equals(use.getLeaf())
                ? parent
                : null;
    }

    /** The arguments of a call or of a {@code new}; none for anything else. */
    public static List<TreePath> arguments(TreePath call) {
        return switch (call.getLeaf()) {
            case MethodInvocationTree invocation -> children(call, invocation.getArguments());
            case NewClassTree creation -> children(call, creation.getArguments());
            default -> List.of();
        };
    }

    public static List<TreePath> children(TreePath parent, List<? extends Tree> children) {
        return children.stream().map(child -> new TreePath(parent, child)).toList();
    }

    public static TreePath withoutParentheses(TreePath path) {
        return path.getLeaf() instanceof ParenthesizedTree inner
                ? withoutParentheses(new TreePath(path, inner.getExpression()))
                : path;
    }

    /** Whether a dot may follow the expression as it stands. */
    public static boolean isPrimary(Tree tree) {
        return tree instanceof IdentifierTree
                || tree instanceof MemberSelectTree
                || tree instanceof MethodInvocationTree
                || tree instanceof ParenthesizedTree
                || tree instanceof ArrayAccessTree
                || tree instanceof NewClassTree
                || (tree instanceof LiteralTree && !tree.toString().startsWith("-"));
    }

    /** Whether a cast may precede the expression as it stands. */
    public static boolean takesCast(Tree tree) {
        return isPrimary(tree)
                || tree instanceof TypeCastTree
                || tree instanceof NewArrayTree
                || tree instanceof LambdaExpressionTree
                || tree instanceof MemberReferenceTree;
    }

    /** The member of a class that the path is in: a function, a field or an initialiser. Local classes are passed. */
    public static TreePath outermostMember(TreePath path) {
        TreePath member = path;
        for (TreePath at = path; at.getParentPath() != null; at = at.getParentPath()) {
            if (at.getParentPath().getLeaf() instanceof ClassTree && !(at.getLeaf() instanceof ClassTree)) {
                member = at;
            }
        }
        return member;
    }

    /** The type that declares a member. */
    public static TypeElement owner(Element member) {
        return (TypeElement) Objects.requireNonNull(member.getEnclosingElement());
    }
}
