package deltalang.refactor;

import deltalang.refactor.body.Shape;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Tells what a library's types and members have become under a {@link Linkage}. */
final class Counterparts {
    private static final List<TypeKind> WHOLE_NUMBERS =
            List.of(TypeKind.BYTE, TypeKind.SHORT, TypeKind.CHAR, TypeKind.INT, TypeKind.LONG);

    private final Resolved old;
    private final Resolved now;
    private final UnaryOperator<String> newName;
    private final Map<Element, Optional<Element>> known = new HashMap<>();

    Counterparts(Resolved old, Resolved now, Linkage linkage) {
        this.old = old;
        this.now = now;
        this.newName = linkage.newName();
    }

    /** What tells a foreign element from all others, in the names that {@code names} gives to types. */
    static String key(Resolved code, Element element, UnaryOperator<String> names) {
        return element instanceof TypeElement type
                ? names.apply(StandIns.nameOf(code, type))
                : element.getEnclosingElement() instanceof TypeElement owner
                        ? key(code, owner, names) + "#" + signature(code, element, names)
                        : element.toString();
    }

    private static String signature(Resolved code, Element member, UnaryOperator<String> names) {
        return member instanceof ExecutableElement function
                ? function.getParameters().stream()
                        .map(parameter -> StandIns.erased(code, parameter.asType(), names))
                        .collect(Collectors.joining(",", member.getSimpleName() + "(", ")"))
                : member.getSimpleName().toString();
    }

    /** The same type, or the member of the same signature that its type now declares or inherits. */
    @Nullable
    Element of(Element was) {
        Optional<Element> found = known.get(was);
        if (found == null) {
            found = Optional.ofNullable(find(was));
            known.put(was, found);
        }
        return found.orElse(null);
    }

    private @Nullable Element find(Element was) {
        if (was instanceof TypeElement type) {
            return now.elements().getTypeElement(key(old, type, newName));
        }
        return was.getEnclosingElement() instanceof TypeElement owner && of(owner) instanceof TypeElement there
                ? member(now, there, was.getKind(), signature(old, was, newName), UnaryOperator.identity())
                : null;
    }

    private static @Nullable Element member(
            Resolved code, TypeElement type, ElementKind kind, String signature, UnaryOperator<String> names) {
        return (kind == ElementKind.CONSTRUCTOR ? Set.of(type) : Families.withSupertypes(type))
                .stream()
                        .<Element>flatMap(owner -> owner.getEnclosedElements().stream())
                        .filter(member ->
                                member.getKind() == kind || (member.getKind().isField() && kind.isField()))
                        .filter(member -> !member.getModifiers().contains(Modifier.PRIVATE))
                        .filter(member ->
                                signature.startsWith(member.getSimpleName().toString())
                                        && signature(code, member, names).equals(signature))
                        .findFirst()
                        .orElse(null);
    }

    /**
     * Whether a use of one member may become a use of the other: it went up or down its hierarchy, or it has given way
     * to a new function that takes all that it took. An overload that was there before is another function.
     */
    boolean succeeds(Element was, @Nullable Element is) {
        if (is == null
                || was instanceof TypeElement
                || is instanceof TypeElement
                || !was.getSimpleName().contentEquals(is.getSimpleName().toString())
                || !StandIns.isForeign(old, was)
                || !StandIns.isForeign(now, is)
                || !(was.getEnclosingElement() instanceof TypeElement oldOwner)
                || !(is.getEnclosingElement() instanceof TypeElement newOwner)
                || !areRelated(oldOwner, newOwner)) {
            return false;
        }
        String signature = signature(now, is, UnaryOperator.identity());
        if (signature.equals(signature(old, was, newName))) {
            return of(was) == null || is.equals(of(was)) || (is.getKind() == ElementKind.METHOD && !Shape.isStatic(is));
        }
        return was instanceof ExecutableElement before
                && is instanceof ExecutableElement after
                && of(was) == null
                && (!(member(old, oldOwner, is.getKind(), signature, newName) instanceof Element rival)
                        || StandIns.isLater(rival))
                && before.getParameters().size() == after.getParameters().size()
                && IntStream.range(0, after.getParameters().size())
                        .allMatch(i -> widens(
                                before.getParameters().get(i).asType(),
                                after.getParameters().get(i).asType()));
    }

    /** A supertype that is not public may come and go unseen, so a member of one is judged by its signature alone. */
    private boolean areRelated(TypeElement oldOwner, TypeElement newOwner) {
        if (!(of(oldOwner) instanceof TypeElement there)) {
            return !oldOwner.getModifiers().contains(Modifier.PUBLIC);
        }
        return key(now, there, UnaryOperator.identity()).equals(key(now, newOwner, UnaryOperator.identity()))
                || newOwner.getQualifiedName().contentEquals("java.lang.Object")
                || Families.withSupertypes(there).contains(newOwner)
                || Families.withSupertypes(newOwner).contains(there);
    }

    private boolean widens(TypeMirror was, TypeMirror is) {
        if (isSame(was, is)) {
            return true;
        }
        TypeMirror there = translated(was);
        return there != null
                && ((there.getKind().isPrimitive() || is.getKind().isPrimitive())
                        ? WHOLE_NUMBERS.containsAll(List.of(there.getKind(), is.getKind()))
                                && now.types().isAssignable(there, is)
                        : now.types().isSubtype(there, now.types().erasure(is)));
    }

    boolean isSame(TypeMirror was, TypeMirror is) {
        return StandIns.erased(old, was, newName).equals(StandIns.erased(now, is, UnaryOperator.identity()));
    }

    /** The erasure of a type of the old program, as the new one has it. */
    @Nullable
    TypeMirror translated(TypeMirror was) {
        if (was.getKind().isPrimitive()) {
            return now.types().getPrimitiveType(was.getKind());
        }
        if (was.getKind() == TypeKind.ARRAY) {
            TypeMirror component = translated(((ArrayType) was).getComponentType());
            return component == null ? null : now.types().getArrayType(component);
        }
        TypeElement type = now.elements().getTypeElement(StandIns.erased(old, was, newName));
        return type == null ? null : now.types().erasure(type.asType());
    }
}
