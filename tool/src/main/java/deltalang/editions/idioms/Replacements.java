package deltalang.editions.idioms;

import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Families;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Text;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Shape;
import deltalang.text.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/**
 * Replaces the deprecated calls whose successors run the same code. Those that only come close, such as {@code
 * Class.newInstance}, {@code new URL} and {@code Runtime.exec(String)}, are left.
 *
 * <pre>
 * price.setScale(2, BigDecimal.ROUND_HALF_UP)      =>    price.setScale(2, RoundingMode.HALF_UP)
 * </pre>
 */
final class Replacements implements Idiom {
    private static final String ATOMIC = "java.util.concurrent.atomic.Atomic";

    /** By the old method's name: the new name, and a pattern for the class. */
    private static final Map<String, List<String>> RENAMED = Map.of(
            "isJavaLetter", List.of("isJavaIdentifierStart", "java.lang.Character"),
            "isJavaLetterOrDigit", List.of("isJavaIdentifierPart", "java.lang.Character"),
            "getId", List.of("threadId", "java.lang.Thread"),
            "major", List.of("feature", "java.lang.Runtime.Version"),
            "minor", List.of("interim", "java.lang.Runtime.Version"),
            "security", List.of("update", "java.lang.Runtime.Version"),
            "weakCompareAndSet",
                    List.of("weakCompareAndSetPlain", ATOMIC + "(Boolean|(Integer|Long|Reference)(Array)?)"));

    private final Plan plan;
    private final Resolved code;
    private final Map<ExecutableElement, Boolean> overridden = new HashMap<>();

    Replacements(Plan plan) {
        this.plan = plan;
        this.code = plan.code();
    }

    @Override
    public boolean adopt(TreePath path) {
        if (!(path.getLeaf() instanceof MethodInvocationTree call)
                || !(code.element(path) instanceof ExecutableElement method)) {
            return false;
        }

        TreePath name = Shape.child(path, call.getMethodSelect());
        return Facts.isOf(method, "java.math.BigDecimal") ? roundingMode(path, name, method) : rename(name, method);
    }

    private boolean rename(TreePath name, ExecutableElement method) {
        List<String> row = RENAMED.get(method.getSimpleName().toString());
        TypeElement owner = Nodes.owner(method);
        if (row == null || !owner.toString().matches(row.getLast())) {
            return false;
        }

        ExecutableElement successor = ElementFilter.methodsIn(owner.getEnclosedElements()).stream()
                .filter(other -> other.getSimpleName().contentEquals(row.getFirst())
                        && code.types().isSameType(erased(other), erased(method)))
                .findFirst()
                .orElse(null);
        // A package may be handed a thread whose class overrides getId.
        if (successor == null
                || !(name.getLeaf() instanceof MemberSelectTree)
                || !(code.nameSpan(name) instanceof Span span)
                || isOverridden(method)
                || (Facts.isOf(method, "java.lang.Thread") && !Gaps.isScript(code))) {
            return false;
        }
        plan.replace(code.file(name), span, Text.naming(successor));
        return true;
    }

    private boolean roundingMode(TreePath call, TreePath name, ExecutableElement method) {
        if (!method.toString().matches("divide\\(.*,int\\)|setScale\\(int,int\\)")) {
            return false;
        }

        TreePath mode = Nodes.arguments(call).getLast();
        if (!(code.element(mode) instanceof VariableElement constant)
                || !Facts.isOf(constant, "java.math.BigDecimal")
                || !new Facts(code).isConstant(mode)
                || !Gaps.isPlain(code.file(mode), code.span(mode))
                || ElementFilter.methodsIn(Nodes.owner(method).getEnclosedElements()).stream()
                        .anyMatch(
                                other -> other.getSimpleName().equals(method.getSimpleName()) && isOverridden(other))) {
            return false;
        }

        TypeElement modes = code.elements().getTypeElement("java.math.RoundingMode");
        plan.replace(
                mode,
                plan.imports(code.file(call)).name(modes, call) + "."
                        + constant.getSimpleName().toString().substring("ROUND_".length()));
        plan.rebinds(name);
        return true;
    }

    /** An override would be called for the old method and not for the new, or the other way round. */
    private boolean isOverridden(ExecutableElement method) {
        return overridden.computeIfAbsent(
                method, _ -> Families.of(code, method).stream().anyMatch(each -> code.declaration(each) != null));
    }

    private TypeMirror erased(ExecutableElement method) {
        return code.types().erasure(method.asType());
    }
}
