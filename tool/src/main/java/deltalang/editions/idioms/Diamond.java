package deltalang.editions.idioms;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.refactor.body.Conversions;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Shape;
import deltalang.text.Span;
import java.util.List;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Leaves out type arguments that the variable or the result spells out, so that inference can only find the same.
 *
 * <pre>
 * List&lt;String&gt; names = new ArrayList&lt;String&gt;();      =>    List&lt;String&gt; names = new ArrayList&lt;&gt;();
 * </pre>
 */
final class Diamond implements Idiom {
    private final Plan plan;
    private final Resolved code;

    Diamond(Plan plan) {
        this.plan = plan;
        this.code = plan.code();
    }

    @Override
    public boolean adopt(TreePath path) {
        if (!(path.getLeaf() instanceof NewClassTree creation
                        && creation.getIdentifier() instanceof ParameterizedTypeTree written)
                || written.getTypeArguments().isEmpty()
                || !creation.getTypeArguments().isEmpty()
                || creation.getEnclosingExpression() != null
                || (creation.getClassBody() != null && !allowsDiamond(creation.getClassBody()))
                || !hasDeclaredTarget(path)) {
            return false;
        }

        TreePath type = Shape.child(path, written);
        SourceFile file = code.file(path);
        Span arguments = new Span(
                code.span(type, written.getType()).end(), code.span(type).end());
        TypeMirror target = Conversions.target(new Facts(code), path);
        if (!Gaps.isPlain(file, arguments)
                || target == null
                || target.getKind() != TypeKind.DECLARED
                || !(code.type(type) instanceof DeclaredType made)
                || !fixes((DeclaredType) target, made)) {
            return false;
        }
        plan.replace(file, arguments, "<>");
        return true;
    }

    /** With a diamond, each method of an anonymous class that is not private must be an override. */
    private boolean allowsDiamond(ClassTree body) {
        return code.edition().atLeast(9)
                && body.getMembers().stream()
                        .allMatch(member -> !(member instanceof MethodTree method)
                                || method.getName().contentEquals("<init>")
                                || method.getModifiers().getFlags().contains(Modifier.PRIVATE)
                                || method.getModifiers().getAnnotations().stream()
                                        .anyMatch(mark -> Shape.isNamed(mark.getAnnotationType(), "Override")));
    }

    private static boolean hasDeclaredTarget(TreePath value) {
        Tree parent = Shape.parent(value);
        return parent instanceof VariableTree
                || parent instanceof AssignmentTree
                || (parent instanceof ReturnTree && Shape.function(value).getLeaf() instanceof MethodTree);
    }

    /** Whether each type argument of what is made stands, exactly, among the target's. */
    private boolean fixes(DeclaredType target, DeclaredType made) {
        TypeElement type = (TypeElement) made.asElement();
        DeclaredType open = supertype(type.asType(), target);
        List<? extends TypeMirror> wanted = target.getTypeArguments();
        if (open == null || wanted.size() != open.getTypeArguments().size()) {
            return false;
        }

        return IntStream.range(0, type.getTypeParameters().size())
                .allMatch(parameter -> IntStream.range(0, wanted.size())
                        .anyMatch(i -> isSame(
                                        open.getTypeArguments().get(i),
                                        type.getTypeParameters().get(parameter).asType())
                                && isSame(wanted.get(i), made.getTypeArguments().get(parameter))));
    }

    private boolean isSame(TypeMirror one, TypeMirror other) {
        return one.getKind() != TypeKind.WILDCARD && code.types().isSameType(one, other);
    }

    private @Nullable DeclaredType supertype(TypeMirror type, DeclaredType like) {
        if (like.asElement().equals(code.types().asElement(type))) {
            return (DeclaredType) type;
        }
        for (TypeMirror above : code.types().directSupertypes(type)) {
            if (supertype(above, like) instanceof DeclaredType found) {
                return found;
            }
        }
        return null;
    }
}
