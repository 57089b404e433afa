package deltalang.editions.idioms;

import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Shape;
import deltalang.text.Span;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/**
 * Leaves unnamed what nothing reads: a variable that the language asks for, or the result of a call.
 *
 * <pre>
 * catch (IOException e) { return null; }      =>    catch (IOException _) { return null; }
 * </pre>
 */
final class UnusedName implements Idiom {
    private final Plan plan;
    private final Resolved code;

    UnusedName(Plan plan) {
        this.plan = plan;
        this.code = plan.code();
    }

    @Override
    public boolean adopt(TreePath path) {
        if (!(path.getLeaf() instanceof VariableTree variable)
                || variable.getName().isEmpty()
                || !variable.getModifiers().getAnnotations().isEmpty()
                || !(code.element(path) instanceof Element local)
                || !(scopeOf(path, local) instanceof TreePath scope)
                || !(code.nameSpan(path) instanceof Span name)) {
            return false;
        }

        SourceFile file = code.file(path);
        if (file.tokens().is(file.tokens().indexAt(name.end()), "[")
                || !new Facts(code).uses(local, scope).isEmpty()) {
            return false;
        }
        plan.replace(file, name, "_");
        return true;
    }

    /** Null for a variable that should rather be removed than lose its name. */
    private static @Nullable TreePath scopeOf(TreePath path, Element local) {
        TreePath parent = path.getParentPath();
        return switch (local.getKind()) {
            case EXCEPTION_PARAMETER, RESOURCE_VARIABLE -> parent;
            case BINDING_VARIABLE ->
                Shape.parent(parent) instanceof InstanceOfTree ? null : Nodes.outermostMember(path);
            case PARAMETER -> parent.getLeaf() instanceof LambdaExpressionTree ? parent : null;
            case LOCAL_VARIABLE ->
                parent.getLeaf() instanceof EnhancedForLoopTree
                        ? parent
                        : ((VariableTree) path.getLeaf()).getInitializer() instanceof MethodInvocationTree
                                ? Nodes.outermostMember(path)
                                : null;
            default -> null;
        };
    }
}
