package deltalang.api;

import deltalang.problem.Problem;
import deltalang.syntax.TopLevel;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads an API from class files. */
public final class ApiReader {
    private ApiReader() {}

    /**
     * Refuses a class file that is damaged.
     *
     * @param files by their path in a jar. Those that are no class files, or are under {@code META-INF}, are passed over.
     */
    public static Api read(Map<String, byte[]> files) {
        return all(files).reachedFrom(_ -> true);
    }

    /** As {@link #read}, but if a module's declaration is among the files, only what it exports to everyone. */
    public static Api exported(Map<String, byte[]> files) {
        Optional<Set<String>> exports = files.entrySet().stream()
                .filter(file -> file.getKey().matches("(META-INF/versions/\\d+/)?module-info\\.class"))
                .findFirst()
                .flatMap(file -> guarded(file.getKey(), () -> exports(file.getValue())));
        return all(files).reachedFrom(type -> exports.isEmpty() || exports.get().contains(type.packageName()));
    }

    /** One class, whatever its access; null if Java code has no name for it. */
    public static @Nullable ApiType type(String path, byte[] classFile) {
        return guarded(path, () -> Optional.ofNullable(new ClassReading(classFile).type()))
                .orElse(null);
    }

    private static Optional<Set<String>> exports(byte[] declaration) {
        return ClassFile.of()
                .parse(declaration)
                .findAttribute(Attributes.module())
                .map(module -> module.exports().stream()
                        .filter(each -> each.exportsTo().isEmpty())
                        .map(each -> each.exportedPackage().asSymbol().name())
                        .collect(Collectors.toSet()));
    }

    private static Api all(Map<String, byte[]> files) {
        Map<String, ApiType> types = new HashMap<>();
        files.forEach((path, bytes) -> {
            if (path.endsWith(".class") && !path.startsWith("META-INF/") && type(path, bytes) instanceof ApiType type) {
                types.put(type.name(), type);
            }
        });
        return Api.of(types.values().stream()
                .map(type -> type.is(Flag.FRONT) ? withItsFields(type, types) : type)
                .toList());
    }

    /** A front inherits each field that is no constant from an interface of its own. */
    private static ApiType withItsFields(ApiType front, Map<String, ApiType> types) {
        List<ApiMember> members = new ArrayList<>(front.members());
        for (TypeRef holder : front.supertypes()) {
            if (holder instanceof TypeRef.Named named && types.get(named.name()) instanceof ApiType type) {
                members.addAll(type.members());
            }
        }
        return front(front.packageName()).withMembers(members);
    }

    /** A package's front, with no members yet. */
    public static ApiType front(String packageName) {
        return new ApiType(
                ApiText.header("@front public final class " + packageName + "." + TopLevel.FRONT), List.of());
    }

    private static <T> T guarded(String path, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (IllegalArgumentException | IndexOutOfBoundsException | ClassCastException damaged) {
            throw Problem.error(ApiCode.DAMAGED_CLASS, path, String.valueOf(damaged.getMessage()))
                    .refusal();
        }
    }
}
