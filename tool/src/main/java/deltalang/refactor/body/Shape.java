package deltalang.refactor.body;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Questions about the shape of javac's trees. */
public final class Shape {
    private Shape() {}

    public static TreePath child(TreePath parent, Tree child) {
        return new TreePath(parent, child);
    }

    /** In the order of the text. */
    public static List<TreePath> children(TreePath parent) {
        List<TreePath> found = new ArrayList<>();
        parent.getLeaf()
                .accept(
                        new TreeScanner<@Nullable Void, @Nullable Void>() {
                            @Override
                            public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
                                if (tree != null) {
                                    found.add(child(parent, tree));
                                }
                                return null;
                            }
                        },
                        null);
        return found;
    }

    /** The root and all below it, parents first. */
    public static List<TreePath> all(TreePath root) {
        return all(root, _ -> true);
    }

    /** The root and what is below it, without the insides of the nodes that are not to be entered. */
    public static List<TreePath> all(TreePath root, Predicate<Tree> enters) {
        List<TreePath> found = new ArrayList<>();
        collect(root, enters, found);
        return found;
    }

    private static void collect(TreePath path, Predicate<Tree> enters, List<TreePath> found) {
        found.add(path);
        if (enters.test(path.getLeaf())) {
            children(path).forEach(child -> collect(child, enters, found));
        }
    }

    /** What runs as part of the root: not the insides of lambdas and classes. */
    public static List<TreePath> executed(TreePath root) {
        return all(root, tree -> !(tree instanceof LambdaExpressionTree || tree instanceof ClassTree));
    }

    /** The nearest of the node and those around it that passes the test. */
    public static @Nullable TreePath around(TreePath path, Predicate<Tree> test) {
        TreePath at = path;
        while (at != null && !test.test(at.getLeaf())) {
            at = at.getParentPath();
        }
        return at;
    }

    public static boolean isWithin(TreePath path, Tree outer) {
        return around(path, tree -> tree == outer) != null;
    }

    /** The method, lambda, initialiser or field whose code this is. */
    public static TreePath function(TreePath path) {
        TreePath at = path;
        while (!(at.getLeaf() instanceof MethodTree || at.getLeaf() instanceof LambdaExpressionTree)
                && !(parent(at) instanceof ClassTree)) {
            at = at.getParentPath();
        }
        return at;
    }

    /** The member of the nearest class that holds the node. */
    public static TreePath member(TreePath path) {
        TreePath at = path;
        while (!(parent(at) instanceof ClassTree)) {
            at = at.getParentPath();
        }
        return at;
    }

    public static Tree parent(TreePath path) {
        return path.getParentPath().getLeaf();
    }

    /** With the parentheses around it. */
    public static TreePath wrapped(TreePath path) {
        return parent(path) instanceof ParenthesizedTree ? wrapped(path.getParentPath()) : path;
    }

    /** What an assignment, an increment or a decrement writes to. */
    public static @Nullable ExpressionTree assigned(Tree tree) {
        return switch (tree) {
            case AssignmentTree assignment -> assignment.getVariable();
            case CompoundAssignmentTree assignment -> assignment.getVariable();
            case UnaryTree unary when unary.getKind().name().endsWith("CREMENT") -> unary.getExpression();
            default -> null;
        };
    }

    public static boolean isWritten(TreePath path) {
        TreePath whole = wrapped(path);
        return assigned(parent(whole)) == whole.getLeaf();
    }

    /** Whether a semicolon after it makes a statement. */
    public static boolean isStatementExpression(Tree tree) {
        return tree instanceof MethodInvocationTree || tree instanceof NewClassTree || assigned(tree) != null;
    }

    public static boolean isNamed(Tree tree, String name) {
        return (tree instanceof IdentifierTree identifier
                        && identifier.getName().contentEquals(name))
                || (tree instanceof MemberSelectTree select
                        && select.getIdentifier().contentEquals(name));
    }

    /** {@code this} or {@code super}, qualified or not. */
    public static boolean isSelf(Tree tree) {
        return isNamed(tree, "this") || isNamed(tree, "super");
    }

    public static boolean isConstructorCall(Tree tree) {
        return tree instanceof MethodInvocationTree call && isSelf(call.getMethodSelect());
    }

    public static @Nullable StatementTree loopBody(Tree tree) {
        return switch (tree) {
            case WhileLoopTree loop -> loop.getStatement();
            case DoWhileLoopTree loop -> loop.getStatement();
            case ForLoopTree loop -> loop.getStatement();
            case EnhancedForLoopTree loop -> loop.getStatement();
            default -> null;
        };
    }

    /** The statements of a block or of a case with a colon; none for anything else. */
    public static List<? extends StatementTree> statements(Tree tree) {
        return switch (tree) {
            case BlockTree block -> block.getStatements();
            case CaseTree branch when branch.getCaseKind() == CaseTree.CaseKind.STATEMENT -> branch.getStatements();
            default -> List.of();
        };
    }

    public static boolean isLocal(@Nullable Element element) {
        return element != null
                && switch (element.getKind()) {
                    case LOCAL_VARIABLE, PARAMETER, EXCEPTION_PARAMETER, RESOURCE_VARIABLE, BINDING_VARIABLE -> true;
                    default -> false;
                };
    }

    public static boolean isStatic(Element element) {
        return element.getModifiers().contains(Modifier.STATIC);
    }
}
