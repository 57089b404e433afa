package deltalang.needs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Which of the program's classes stand below a type, and which method each of them has for one of its methods. */
final class Hierarchy {
    private final Elements elements;
    private final Types types;
    private final Map<TypeElement, List<TypeElement>> below = new HashMap<>();
    private final Map<TypeElement, Set<TypeElement>> above = new HashMap<>();
    private final Map<TypeElement, Map<Name, List<ExecutableElement>>> methods = new HashMap<>();

    Hierarchy(Elements elements, Types types) {
        this.elements = elements;
        this.types = types;
    }

    void add(TypeElement type) {
        above(type)
                .forEach(parent ->
                        below.computeIfAbsent(parent, _ -> new ArrayList<>()).add(type));
    }

    /** The program's own types that are, or extend, this one. */
    List<TypeElement> below(TypeElement type) {
        return below.getOrDefault(type, List.of());
    }

    /** The type, its superclasses from the nearest on, and then its interfaces. */
    Set<TypeElement> above(TypeElement type) {
        Set<TypeElement> known = above.get(type);
        if (known != null) {
            return known;
        }
        Set<TypeElement> all = new LinkedHashSet<>(List.of(type));
        above.put(type, all);
        for (TypeMirror parent : types.directSupertypes(type.asType())) {
            if (classOf(parent) instanceof TypeElement element) {
                all.addAll(above(element));
            }
        }
        return all;
    }

    boolean isA(TypeElement type, String qualifiedName) {
        return above(type).stream().anyMatch(each -> each.getQualifiedName().contentEquals(qualifiedName));
    }

    /** The class of a type or of its bound; null for a primitive, an array or an unknown type. */
    @Nullable
    TypeElement classOf(TypeMirror type) {
        return switch (type.getKind()) {
            case DECLARED -> (TypeElement) ((DeclaredType) type).asElement();
            case TYPEVAR, INTERSECTION, UNION, WILDCARD ->
                types.erasure(type) instanceof DeclaredType bound && bound.getKind() == TypeKind.DECLARED
                        ? (TypeElement) bound.asElement()
                        : null;
            default -> null;
        };
    }

    /** The method that runs when {@code method} is called on an object of just this class. */
    ExecutableElement implementation(TypeElement type, ExecutableElement method) {
        ExecutableElement best = method;
        for (TypeElement owner : above(type)) {
            for (ExecutableElement candidate : methods(owner).getOrDefault(method.getSimpleName(), List.of())) {
                if (candidate.equals(method) || overrides(candidate, method, type)) {
                    if (!owner.getKind().isInterface() && !(type.getKind().isInterface() && isObject(owner))) {
                        return candidate;
                    }
                    TypeElement holder = ownerOf(best);
                    best = above(owner).contains(holder) || best.equals(method) ? candidate : best;
                }
            }
        }
        return best;
    }

    /** javac's own test denies that an abstract or a default method stands in for one of another interface. */
    private boolean overrides(ExecutableElement candidate, ExecutableElement method, TypeElement type) {
        return candidate.getParameters().size() == method.getParameters().size()
                && (elements.overrides(candidate, method, type)
                        || elements.overrides(candidate, method, ownerOf(candidate)));
    }

    /** The methods above its class that this one overrides. */
    List<ExecutableElement> overridden(ExecutableElement method) {
        TypeElement owner = ownerOf(method);
        return above(owner).stream()
                .flatMap(parent -> methods(parent).getOrDefault(method.getSimpleName(), List.of()).stream())
                .filter(other -> !other.equals(method) && elements.overrides(method, other, owner))
                .toList();
    }

    /** The instance methods of a type and of all above it. */
    Stream<ExecutableElement> inherited(TypeElement type) {
        return above(type).stream().flatMap(this::declared);
    }

    Stream<ExecutableElement> declared(TypeElement type) {
        return methods(type).values().stream().flatMap(List::stream);
    }

    /** The nearest instance method of this name that takes no argument. */
    @Nullable
    ExecutableElement find(TypeElement type, String name) {
        Name wanted = elements.getName(name);
        return above(type).stream()
                .flatMap(owner -> methods(owner).getOrDefault(wanted, List.of()).stream())
                .filter(method -> method.getParameters().isEmpty())
                .findFirst()
                .orElse(null);
    }

    /** The method that a lambda of this interface implements. */
    @Nullable
    ExecutableElement functionOf(TypeElement type) {
        return inherited(type)
                .filter(method -> method.getModifiers().contains(Modifier.ABSTRACT))
                .filter(method -> implementation(type, method).equals(method) && !isObjects(method))
                .findFirst()
                .orElse(null);
    }

    static TypeElement ownerOf(Element member) {
        return (TypeElement) around(member);
    }

    /** What encloses anything but a package. */
    static Element around(Element element) {
        return Objects.requireNonNull(element.getEnclosingElement());
    }

    static boolean isObject(Element type) {
        return type instanceof TypeElement named && named.getQualifiedName().contentEquals("java.lang.Object");
    }

    /** Whether this is {@code toString}, {@code equals} or {@code hashCode}, of whichever class. */
    static boolean isObjects(ExecutableElement method) {
        Name name = method.getSimpleName();
        int count = method.getParameters().size();
        return !method.getModifiers().contains(Modifier.STATIC)
                && (count == 0
                        ? name.contentEquals("toString") || name.contentEquals("hashCode")
                        : count == 1 && name.contentEquals("equals"));
    }

    static boolean isVirtual(ExecutableElement method) {
        Set<Modifier> modifiers = method.getModifiers();
        return method.getKind() == ElementKind.METHOD
                && !modifiers.contains(Modifier.STATIC)
                && !modifiers.contains(Modifier.PRIVATE);
    }

    private Map<Name, List<ExecutableElement>> methods(TypeElement type) {
        return methods.computeIfAbsent(
                type,
                _ -> ElementFilter.methodsIn(type.getEnclosedElements()).stream()
                        .filter(Hierarchy::isVirtual)
                        .collect(Collectors.groupingBy(
                                Element::getSimpleName, LinkedHashMap::new, Collectors.toList())));
    }
}
