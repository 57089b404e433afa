package deltalang.refactor.body;

import com.sun.source.tree.ArrayTypeTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.refactor.TypeText;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Turns a method reference into the lambda that makes the same call, so that the call can be rewritten. */
public final class Lambdas {
    private Lambdas() {}

    public static void spellOut(Plan plan, TreePath reference) {
        Facts facts = new Facts(plan.code());
        ExecutableElement function = (ExecutableElement) facts.declared(reference);
        List<? extends TypeMirror> types = Objects.requireNonNull(Conversions.implemented(facts, reference))
                .getParameterTypes();
        List<String> names = names(plan, reference, function, types.size());
        boolean unbound = isUnbound(plan.code(), reference);
        Text arguments = Text.join(", ", names.subList(unbound ? 1 : 0, names.size()));
        replace(
                plan,
                reference,
                names,
                types,
                call(plan, reference, unbound ? Text.from(names.getFirst()) : null, arguments));
    }

    /** The lambda's parameters: the object, if the reference takes one, and then the function's own. */
    public static List<String> names(Plan plan, TreePath reference, ExecutableElement function, int count) {
        List<String> names = new ArrayList<>();
        if (isUnbound(plan.code(), reference)) {
            names.add(plan.lambdaName(Receivers.nameFor(Nodes.owner(function).asType()), reference));
        }
        List<? extends VariableElement> parameters = function.getParameters();
        for (int i = 0; names.size() < count; i++) {
            VariableElement parameter = parameters.get(Math.min(i, parameters.size() - 1));
            names.add(plan.lambdaName(parameter.getSimpleName().toString(), reference));
        }
        return names;
    }

    /** The call that a reference makes. {@code receiver} is given for one that takes it as its first argument. */
    public static Text call(Plan plan, TreePath reference, @Nullable Text receiver, Text arguments) {
        Resolved code = plan.code();
        MemberReferenceTree tree = (MemberReferenceTree) reference.getLeaf();
        TreePath qualifier = qualifier(reference);
        SourceFile file = code.file(reference);
        Span span = Objects.requireNonNull(code.nameSpan(reference));
        Text name = Text.copy(file, span);
        if (tree.getMode() == MemberReferenceTree.ReferenceMode.NEW) {
            if (qualifier.getLeaf() instanceof ArrayTypeTree) {
                String type = code.text(qualifier);
                return Text.of(
                        "new ",
                        type.substring(0, type.indexOf('[') + 1),
                        arguments,
                        type.substring(type.indexOf('[') + 1));
            }
            boolean diamond = !(qualifier.getLeaf() instanceof ParameterizedTypeTree)
                    && code.element(qualifier) instanceof TypeElement type
                    && !type.getTypeParameters().isEmpty();
            return Text.of(name, " ", code.copy(qualifier), diamond ? "<>(" : "(", arguments, ")");
        }
        Text typeArguments =
                tree.getTypeArguments() == null || tree.getTypeArguments().isEmpty()
                        ? Text.of()
                        : Text.of(
                                "<",
                                Text.join(
                                        ", ",
                                        Nodes.children(reference, tree.getTypeArguments()).stream()
                                                .map(code::copy)
                                                .toList()),
                                ">");
        boolean near = code.element(qualifier) instanceof TypeElement type
                && (code.isFront(type)
                        ? !file.isJava()
                                && code.elements()
                                        .getPackageOf(type)
                                        .getQualifiedName()
                                        .contentEquals(code.packageOf(file))
                        : isInside(code, reference, type));
        if (receiver == null
                && tree.getTypeArguments() == null
                && (near || code.text(qualifier).equals("this"))) {
            return Text.of(name, "(", arguments, ")");
        }
        return Text.of(
                receiver != null ? receiver : Receivers.capture(plan, reference, qualifier),
                ".",
                typeArguments,
                name,
                "(",
                arguments,
                ")");
    }

    /** {@code types} are written where the reference told the compiler something that a bare lambda would not. */
    public static void replace(
            Plan plan, TreePath reference, List<String> names, List<? extends TypeMirror> types, Text body) {
        boolean typed = !types.isEmpty()
                && needsTypes(plan.code(), reference)
                && types.stream().allMatch(TypeText::denotable);
        String list = IntStream.range(0, names.size())
                .mapToObj(i -> (typed ? plan.type(types.get(i), reference) + " " : "") + names.get(i))
                .collect(Collectors.joining(", "));
        plan.replace(reference, Text.of(names.size() == 1 && !typed ? list : "(" + list + ")", " -> ", body));
        plan.site(reference, Site.Kind.METHOD_REFERENCE, "becomes a lambda");
    }

    /** It is an argument of a generic call that has no target type, or of one whose overloads differ in that argument. */
    public static boolean needsTypes(Resolved code, TreePath reference) {
        TreePath call = Shape.wrapped(reference).getParentPath();
        if (Nodes.callOf(call) == null || !(code.element(call) instanceof ExecutableElement called)) {
            return false;
        }
        Set<Element> inferred = new HashSet<>(called.getTypeParameters());
        boolean staticGeneric = !inferred.isEmpty()
                && Shape.isStatic(called)
                && Conversions.target(new Facts(code), Shape.wrapped(call)) == null;
        long rivals = Nodes.owner(called).getEnclosedElements().stream()
                .filter(other -> other instanceof ExecutableElement rival
                        && rival.getSimpleName().equals(called.getSimpleName())
                        && rival.getParameters().size()
                                == called.getParameters().size())
                .count();
        return staticGeneric || rivals > 1;
    }

    public static boolean isUnbound(Resolved code, TreePath reference) {
        TreePath qualifier = qualifier(reference);
        boolean type = new Facts(code).isName(qualifier)
                || qualifier.getLeaf() instanceof ParameterizedTypeTree
                || qualifier.getLeaf() instanceof ArrayTypeTree;
        return type
                && code.element(reference) instanceof Element method
                && method.getKind() == ElementKind.METHOD
                && !Shape.isStatic(method);
    }

    public static TreePath qualifier(TreePath reference) {
        return new TreePath(reference, ((MemberReferenceTree) reference.getLeaf()).getQualifierExpression());
    }

    /** There a member needs no qualifier, or is given one by the verification. */
    public static boolean isInside(Resolved code, TreePath at, TypeElement type) {
        TreePath around = Nodes.enclosing(at, ClassTree.class);
        return around != null && type.equals(code.element(around));
    }
}
