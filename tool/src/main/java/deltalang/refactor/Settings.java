package deltalang.refactor;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Parameterizable;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Compares libraries' members across two editions or class paths, between which they move up and down hierarchies. */
public final class Settings {
    private Settings() {}

    /** A member's name, with a function's erased parameter types. It is the same under every setting. */
    public static String signature(Types types, Element member) {
        return member.getSimpleName()
                + (member instanceof ExecutableElement function
                        ? function.getParameters().stream()
                                .map(parameter -> plain(types.erasure(parameter.asType())))
                                .collect(Collectors.joining(",", "(", ")"))
                        : "");
    }

    private static String plain(TypeMirror erased) {
        return switch (erased.getKind()) {
            case ARRAY -> plain(((ArrayType) erased).getComponentType()) + "[]";
            case DECLARED, ERROR -> ((DeclaredType) erased).asElement().toString();
            default -> erased.getKind().name();
        };
    }

    /** Whether a name that led to one member of a library and now leads to another still runs the same code. */
    static boolean sameMember(Resolved old, Bindings.Binding was, Resolved now, Bindings.Binding is) {
        Element before = was.target();
        Element after = is.target();
        if (before == null
                || after == null
                || !(before.getEnclosingElement() instanceof TypeElement oldOwner)
                || !(after.getEnclosingElement() instanceof TypeElement newOwner)
                || before.getKind() != after.getKind()
                || before.getSimpleName().contentEquals("<init>")
                || old.declarations().path(oldOwner) != null
                || now.declarations().path(newOwner) != null
                || !signature(old.types(), before).equals(signature(now.types(), after))) {
            return false;
        }

        if (before instanceof ExecutableElement && !before.getModifiers().contains(Modifier.STATIC)) {
            return !(was.path().getLeaf() instanceof IdentifierTree)
                    || !(is.path().getLeaf() instanceof IdentifierTree)
                    || level(old, was.path(), before) == level(now, is.path(), after);
        }

        // What is not dispatched is the same only if it moved, rather than being hidden.
        TypeElement left = now.elements().getTypeElement(oldOwner.getQualifiedName());
        return left != null
                && !left.equals(newOwner)
                && now.elements().getAllMembers(left).contains(after)
                && left.getEnclosedElements().stream()
                        .noneMatch(other -> signature(now.types(), other).equals(signature(now.types(), after)));
    }

    /** How many classes out from a bare name the object is that has the member; -1 if none has. */
    static int level(Resolved code, TreePath use, Element member) {
        List<TypeElement> around = Qualifier.around(code, use);
        for (int i = 0; i < around.size(); i++) {
            if (Qualifier.has(around.get(i), member)) {
                return i;
            }
        }
        return -1;
    }

    /** A type of the old program as one of the new; null if something in it has no counterpart. */
    static @Nullable TypeMirror carry(TypeMirror type, Resolved now, Function<Element, @Nullable Element> counterpart) {
        switch (type.getKind()) {
            case ARRAY -> {
                TypeMirror component = carry(((ArrayType) type).getComponentType(), now, counterpart);
                return component == null ? null : now.types().getArrayType(component);
            }
            case WILDCARD -> {
                TypeMirror upper = ((WildcardType) type).getExtendsBound();
                TypeMirror lower = ((WildcardType) type).getSuperBound();
                return now.types()
                        .getWildcardType(
                                upper == null ? null : carry(upper, now, counterpart),
                                lower == null ? null : carry(lower, now, counterpart));
            }
            case TYPEVAR -> {
                return ((TypeVariable) type).asElement() instanceof TypeParameterElement variable
                                && variable.getGenericElement() instanceof Parameterizable was
                                && counterpart.apply(was) instanceof Parameterizable is
                        ? is.getTypeParameters()
                                .get(was.getTypeParameters().indexOf(variable))
                                .asType()
                        : null;
            }
            case DECLARED -> {
                DeclaredType declared = (DeclaredType) type;
                if (!(counterpart.apply(declared.asElement()) instanceof TypeElement element)
                        || declared.getEnclosingType() instanceof DeclaredType) {
                    return null;
                }

                TypeMirror[] arguments =
                        new TypeMirror[declared.getTypeArguments().size()];
                for (int i = 0; i < arguments.length; i++) {
                    TypeMirror argument = carry(declared.getTypeArguments().get(i), now, counterpart);
                    if (argument == null) {
                        return null;
                    }
                    arguments[i] = argument;
                }
                return now.types().getDeclaredType(element, arguments);
            }
            default -> {
                return type.getKind().isPrimitive() ? now.types().getPrimitiveType(type.getKind()) : null;
            }
        }
    }
}
