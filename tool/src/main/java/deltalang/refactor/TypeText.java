package deltalang.refactor;

import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import org.jspecify.annotations.Nullable;

/** Writes types as source. */
public final class TypeText {
    private TypeText() {}

    /** The nearest type that can be written, with its classes named through {@code imports}. */
    public static String of(TypeMirror type, Imports imports, @Nullable TreePath at) {
        return switch (type.getKind()) {
            case ARRAY -> of(((ArrayType) type).getComponentType(), imports, at) + "[]";
            case DECLARED -> declared((DeclaredType) type, imports, at, 0);
            case TYPEVAR ->
                isCaptured(type)
                        ? of(((TypeVariable) type).getUpperBound(), imports, at)
                        : ((TypeVariable) type).asElement().getSimpleName().toString();
            case WILDCARD -> {
                TypeMirror bound = ((WildcardType) type).getExtendsBound();
                yield bound == null ? "Object" : of(bound, imports, at);
            }
            case INTERSECTION -> of(((IntersectionType) type).getBounds().getFirst(), imports, at);
            case UNION -> type instanceof DeclaredType common ? declared(common, imports, at, 0) : "Throwable";
            case NULL -> "Object";
            case ERROR -> type.toString();
            default -> type.getKind().name().toLowerCase(Locale.ROOT);
        };
    }

    /** Whether {@link #of} gives this very type, rather than a supertype. */
    public static boolean denotable(TypeMirror type) {
        return switch (type.getKind()) {
            case ARRAY -> denotable(((ArrayType) type).getComponentType());
            case DECLARED ->
                !((DeclaredType) type).asElement().getSimpleName().isEmpty()
                        && ((DeclaredType) type).getTypeArguments().stream().allMatch(TypeText::denotable);
            case TYPEVAR -> !isCaptured(type);
            case WILDCARD ->
                Stream.of(((WildcardType) type).getExtendsBound(), ((WildcardType) type).getSuperBound())
                        .allMatch(bound -> bound == null || denotable(bound));
            case INTERSECTION, UNION, NULL, ERROR -> false;
            default -> true;
        };
    }

    private static String declared(DeclaredType type, Imports imports, @Nullable TreePath at, int depth) {
        TypeElement element = (TypeElement) type.asElement();
        if (element.getSimpleName().isEmpty()) {
            List<? extends TypeMirror> interfaces = element.getInterfaces();
            return of(interfaces.isEmpty() ? element.getSuperclass() : interfaces.getFirst(), imports, at);
        }
        String name = imports.name(element, at);
        if (name.contains(".")
                && type.getEnclosingType() instanceof DeclaredType outer
                && !outer.getTypeArguments().isEmpty()) {
            name = declared(outer, imports, at, depth + 1) + "." + element.getSimpleName();
        }
        return type.getTypeArguments().isEmpty()
                ? name
                : type.getTypeArguments().stream()
                        .map(argument -> argument(argument, imports, at, depth + 1))
                        .collect(Collectors.joining(", ", name + "<", ">"));
    }

    /** A capture's bound may hold the capture itself, so the descent is cut short. */
    private static String argument(TypeMirror type, Imports imports, @Nullable TreePath at, int depth) {
        TypeMirror upper;
        TypeMirror lower = null;
        if (type.getKind() == TypeKind.WILDCARD) {
            upper = ((WildcardType) type).getExtendsBound();
            lower = ((WildcardType) type).getSuperBound();
        } else if (isCaptured(type)) {
            upper = depth > 2 ? null : ((TypeVariable) type).getUpperBound();
            lower = ((TypeVariable) type).getLowerBound();
        } else if (type.getKind() == TypeKind.INTERSECTION) {
            upper = depth > 2 ? null : ((IntersectionType) type).getBounds().getFirst();
        } else {
            return nested(type, imports, at, depth);
        }
        if (lower != null && lower.getKind() != TypeKind.NULL) {
            return "? super " + nested(lower, imports, at, depth);
        }
        String bound = upper == null ? "Object" : nested(upper, imports, at, depth);
        return bound.equals("Object") ? "?" : "? extends " + bound;
    }

    private static String nested(TypeMirror type, Imports imports, @Nullable TreePath at, int depth) {
        if (type.getKind() == TypeKind.INTERSECTION) {
            return nested(((IntersectionType) type).getBounds().getFirst(), imports, at, depth);
        }
        if (isCaptured(type)) {
            return depth > 3 ? "Object" : nested(((TypeVariable) type).getUpperBound(), imports, at, depth + 1);
        }
        return type.getKind() == TypeKind.DECLARED
                ? declared((DeclaredType) type, imports, at, depth)
                : of(type, imports, at);
    }

    public static boolean isCaptured(TypeMirror type) {
        return type.getKind() == TypeKind.TYPEVAR
                && !SourceVersion.isIdentifier(((TypeVariable) type).asElement().getSimpleName());
    }
}
