package deltalang.refactor.body;

import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import java.util.List;
import java.util.Objects;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/**
 * A call of a function, or a read of a field.
 *
 * @param receiver the expression before the dot, unless that is a type, {@code this} or {@code super}
 */
record Use(TreePath path, @Nullable TreePath receiver, List<TreePath> arguments) {
    static Use of(Facts facts, TreePath name) {
        TreePath path = Objects.requireNonNullElse(Nodes.callOf(name), name);
        TreePath receiver =
                name.getLeaf() instanceof MemberSelectTree select ? Shape.child(name, select.getExpression()) : null;
        boolean written = receiver != null
                && !facts.isName(receiver)
                && !(receiver.getLeaf() instanceof IdentifierTree && Shape.isSelf(receiver.getLeaf()))
                && !Shape.isNamed(receiver.getLeaf(), "super");
        return new Use(path, written ? receiver : null, Nodes.arguments(path));
    }

    /** Whether nothing takes its value. */
    boolean isStatement(Facts facts) {
        return Shape.parent(path) instanceof ExpressionStatementTree
                || (Shape.parent(path) instanceof LambdaExpressionTree
                        && Conversions.result(facts, path.getParentPath()).getKind() == TypeKind.VOID);
    }
}
