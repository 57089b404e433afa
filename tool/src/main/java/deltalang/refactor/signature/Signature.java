package deltalang.refactor.signature;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.Families;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Roles;
import deltalang.refactor.Snippets;
import deltalang.refactor.Text;
import deltalang.syntax.Detail;
import deltalang.syntax.Member;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * A function or a record, and the parameters and result that it is to have.
 *
 * @param function for a record, its canonical constructor
 * @param home the declaration that the statement names
 * @param shorter in Java, the overloads that give the defaults of parameters which become required
 * @param box the type whose constructor takes all the old parameters, if they become one
 */
record Signature(
        Plan plan,
        ExecutableElement function,
        Header home,
        List<ExecutableElement> family,
        List<Slot> slots,
        List<ExecutableElement> shorter,
        Detail.@Nullable Returns result,
        @Nullable TypeElement box) {

    static Signature of(Plan plan, Element subject, List<Detail> details) {
        Resolved code = plan.code();
        ExecutableElement function = subject.getKind() == ElementKind.RECORD
                ? ElementFilter.constructorsIn(subject.getEnclosedElements()).stream()
                        .filter(code.elements()::isCanonicalConstructor)
                        .findFirst()
                        .orElseThrow()
                : subject instanceof ExecutableElement own ? own : null;
        boolean record = function != null && code.elements().isCanonicalConstructor(function);
        TreePath path = code.declaration(record && function != null ? Nodes.owner(function) : subject);
        Detail.Returns result = details.stream()
                .filter(Detail.Returns.class::isInstance)
                .map(Detail.Returns.class::cast)
                .findFirst()
                .orElse(null);
        if (function == null || path == null || (result != null && function.getKind() == ElementKind.CONSTRUCTOR)) {
            TreePath near = path != null ? path : code.declaration(Nodes.owner(subject));
            throw Problem.error(SignatureCode.DETAIL_DOES_NOT_FIT, details.getFirst(), Roles.describe(code, subject))
                    .at(near == null ? null : code.place(near))
                    .refusal();
        }
        Header home = record ? Header.ofRecord(code, path, function) : Header.ofFunction(code, path);
        List<ExecutableElement> shorter = Overloads.madeRequired(code, function, home, details);
        int firstOptional = home.written().size()
                - shorter.size()
                - (int) home.written().stream()
                        .filter(Member.Parameter::isOptional)
                        .count();
        List<Slot> slots = new Slots(
                        home.names(),
                        firstOptional,
                        function.isVarArgs(),
                        Roles.describe(code, subject),
                        code.place(path))
                .after(details);
        return new Signature(plan, function, home, Families.of(code, function), slots, shorter, result, null);
    }

    /** All the parameters become one, whose type is {@code type}. */
    Signature boxedAs(TypeElement carrier, String type, String name) {
        return new Signature(
                plan,
                function,
                home,
                family,
                List.of(new Slot(-1, name, type, null, "", false)),
                shorter,
                result,
                carrier);
    }

    Resolved code() {
        return plan.code();
    }

    boolean isRecord() {
        return home.path().getLeaf() instanceof ClassTree;
    }

    int oldCount() {
        return home.written().size();
    }

    String oldName(int index) {
        return home.name(index);
    }

    @Nullable
    Slot slotOf(int oldIndex) {
        return slots.stream()
                .filter(slot -> slot.from() == oldIndex)
                .findFirst()
                .orElse(null);
    }

    /** The old position of the parameter that an expression of the statement means by a name, or -1. */
    int oldIndexOf(String name) {
        return slots.stream()
                .filter(slot -> !slot.isNew() && slot.name().equals(name))
                .mapToInt(Slot::from)
                .findFirst()
                .orElse(home.names().indexOf(name));
    }

    /** Whether the parameters are the old ones in the old order. */
    boolean keepsPositions() {
        return slots.size() == oldCount()
                && IntStream.range(0, slots.size()).allMatch(i -> slots.get(i).from() == i);
    }

    /** Whether anything changes that an override must follow. */
    boolean reachesOverrides() {
        return !keepsPositions() || result != null || slots.stream().anyMatch(Slot::isRetyped);
    }

    Snippets snippets() {
        return new Snippets(plan, home.path());
    }

    /** A type of the statement as an override, or a lambda, must write it: with its own type arguments. */
    Text typeIn(String type, TreePath at) {
        Map<String, String> variables = new HashMap<>();
        Element there = at.getLeaf() instanceof MethodTree ? code().element(at) : null;
        TypeMirror implementer = there != null ? Nodes.owner(there).asType() : code().type(at);
        if (implementer instanceof DeclaredType declared
                && Families.withSupertypes((TypeElement) declared.asElement()).contains(Nodes.owner(function))) {
            for (TypeParameterElement variable : Nodes.owner(function).getTypeParameters()) {
                if (Snippets.variables(type).contains(variable.getSimpleName().toString())) {
                    variables.put(
                            variable.getSimpleName().toString(),
                            plan.type(code().types().asMemberOf(declared, variable), at));
                }
            }
        }
        if (there instanceof ExecutableElement method
                && method.getTypeParameters().size()
                        == function.getTypeParameters().size()) {
            for (int i = 0; i < method.getTypeParameters().size(); i++) {
                variables.put(
                        function.getTypeParameters().get(i).getSimpleName().toString(),
                        method.getTypeParameters().get(i).getSimpleName().toString());
            }
        }
        return snippets().at(type, at, (name, _) -> variables.get(name));
    }

    /** Whether a method overrides none of the others. */
    boolean isRoot(ExecutableElement method) {
        return family.stream().noneMatch(other -> code().elements().overrides(method, other, Nodes.owner(method)));
    }
}
