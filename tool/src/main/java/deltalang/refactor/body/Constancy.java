package deltalang.refactor.body;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import java.util.List;
import java.util.function.Predicate;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;

/**
 * Finds where it shows that inlining makes a compile-time constant of what was computed: strings are interned, a field
 * stops initialising its class, a loop never ends, and {@code ?:} narrows. A variable keeps such a value as it was.
 */
final class Constancy {
    private Constancy() {}

    /** {@code isConstantArgument} is asked about the expression's names. */
    static boolean arises(Facts facts, TreePath expression, Predicate<TreePath> isConstantArgument) {
        return switch (expression.getLeaf()) {
            case ParenthesizedTree _, UnaryTree _, BinaryTree _, ConditionalExpressionTree _, TypeCastTree _ ->
                Shape.children(expression).stream()
                        .allMatch(part -> facts.isName(part) || arises(facts, part, isConstantArgument));
            default -> facts.isConstant(expression) || isConstantArgument.test(expression);
        };
    }

    static boolean showsAt(Facts facts, TreePath call) {
        TreePath whole = call;
        while (arises(facts, whole.getParentPath(), part -> facts.declared(call).equals(facts.element(part)))) {
            whole = whole.getParentPath();
        }
        TreePath place = Shape.wrapped(whole);
        boolean narrows = Shape.parent(place) instanceof ConditionalExpressionTree
                && facts.type(place).getKind() == TypeKind.INT
                && Shape.children(place.getParentPath()).stream()
                        .map(part -> Facts.unboxed(facts.type(part)))
                        .anyMatch(List.of(TypeKind.CHAR, TypeKind.BYTE, TypeKind.SHORT)::contains);
        boolean hidesClass = Shape.parent(place) instanceof VariableTree
                && facts.element(place.getParentPath()) instanceof VariableElement field
                && field.getKind() == ElementKind.FIELD
                && field.getModifiers().contains(Modifier.FINAL)
                && (!Shape.isStatic(field) || Initialisation.isNoticeable(facts, Nodes.owner(field)));
        return narrows || hidesClass || Shape.loopBody(Shape.parent(place)) != null || comparesStrings(facts, call);
    }

    /** Whether the node's file asks anywhere if two strings are the same object. */
    static boolean comparesStrings(Facts facts, TreePath node) {
        return Shape.all(new TreePath(node.getCompilationUnit())).stream()
                .filter(path -> path.getLeaf() instanceof BinaryTree test
                        && test.getKind().name().matches("(NOT_)?EQUAL_TO"))
                .map(test -> Shape.children(test).stream().map(facts::type).toList())
                .anyMatch(sides -> sides.stream().anyMatch(Facts::isString)
                        && sides.stream().noneMatch(side -> side.getKind() == TypeKind.NULL));
    }
}
