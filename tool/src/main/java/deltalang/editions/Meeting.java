package deltalang.editions;

import deltalang.refactor.Families;
import deltalang.refactor.Nodes;
import deltalang.refactor.Resolved;
import deltalang.refactor.Settings;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Thrown;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;

/** A method of the user's and a new one of the JDK's that have one name, as a class that has both sees them. */
record Meeting(Resolved code, TypeElement type, ExecutableElement own, ExecutableElement inherited) {
    /** Whether they are more than overloads of each other. */
    boolean collide() {
        boolean unseen = !isDirect() && (is(own, Modifier.PRIVATE) || (isInInterface(own) && is(own, Modifier.STATIC)));
        return !unseen
                && (overrides() || Settings.signature(types(), own).equals(Settings.signature(types(), inherited)));
    }

    /** Whether the user's method stands in a subtype of the JDK's type, rather than meeting it only further down. */
    boolean isDirect() {
        return Families.withSupertypes(Nodes.owner(own)).contains(Nodes.owner(inherited));
    }

    /** Whether Java accepts the two, and calls of the user's method still reach it. */
    boolean canStay() {
        boolean loses =
                !isDirect() && isInInterface(own) && !(is(own, Modifier.ABSTRACT) && is(inherited, Modifier.ABSTRACT));
        boolean visible = is(own, Modifier.PUBLIC) || (is(own, Modifier.PROTECTED) && !is(inherited, Modifier.PUBLIC));
        return !loses
                && visible
                && overrides()
                && !is(inherited, Modifier.FINAL)
                && is(own, Modifier.STATIC) == is(inherited, Modifier.STATIC)
                && returnsAlike()
                && throwsNoMore();
    }

    private boolean overrides() {
        return types().isSubsignature(seen(own), seen(inherited));
    }

    private boolean returnsAlike() {
        TypeMirror mine = seen(own).getReturnType();
        TypeMirror theirs = seen(inherited).getReturnType();
        if (!isReference(mine) || !isReference(theirs)) {
            return mine.getKind() == theirs.getKind();
        }
        // Each generic method has variables of its own, which only erasure makes comparable.
        return inherited.getTypeParameters().isEmpty()
                ? types().isAssignable(mine, theirs)
                : types().isSubtype(types().erasure(mine), types().erasure(theirs));
    }

    private boolean throwsNoMore() {
        return seen(own).getThrownTypes().stream()
                .filter(thrown -> Thrown.isChecked(new Facts(code), thrown))
                .allMatch(thrown -> seen(inherited).getThrownTypes().stream()
                        .anyMatch(allowed -> types().isSubtype(thrown, allowed)));
    }

    private ExecutableType seen(ExecutableElement method) {
        return (ExecutableType) types().asMemberOf((DeclaredType) type.asType(), method);
    }

    private Types types() {
        return code.types();
    }

    private static boolean isReference(TypeMirror type) {
        return !type.getKind().isPrimitive() && type.getKind() != TypeKind.VOID;
    }

    private static boolean isInInterface(ExecutableElement method) {
        return Nodes.owner(method).getKind().isInterface();
    }

    private static boolean is(ExecutableElement method, Modifier modifier) {
        return method.getModifiers().contains(modifier);
    }
}
