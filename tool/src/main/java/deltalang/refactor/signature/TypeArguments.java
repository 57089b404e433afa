package deltalang.refactor.signature;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.TypeText;
import deltalang.refactor.body.Conversions;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Lambdas;
import deltalang.refactor.body.Members;
import deltalang.refactor.body.Shape;
import deltalang.refactor.body.TypeVariables;
import deltalang.text.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.PrimitiveType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * Writes out the type arguments that a call took from its place, for when a conversion comes between the two.
 *
 * <pre>
 * List&lt;String&gt; names = none();    =&gt;    List&lt;String&gt; names = Lists.&lt;String&gt;none().value();
 * </pre>
 */
final class TypeArguments {
    private final Plan plan;
    private final Resolved code;

    TypeArguments(Plan plan) {
        this.plan = plan;
        this.code = plan.code();
    }

    void pin(TreePath call) {
        Facts facts = new Facts(code);
        if (!(call.getLeaf() instanceof MethodInvocationTree invocation)
                || !invocation.getTypeArguments().isEmpty()
                || !(code.element(call) instanceof ExecutableElement method)
                || method.getTypeParameters().isEmpty()
                || code.isHolder(Nodes.owner(method))) {
            return;
        }
        Map<Element, TypeMirror> inferred = new HashMap<>();
        List<? extends TypeMirror> filled = Conversions.signature(facts, call).getParameterTypes();
        for (int i = 0; i < filled.size(); i++) {
            TypeVariables.match(method.getParameters().get(i).asType(), filled.get(i), inferred);
        }
        TypeVariables.match(method.getReturnType(), code.type(call), inferred);
        List<TypeMirror> types = method.getTypeParameters().stream()
                .map(variable -> inferred.getOrDefault(variable, code.types().erasure(variable.asType())))
                .toList();
        if (!types.stream().allMatch(TypeText::denotable) || followFromArguments(call, method, types)) {
            return;
        }
        TreePath name = new TreePath(call, invocation.getMethodSelect());
        String list = types.stream().map(type -> plan.type(type, call)).collect(Collectors.joining(", ", "<", ">"));
        Span span = Objects.requireNonNull(code.nameSpan(name));
        plan.wrap(
                code.file(call),
                span,
                name.getLeaf() instanceof IdentifierTree ? qualifier(call, method) + "." + list : list,
                "");
    }

    /** Whether each type argument that the result mentions is what some argument's own type says. */
    private boolean followFromArguments(TreePath call, ExecutableElement method, List<TypeMirror> types) {
        Facts facts = new Facts(code);
        Map<Element, TypeMirror> given = new HashMap<>();
        List<TreePath> arguments = Nodes.arguments(call);
        for (int i = 0; i < Math.min(arguments.size(), method.getParameters().size()); i++) {
            TreePath argument = arguments.get(i);
            TypeMirror wanted = method.getParameters().get(i).asType();
            if (!Conversions.isFunction(argument) && !Conversions.dependsOnTarget(facts, argument)) {
                TypeMirror type = code.type(argument);
                TypeVariables.match(
                        wanted,
                        type instanceof PrimitiveType primitive
                                        && type.getKind().isPrimitive()
                                ? code.types().boxedClass(primitive).asType()
                                : type,
                        given);
            }
        }
        return IntStream.range(0, types.size())
                .filter(i -> TypeVariables.in(method.getReturnType())
                        .contains(method.getTypeParameters().get(i)))
                .allMatch(i -> given.get(method.getTypeParameters().get(i)) instanceof TypeMirror own
                        && own.getKind() != TypeKind.NULL
                        && (facts.isSame(own, types.get(i))
                                || method.getReturnType().getKind() == TypeKind.TYPEVAR));
    }

    private String qualifier(TreePath call, ExecutableElement method) {
        if (Shape.isStatic(method)) {
            return plan.imports(code.file(call)).name(Nodes.owner(method), call);
        }
        TypeElement object = Members.implicitReceiver(code, call, method);
        return object == null || Lambdas.isInside(code, call, object) ? "this" : object.getSimpleName() + ".this";
    }
}
