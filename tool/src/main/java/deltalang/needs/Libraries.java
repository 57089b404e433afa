package deltalang.needs;

import deltalang.compiler.Program;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;

/** Says where a class comes from, and what the members of those that are not the program's own need. */
final class Libraries {
    private enum Home {
        OWN,
        JDK,
        LIBRARY
    }

    /** A class's home. Only a library has a {@code name}, and only one that Delta built has {@code carried} needs. */
    private record Whence(Home home, String name, @Nullable Carried carried) {}

    private record Use(ExecutableElement method, TypeElement receiver) {}

    private static final Whence OWN = new Whence(Home.OWN, "", null);
    private static final Whence JDK = new Whence(Home.JDK, "", null);

    private final Elements elements;
    private final Types types;
    private final Map<Path, String> names = new LinkedHashMap<>();
    private final Map<Element, Whence> homes = new HashMap<>();
    private final Map<Use, List<Need>> ofJdk = new HashMap<>();

    Libraries(Elements elements, Types types, Program program) {
        this.elements = elements;
        this.types = types;
        program.libraryNames()
                .forEach((path, name) -> names.put(path.toAbsolutePath().normalize(), name));
    }

    /** Each {@code group:artifact} that the program is compiled against. */
    Set<String> names() {
        Set<String> all = new TreeSet<>(names.values());
        homes.values().stream().filter(each -> each.home() == Home.LIBRARY).forEach(each -> all.add(each.name()));
        return all;
    }

    /** Empty unless the class is a library's. */
    String name(Element type) {
        return whence(type).name();
    }

    boolean isOwn(Element type) {
        return whence(type).home() == Home.OWN;
    }

    boolean isJdk(Element type) {
        return whence(type).home() == Home.JDK;
    }

    /** Whether Delta made this class of a library to hold or to front its top-level code. */
    boolean isTopLevel(Element type) {
        return whence(type).carried() instanceof Carried carried && carried.topLevel();
    }

    Carried.Entry carried(Element member) {
        Element type = member instanceof TypeElement ? member : Hierarchy.around(member);
        return whence(type).carried() instanceof Carried carried
                ? carried.entries().getOrDefault(key(member), Carried.Entry.NONE)
                : Carried.Entry.NONE;
    }

    /** What names a member, or a class's start, among the needs that its class carries. */
    String key(Element member) {
        return switch (member) {
            case ExecutableElement function ->
                function.getParameters().stream()
                        .map(each -> erased(each.asType()))
                        .collect(Collectors.joining(",", function.getSimpleName() + "(", ")"));
            case TypeElement _ -> "<clinit>";
            default -> member.getSimpleName().toString();
        };
    }

    /** javac's own text for a type holds its annotations. */
    private String erased(TypeMirror type) {
        return switch (types.erasure(type)) {
            case ArrayType array -> erased(array.getComponentType()) + "[]";
            case DeclaredType declared ->
                ((TypeElement) declared.asElement()).getQualifiedName().toString();
            case TypeMirror primitive -> primitive.getKind().name().toLowerCase(Locale.ROOT);
        };
    }

    /** Of reading a static field, or of starting a class. */
    List<Fact> facts(Element fieldOrClass) {
        boolean start = fieldOrClass instanceof TypeElement;
        Whence whence = whence(start ? fieldOrClass : Hierarchy.ownerOf(fieldOrClass));
        return switch (whence.home()) {
            case OWN -> List.of();
            case JDK ->
                start
                        ? List.of()
                        : named(JdkTable.ofField(jdkClass(Hierarchy.ownerOf(fieldOrClass)), key(fieldOrClass)), null);
            case LIBRARY -> start && whence.carried() == null ? List.of() : ofLibrary(fieldOrClass, whence);
        };
    }

    /**
     * Of calling a method.
     *
     * @param name its first argument, if that is a constant
     */
    List<Fact> facts(ExecutableElement method, TypeElement receiver, @Nullable String name) {
        Whence whence = whence(Hierarchy.ownerOf(method));
        if (whence.home() == Home.JDK) {
            return named(ofJdk.computeIfAbsent(new Use(method, receiver), this::ofJdk), name);
        }
        for (AnnotationMirror annotation : method.getAnnotationMirrors()) {
            if (annotation.getAnnotationType().asElement().toString().equals("delta.Needs")) {
                return named(annotated(annotation), name);
            }
        }
        return ofLibrary(method, whence);
    }

    private List<Fact> ofLibrary(Element member, Whence whence) {
        Need library = Need.named(Need.Kind.LIB, whence.name());
        return whence.carried() == null
                ? List.of(Fact.of(library))
                : carried(member).needs().stream()
                        .map(need -> new Fact(need, library))
                        .toList();
    }

    /** In Delta's own library, {@code env(*)} is the variable that the first argument names. */
    private static List<Need> annotated(AnnotationMirror annotation) {
        return annotation.getElementValues().values().stream()
                .flatMap(value -> ((List<?>) value.getValue()).stream())
                .map(word -> Need.parse(
                        ((AnnotationValue) word).getValue().toString().replace(Need.ANY, JdkTable.FIRST_ARGUMENT)))
                .toList();
    }

    private static List<Fact> named(List<Need> needs, @Nullable String name) {
        return needs.isEmpty()
                ? List.of()
                : needs.stream()
                        .map(need -> Fact.of(
                                need.argument().equals(JdkTable.FIRST_ARGUMENT)
                                        ? Need.named(need.kind(), name)
                                        : need.optional()))
                        .toList();
    }

    private List<Need> ofJdk(Use use) {
        ExecutableElement method = use.method();
        List<String> parameters = method.getParameters().stream()
                .map(each -> erased(each.asType()).replaceFirst(".*\\.", ""))
                .toList();
        String name = method.getKind() == ElementKind.CONSTRUCTOR
                ? "new"
                : method.getSimpleName().toString();
        JdkTable.JdkClass owner = jdkClass(Hierarchy.ownerOf(method));
        boolean inherited = isJdk(use.receiver()) && !Hierarchy.isObject(Hierarchy.ownerOf(method));
        return JdkTable.ofMethod(owner, inherited ? jdkClass(use.receiver()) : owner, name, parameters);
    }

    private JdkTable.JdkClass jdkClass(TypeElement type) {
        String packageName = elements.getPackageOf(type).getQualifiedName().toString();
        boolean plain = type.getKind() == ElementKind.ENUM
                || types.isSubtype(
                        type.asType(),
                        elements.getTypeElement("java.lang.Throwable").asType());
        String name = type.getQualifiedName().toString();
        return new JdkTable.JdkClass(
                packageName, packageName.isEmpty() ? name : name.substring(packageName.length() + 1), plain);
    }

    private Whence whence(Element type) {
        return homes.computeIfAbsent(type, this::locate);
    }

    private Whence locate(Element type) {
        JavaFileObject file = elements.getFileObjectOf(type);
        if (file == null || file.getKind() == JavaFileObject.Kind.SOURCE) {
            return OWN;
        }
        String address = file.toUri().toString();
        if (!address.matches("(jar:)?file:.*") || address.contains("/ct.sym!")) {
            return JDK;
        }
        Path path =
                Path.of(URI.create(address.replaceFirst("^jar:(.*)!/.*", "$1"))).normalize();
        String name = names.entrySet().stream()
                .filter(entry -> path.startsWith(entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseGet(() -> "unknown:" + String.valueOf(path.getFileName()).replaceFirst("\\.jar$", ""));
        try (InputStream in = file.openInputStream()) {
            return new Whence(Home.LIBRARY, name, Carried.in(in.readAllBytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
