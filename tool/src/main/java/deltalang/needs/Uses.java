package deltalang.needs;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** What the place of an expression does to the type of its value. */
final class Uses {
    private Uses() {}

    /** Whether the value is only used, or goes where one of the program's own types is wanted. */
    static boolean keepsItsType(Model model, TreePath parent, Tree value) {
        return switch (parent.getLeaf()) {
            case MemberSelectTree _,
                    MemberReferenceTree _,
                    ExpressionStatementTree _,
                    ParenthesizedTree _,
                    BinaryTree _,
                    InstanceOfTree _ -> true;
            case UnaryTree _, CompoundAssignmentTree _ -> true;
            case AssignmentTree store when !store.getExpression().equals(value) -> true;
            case VariableTree _, AssignmentTree _ -> isOwn(model, model.trees.getTypeMirror(parent));
            case MethodInvocationTree call ->
                isTaken(
                        model,
                        model.trees.getElement(new TreePath(parent, call.getMethodSelect())),
                        call.getArguments().indexOf(value));
            case NewClassTree call ->
                isTaken(
                        model,
                        model.trees.getElement(parent),
                        call.getArguments().indexOf(value));
            case ReturnTree _ -> isOwn(model, returnType(model, parent));
            default -> false;
        };
    }

    /** A negative index is the receiver's. */
    private static boolean isTaken(Model model, @Nullable Element callee, int index) {
        return index < 0
                || (callee instanceof ExecutableElement function
                        && index < function.getParameters().size()
                        && isOwn(model, function.getParameters().get(index).asType()));
    }

    private static @Nullable TypeMirror returnType(Model model, TreePath statement) {
        TreePath around = statement;
        while (around.getParentPath() != null
                && !(around.getLeaf() instanceof MethodTree || around.getLeaf() instanceof LambdaExpressionTree)) {
            around = around.getParentPath();
        }
        return model.trees.getElement(around) instanceof ExecutableElement function ? function.getReturnType() : null;
    }

    private static boolean isOwn(Model model, @Nullable TypeMirror type) {
        return type != null
                && model.hierarchy.classOf(type) instanceof TypeElement known
                && model.libraries.isOwn(known);
    }
}
