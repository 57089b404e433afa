package deltalang.refactor.signature;

import com.sun.source.tree.ArrayTypeTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.Families;
import deltalang.refactor.ListEdit;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.refactor.TypeText;
import deltalang.refactor.body.Conversions;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Shape;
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
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Turns into lambdas the method references that name the function, or that implement it.
 *
 * <pre>
 * Op op = Math::abs;    =>    Op op = (x, scale) -> Math.abs(x);
 * </pre>
 */
final class References {
    private final Signature signature;
    private final Plan plan;
    private final Resolved code;
    private final Calls calls;
    private final Results results;

    References(Signature signature, Calls calls, Results results) {
        this.signature = signature;
        this.plan = signature.plan();
        this.code = plan.code();
        this.calls = calls;
        this.results = results;
    }

    void rewrite(TreePath reference) {
        Element target = code.element(reference);
        boolean names = target != null
                && (signature.family().contains(code.declared(target))
                        || signature.shorter().contains(target));
        boolean implementsIt = signature.family().contains(Families.implemented(code, reference));
        if (names && !implementsIt) {
            naming(reference);
        } else if (!names) {
            implementing(reference);
        }
    }

    private void naming(TreePath reference) {
        Facts facts = new Facts(code);
        ExecutableType descriptor = Objects.requireNonNull(Conversions.implemented(facts, reference));
        int offset = isUnbound(code, reference) ? 1 : 0;
        int count = descriptor.getParameterTypes().size() - offset;
        boolean spread = signature.function().isVarArgs()
                && (count != signature.oldCount()
                        || descriptor.getParameterTypes().getLast().getKind() != TypeKind.ARRAY);
        List<String> names = new ArrayList<>();
        if (offset == 1) {
            names.add(plan.lambdaName(
                    Receivers.nameFor(descriptor.getParameterTypes().getFirst()), reference));
        }
        List<Arguments.Given> given = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            names.add(plan.lambdaName(signature.oldName(Math.min(i, signature.oldCount() - 1)), reference));
            given.add(new Arguments.Given(Text.from(names.getLast()), null, true));
        }
        TreePath qualifier = qualifier(reference);
        Arguments arguments = new Arguments(
                signature,
                reference,
                given,
                spread,
                null,
                () -> offset == 1 ? Text.from(names.getFirst()) : code.copy(qualifier));
        List<ListEdit.Item> items =
                signature.box() == null ? arguments.items(!Shape.isNamed(qualifier.getLeaf(), "super")) : List.of();
        boolean usesResult = descriptor.getReturnType().getKind() != TypeKind.VOID;
        boolean gainsOverload = signature.slots().stream().anyMatch(slot -> slot.optional() && slot.value() != null)
                && needsTypes(code, reference);
        if (signature.box() == null
                && arguments.isUnchanged(items)
                && !(usesResult && results.changesValue())
                && !gainsOverload) {
            return;
        }
        Text list = signature.box() == null
                ? Text.join(", ", items.stream().map(ListEdit.Item::text).toList())
                : calls.boxed(reference, Text.join(", ", names.subList(offset, names.size())));
        Text call = call(plan, reference, offset == 1 ? Text.from(names.getFirst()) : null, list);
        replace(
                plan,
                reference,
                names,
                descriptor.getParameterTypes(),
                usesResult ? results.oldValue(call, reference) : call);
    }

    private void implementing(TreePath reference) {
        List<String> names = new ArrayList<>();
        signature.slots().forEach(slot -> names.add(plan.lambdaName(slot.name(), reference)));
        List<Text> old = new ArrayList<>();
        boolean casts = false;
        for (int i = 0; i < signature.oldCount(); i++) {
            Slot slot = signature.slotOf(i);
            if (signature.box() != null) {
                old.add(Text.of(names.getFirst(), ".", signature.oldName(i), "()"));
            } else if (slot == null) {
                plan.manual(
                        reference,
                        Site.Kind.METHOD_REFERENCE,
                        Problem.error(SignatureCode.PARAMETER_IN_USE, signature.oldName(i)));
                return;
            } else {
                TypeMirror was = signature.function().getParameters().get(i).asType();
                String cast = slot.type() == null || slot.via() != null
                        ? ""
                        : new Retyping(plan).castBack(was, signature.snippets().type(slot.type()), reference);
                String name = names.get(signature.slots().indexOf(slot));
                casts |= !cast.isEmpty();
                old.add(Text.from(
                        cast.isEmpty()
                                ? name
                                : i == 0 && isUnbound(code, reference) ? "(" + cast + name + ")" : cast + name));
            }
        }
        if (signature.keepsPositions() && !casts && !results.changesValue()) {
            return;
        }
        Text receiver = isUnbound(code, reference) ? old.removeFirst() : null;
        replace(
                plan,
                reference,
                names,
                List.of(),
                results.newValue(call(plan, reference, receiver, Text.join(", ", old)), reference));
    }

    /** The call that a reference makes. {@code receiver} is given for one that takes it as its first argument. */
    static Text call(Plan plan, TreePath reference, @Nullable Text receiver, Text arguments) {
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
    static void replace(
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
    private static boolean needsTypes(Resolved code, TreePath reference) {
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

    static boolean isUnbound(Resolved code, TreePath reference) {
        TreePath qualifier = qualifier(reference);
        boolean type = new Facts(code).isName(qualifier)
                || qualifier.getLeaf() instanceof ParameterizedTypeTree
                || qualifier.getLeaf() instanceof ArrayTypeTree;
        return type
                && code.element(reference) instanceof Element method
                && method.getKind() == ElementKind.METHOD
                && !Shape.isStatic(method);
    }

    static TreePath qualifier(TreePath reference) {
        return new TreePath(reference, ((MemberReferenceTree) reference.getLeaf()).getQualifierExpression());
    }

    /** There a member needs no qualifier, or is given one by the verification. */
    static boolean isInside(Resolved code, TreePath at, TypeElement type) {
        TreePath around = Nodes.enclosing(at, ClassTree.class);
        return around != null && type.equals(code.element(around));
    }
}
