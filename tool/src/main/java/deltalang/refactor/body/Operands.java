package deltalang.refactor.body;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** The order in which Java evaluates the parts of an expression. */
public final class Operands {
    private Operands() {}

    /** Those that are always evaluated, first to last. The variable of an assignment is none, but its own parts are. */
    static List<TreePath> of(Facts facts, TreePath path) {
        List<TreePath> found = new ArrayList<>();
        Tree tree = path.getLeaf();
        ExpressionTree variable = Shape.assigned(tree);
        if (variable != null) {
            found.addAll(of(facts, Nodes.withoutParentheses(Shape.child(path, variable))));
            Shape.children(path).stream().skip(1).forEach(found::add);
            return found;
        }
        switch (tree) {
            case MethodInvocationTree call -> {
                found.addAll(of(facts, Shape.child(path, call.getMethodSelect())));
                found.addAll(Nodes.arguments(path));
            }
            case NewClassTree creation -> {
                if (creation.getEnclosingExpression() != null) {
                    found.add(Shape.child(path, creation.getEnclosingExpression()));
                }
                found.addAll(Nodes.arguments(path));
            }
            case ConditionalExpressionTree _, SwitchExpressionTree _, InstanceOfTree _ ->
                found.add(Shape.children(path).getFirst());
            case BinaryTree binary when isShortCircuit(binary) -> found.add(Shape.child(path, binary.getLeftOperand()));
            case LambdaExpressionTree _ -> {}
            default -> found.addAll(Shape.children(path));
        }
        found.removeIf(operand -> !(operand.getLeaf() instanceof ExpressionTree)
                || operand.getLeaf() instanceof AnnotationTree
                || facts.isName(operand));
        return found;
    }

    /** Those that are evaluated only sometimes: the right of {@code &&} and {@code ||}, and the branches of {@code ?:}. */
    static List<TreePath> conditional(TreePath path) {
        return path.getLeaf() instanceof ConditionalExpressionTree || isShortCircuit(path.getLeaf())
                ? Shape.children(path).stream().skip(1).toList()
                : List.of();
    }

    /** The whole expression that this one is evaluated as a part of. */
    static TreePath root(TreePath path) {
        Tree parent = Shape.parent(path);
        return parent instanceof ExpressionTree && !(parent instanceof LambdaExpressionTree)
                ? root(path.getParentPath())
                : path;
    }

    /** The left of a concatenation is turned into a string before the right is evaluated. */
    static boolean isPrinted(Facts facts, TreePath operand) {
        TypeMirror type = facts.type(operand);
        return Shape.parent(operand).getKind() == Tree.Kind.PLUS
                && Facts.unboxed(type) == TypeKind.NONE
                && !Facts.isString(type)
                && type.getKind() != TypeKind.NULL
                && type.getKind() != TypeKind.ARRAY;
    }

    static boolean isShortCircuit(Tree tree) {
        return tree.getKind() == Tree.Kind.CONDITIONAL_AND || tree.getKind() == Tree.Kind.CONDITIONAL_OR;
    }

    /** A name for a variable that holds the expression's value. */
    static String nameFor(Facts facts, TreePath expression) {
        TreePath path = Nodes.withoutParentheses(expression);
        String name = switch (path.getLeaf()) {
            case MethodInvocationTree _ ->
                facts.declared(path)
                        .getSimpleName()
                        .toString()
                        .replaceFirst(
                                "^(get|to|create|new|make|build|find|resolve|compute|read|load|parse)(?=[A-Z])", "");
            case IdentifierTree _, MemberSelectTree _
            when facts.element(path) instanceof VariableElement variable ->
                "old" + capitalised(variable.getSimpleName().toString());
            default ->
                Facts.isString(facts.type(path))
                        ? "text"
                        : Facts.name(facts.type(path)).replaceFirst(".*\\.", "");
        };
        return lowered(name);
    }

    /** The name of the parameter that the expression is an argument for; null if it is none, or the source is not here. */
    static @Nullable String parameterName(Facts facts, TreePath expression) {
        TreePath call = expression.getParentPath();
        if (!Conversions.isArgument(expression)
                || !(facts.element(call) instanceof ExecutableElement called)
                || facts.code().member(called) == null) {
            return null;
        }
        int index =
                Nodes.arguments(call).stream().map(TreePath::getLeaf).toList().indexOf(expression.getLeaf());
        return called.getParameters()
                .get(Math.min(index, called.getParameters().size() - 1))
                .getSimpleName()
                .toString();
    }

    /** A variable's name after a type's or a method's. */
    public static String lowered(String name) {
        String lower = name.isEmpty() ? "" : name.substring(0, 1).toLowerCase(Locale.ROOT) + name.substring(1);
        return SourceVersion.isName(lower) ? lower : "value";
    }

    static String capitalised(String name) {
        return name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    }
}
