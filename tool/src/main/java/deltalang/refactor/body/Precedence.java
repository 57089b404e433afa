package deltalang.refactor.body;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.PrimitiveTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.util.TreePath;
import java.util.Arrays;

/** How tightly an expression holds together, from the loosest to the tightest. */
public enum Precedence {
    ASSIGNMENT,
    CONDITIONAL,
    OR,
    AND,
    BIT_OR,
    BIT_XOR,
    BIT_AND,
    EQUALITY,
    RELATIONAL,
    SHIFT,
    ADDITIVE,
    MULTIPLICATIVE,
    /** Starts with a sign, which would join another sign or turn a cast into a subtraction. */
    SIGNED,
    UNARY,
    POSTFIX,
    /** An index after it would be read as another dimension. */
    NEW_ARRAY,
    PRIMARY;

    public static Precedence of(Tree expression) {
        return switch (expression.getKind()) {
            case CONDITIONAL_EXPRESSION -> CONDITIONAL;
            case CONDITIONAL_OR -> OR;
            case CONDITIONAL_AND -> AND;
            case OR -> BIT_OR;
            case XOR -> BIT_XOR;
            case AND -> BIT_AND;
            case EQUAL_TO, NOT_EQUAL_TO -> EQUALITY;
            case LESS_THAN, LESS_THAN_EQUAL, GREATER_THAN, GREATER_THAN_EQUAL, INSTANCE_OF -> RELATIONAL;
            case LEFT_SHIFT, RIGHT_SHIFT, UNSIGNED_RIGHT_SHIFT -> SHIFT;
            case PLUS, MINUS -> ADDITIVE;
            case MULTIPLY, DIVIDE, REMAINDER -> MULTIPLICATIVE;
            case UNARY_PLUS, UNARY_MINUS, PREFIX_INCREMENT, PREFIX_DECREMENT -> SIGNED;
            case LOGICAL_COMPLEMENT, BITWISE_COMPLEMENT, TYPE_CAST, SWITCH_EXPRESSION -> UNARY;
            case POSTFIX_INCREMENT, POSTFIX_DECREMENT -> POSTFIX;
            case NEW_ARRAY -> NEW_ARRAY;
            case INT_LITERAL, LONG_LITERAL ->
                ((Number) ((LiteralTree) expression).getValue()).longValue() < 0 ? SIGNED : PRIMARY;
            case LAMBDA_EXPRESSION -> ASSIGNMENT;
            default -> Shape.assigned(expression) == null ? PRIMARY : ASSIGNMENT;
        };
    }

    /** The loosest expression that can stand in this one's place without parentheses. */
    public static Precedence neededAt(TreePath place) {
        Tree child = place.getLeaf();
        return switch (place.getParentPath().getLeaf()) {
            case BinaryTree binary ->
                binary.getLeftOperand() == child ? of(binary) : of(binary).tighter();
            case InstanceOfTree _ -> RELATIONAL;
            case ConditionalExpressionTree conditional -> conditional.getCondition() == child ? OR : CONDITIONAL;
            case UnaryTree unary -> of(unary) == POSTFIX ? POSTFIX : UNARY;
            case TypeCastTree cast -> cast.getType() instanceof PrimitiveTypeTree ? SIGNED : UNARY;
            case MemberSelectTree _, MemberReferenceTree _ -> NEW_ARRAY;
            case ArrayAccessTree access when access.getExpression() == child -> PRIMARY;
            case NewClassTree creation when creation.getEnclosingExpression() == child -> PRIMARY;
            default -> ASSIGNMENT;
        };
    }

    private Precedence tighter() {
        return Arrays.stream(values())
                .filter(other -> other.compareTo(this) > 0)
                .findFirst()
                .orElse(PRIMARY);
    }

    public boolean fits(Precedence needed) {
        return compareTo(needed) >= 0;
    }
}
