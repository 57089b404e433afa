package deltalang.assist;

import deltalang.refactor.Nodes;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.UnionType;
import javax.lang.model.type.WildcardType;

/** Writes what javac knows of an element for a person to read: simple names, and no word of generated classes. */
final class Signatures {
    private Signatures() {}

    /** With its {@code type}, which may be that of a member of a parameterised type. */
    static String of(Element element, TypeMirror type) {
        if (element instanceof ExecutableElement function && type instanceof ExecutableType shape) {
            String head = function.getKind() == ElementKind.CONSTRUCTOR
                    ? Nodes.owner(function).getSimpleName().toString()
                    : of(shape.getReturnType()) + " " + function.getSimpleName();
            String thrown = shape.getThrownTypes().isEmpty() ? "" : " throws " + list(shape.getThrownTypes());
            return head + parameters(function, shape) + thrown;
        }
        return switch (element) {
            case PackageElement named -> "package " + named.getQualifiedName();
            case TypeElement _ ->
                element.getKind().name().toLowerCase(Locale.ROOT).replace("annotation_type", "@interface") + " "
                        + of(type);
            case TypeParameterElement _ -> "<" + element.getSimpleName() + ">";
            default -> of(type) + " " + element.getSimpleName();
        };
    }

    static String parameters(ExecutableElement function, ExecutableType shape) {
        StringJoiner text = new StringJoiner(", ", "(", ")");
        List<? extends TypeMirror> types = shape.getParameterTypes();
        for (int i = 0; i < Math.min(types.size(), function.getParameters().size()); i++) {
            String type = of(types.get(i));
            String name = function.getParameters().get(i).getSimpleName().toString();
            // A class file seldom has the names, and javac makes these up.
            text.add((function.isVarArgs() && i == types.size() - 1 ? type.replaceFirst("\\[]$", "...") : type)
                    + (name.matches("arg\\d+") ? "" : " " + name));
        }
        return text.toString();
    }

    static String of(TypeMirror type) {
        return switch (type.getKind()) {
            case DECLARED, ERROR -> {
                DeclaredType declared = (DeclaredType) type;
                String name = declared.asElement().getSimpleName().toString();
                if (name.isEmpty() && declared.asElement() instanceof TypeElement anonymous) {
                    yield of(
                            anonymous.getInterfaces().isEmpty()
                                    ? anonymous.getSuperclass()
                                    : anonymous.getInterfaces().getFirst());
                }
                yield name
                        + (declared.getTypeArguments().isEmpty() ? "" : "<" + list(declared.getTypeArguments()) + ">");
            }
            case ARRAY -> of(((ArrayType) type).getComponentType()) + "[]";
            case WILDCARD -> {
                WildcardType wildcard = (WildcardType) type;
                yield wildcard.getExtendsBound() != null
                        ? "? extends " + of(wildcard.getExtendsBound())
                        : wildcard.getSuperBound() != null ? "? super " + of(wildcard.getSuperBound()) : "?";
            }
            case TYPEVAR -> {
                String name = ((TypeVariable) type).asElement().getSimpleName().toString();
                yield SourceVersion.isIdentifier(name) ? name : "?";
            }
            case INTERSECTION ->
                ((IntersectionType) type)
                        .getBounds().stream().map(Signatures::of).collect(Collectors.joining(" & "));
            case UNION ->
                ((UnionType) type)
                        .getAlternatives().stream().map(Signatures::of).collect(Collectors.joining(" | "));
            default -> type.getKind().name().toLowerCase(Locale.ROOT);
        };
    }

    private static String list(List<? extends TypeMirror> types) {
        return types.stream().map(Signatures::of).collect(Collectors.joining(", "));
    }
}
