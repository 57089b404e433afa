package deltalang.refactor.signature;

import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.Families;
import deltalang.refactor.ListEdit;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.Text;
import deltalang.refactor.body.Conversions;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Lambdas;
import deltalang.refactor.body.Receivers;
import deltalang.refactor.body.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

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
        int offset = Lambdas.isUnbound(code, reference) ? 1 : 0;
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
        TreePath qualifier = Lambdas.qualifier(reference);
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
                && Lambdas.needsTypes(code, reference);
        if (signature.box() == null
                && arguments.isUnchanged(items)
                && !(usesResult && results.changesValue())
                && !gainsOverload) {
            return;
        }
        Text list = signature.box() == null
                ? Text.join(", ", items.stream().map(ListEdit.Item::text).toList())
                : calls.boxed(reference, Text.join(", ", names.subList(offset, names.size())));
        Text call = Lambdas.call(plan, reference, offset == 1 ? Text.from(names.getFirst()) : null, list);
        Lambdas.replace(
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
                                : i == 0 && Lambdas.isUnbound(code, reference)
                                        ? "(" + cast + name + ")"
                                        : cast + name));
            }
        }
        if (signature.keepsPositions() && !casts && !results.changesValue()) {
            return;
        }
        Text receiver = Lambdas.isUnbound(code, reference) ? old.removeFirst() : null;
        Lambdas.replace(
                plan,
                reference,
                names,
                List.of(),
                results.newValue(Lambdas.call(plan, reference, receiver, Text.join(", ", old)), reference));
    }
}
