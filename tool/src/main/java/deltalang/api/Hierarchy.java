package deltalang.api;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An API with what its types inherit, from each other and from the JDK and the libraries beneath it. */
public final class Hierarchy {
    /** Finds the classes that an API stands on, by binary name. */
    @FunctionalInterface
    public interface Outside {
        @Nullable
        ApiType type(String binaryName);
    }

    /**
     * A member as some type has it.
     *
     * @param member with the type arguments that the way up to its owner gives it
     * @param descriptors under which old binaries find it: its own, and those of what it overrides
     */
    public record Seen(ApiType owner, ApiMember declared, ApiMember member, Set<String> descriptors) {}

    private final Api api;
    private final Outside outside;
    private final Map<String, Map<String, TypeRef.Named>> supertypes = new HashMap<>();

    public Hierarchy(Api api, Outside outside) {
        this.api = api;
        this.outside = outside;
    }

    public Api api() {
        return api;
    }

    public Outside outside() {
        return outside;
    }

    public Hierarchy of(Api other) {
        return new Hierarchy(other, outside);
    }

    public @Nullable ApiType type(String binaryName) {
        return api.type(binaryName) instanceof ApiType own ? own : outside.type(binaryName);
    }

    /** The type that Java code means by a qualified name. */
    public @Nullable ApiType typeNamed(String sourceName) {
        int dot = sourceName.lastIndexOf('.');
        if (type(sourceName) instanceof ApiType plain) {
            return plain;
        }
        return dot > 0 && typeNamed(sourceName.substring(0, dot)) instanceof ApiType outer
                ? type(outer.name() + "$" + sourceName.substring(dot + 1))
                : null;
    }

    /** All of them by name, with their arguments: the classes from the nearest up to Object, then the interfaces. */
    public Map<String, TypeRef.Named> supertypes(ApiType type) {
        if (supertypes.get(type.name()) instanceof Map<String, TypeRef.Named> known) {
            return known;
        }
        // Should the types go round in a circle, this ends it.
        supertypes.put(type.name(), Map.of());
        Map<String, TypeRef.Named> all = new LinkedHashMap<>();
        for (TypeRef direct : directSupertypes(type)) {
            if (direct instanceof TypeRef.Named named) {
                all.putIfAbsent(named.name(), named);
                if (type(named.name()) instanceof ApiType above) {
                    Map<String, TypeRef> arguments = arguments(named, above);
                    supertypes(above)
                            .forEach((name, further) -> all.putIfAbsent(name, (TypeRef.Named)
                                    (isRaw(named, above) ? further.raw() : further.with(arguments))));
                }
            }
        }
        supertypes.put(type.name(), all);
        return all;
    }

    private static List<TypeRef> directSupertypes(ApiType type) {
        List<TypeRef> direct = new ArrayList<>(type.supertypes());
        if (type.header().superclass() == null && !type.name().equals(TypeRef.Named.OBJECT.name())) {
            direct.addFirst(
                    switch (type.kind()) {
                        case ENUM -> new TypeRef.Named("java.lang.Enum", List.of(TypeRef.Named.of(type.name())), null);
                        case RECORD -> TypeRef.Named.of("java.lang.Record");
                        case CLASS, INTERFACE, ANNOTATION -> TypeRef.Named.OBJECT;
                    });
        }
        return direct;
    }

    /** What a use of a type gives for each of its variables. */
    public static Map<String, TypeRef> arguments(TypeRef.Named use, ApiType type) {
        Map<String, TypeRef> arguments = new HashMap<>();
        List<TypeParameter> variables = type.header().typeParameters();
        for (int i = 0; i < variables.size(); i++) {
            arguments.put(
                    variables.get(i).name(),
                    i < use.arguments().size()
                            ? use.arguments().get(i)
                            : Api.erasure(new TypeRef.Variable(variables.get(i).name()), variables));
        }
        return arguments;
    }

    private static boolean isRaw(TypeRef.Named use, ApiType type) {
        return use.arguments().isEmpty() && !type.header().typeParameters().isEmpty();
    }

    public boolean isSubclass(String name, String of) {
        return name.equals(of)
                || of.equals(TypeRef.Named.OBJECT.name())
                || (type(name) instanceof ApiType type && supertypes(type).containsKey(of));
    }

    /** Its own members and those that it inherits, by {@link #key}. */
    public Map<String, Seen> members(ApiType type) {
        Map<String, Seen> all = new LinkedHashMap<>();
        type.members().forEach(member -> add(type, type, member, member, all));
        for (TypeRef.Named use : supertypes(type).values()) {
            if (type(use.name()) instanceof ApiType above) {
                for (ApiMember member : above.members()) {
                    if (isInherited(member, above, type)) {
                        add(type, above, member, asMemberOf(use, above, member), all);
                    }
                }
            }
        }
        return all;
    }

    private static boolean isInherited(ApiMember member, ApiType from, ApiType by) {
        return !(member instanceof ApiMethod method)
                || !(method.isConstructor()
                        || (from.isInterface() && method.is(Flag.STATIC))
                        || (by.isInterface() && method.is(Flag.PROTECTED)));
    }

    private static ApiMember asMemberOf(TypeRef.Named use, ApiType owner, ApiMember member) {
        // A method's own variables get names that no argument can hold.
        ApiMember apart = member instanceof ApiMethod method ? method.withNumberedVariables() : member;
        Map<String, TypeRef> arguments = arguments(use, owner);
        return apart.map(each -> each.with(arguments));
    }

    private void add(ApiType type, ApiType owner, ApiMember declared, ApiMember member, Map<String, Seen> all) {
        String key = key(type, member);
        Seen nearer = all.get(key);
        Set<String> descriptors = new HashSet<>(nearer == null ? Set.of() : nearer.descriptors());
        descriptors.add(descriptor(owner, declared));
        // An interface may repeat a method of Object, which every implementer has.
        boolean wins = nearer == null
                || (nearer.owner().isInterface() && !owner.isInterface())
                || (nearer.owner().isInterface()
                        && owner.isInterface()
                        && isSubclass(owner.name(), nearer.owner().name()));
        all.put(
                key,
                wins || nearer == null
                        ? new Seen(owner, declared, member, descriptors)
                        : new Seen(nearer.owner(), nearer.declared(), nearer.member(), descriptors));
    }

    /** What two members of a type may not share: a field's name, or a method's with its erased parameters. */
    public String key(ApiType type, ApiMember member) {
        if (!(member instanceof ApiMethod method)) {
            return member.name();
        }
        List<TypeParameter> variables = api.variablesOf(type, member);
        return method.parameters().stream()
                .map(each -> Api.erasure(each.type(), variables).source())
                .collect(joining(", ", member.name() + "(", ")"));
    }

    public String descriptor(ApiType owner, ApiMember member) {
        return switch (member) {
            case ApiMethod method -> Descriptors.of(api, owner, method).descriptorString();
            case ApiField field ->
                Descriptors.of(Api.erasure(field.type(), api.variablesOf(owner, field)))
                        .descriptorString();
        };
    }

    /** Whether a dependent can have a subtype of it. */
    public static boolean isExtensible(ApiType type) {
        return !type.is(Flag.SEALED)
                && !type.is(Flag.FINAL)
                && (type.kind() == ApiType.Kind.INTERFACE
                        || (type.kind() == ApiType.Kind.CLASS
                                && type.methods().stream().anyMatch(ApiMethod::isConstructor)));
    }

    /** Whether a dependent can override it in a direct subtype of this type. */
    public static boolean isOverridable(ApiType type, ApiMember member) {
        return member instanceof ApiMethod method
                && !method.isConstructor()
                && !method.is(Flag.STATIC)
                && !method.is(Flag.FINAL)
                && isExtensible(type);
    }

    /** Whether a dependent can override it, through its owner or through any subtype. */
    public boolean isOpen(ApiType owner, ApiMember member) {
        return api.types().values().stream()
                .anyMatch(type ->
                        isOverridable(type, member) && api.isVisible(type) && isSubclass(type.name(), owner.name()));
    }

    /** Whether a dependent can use it, through its owner or through any subtype. */
    public boolean isReached(ApiType owner, ApiMember member) {
        return Stream.concat(Stream.of(owner), api.types().values().stream())
                .anyMatch(type -> (member.is(Flag.PUBLIC) || isExtensible(type))
                        && api.isVisible(type)
                        && isSubclass(type.name(), owner.name()));
    }

    /** The API's methods that override this one or that it overrides, and so on, with itself first. */
    public List<Seen> family(ApiType owner, ApiMethod method) {
        List<Seen> family = new ArrayList<>(List.of(new Seen(owner, method, method, Set.of())));
        List<Seen> others = new ArrayList<>();
        for (ApiType type : isVirtual(method) ? api.types().values() : List.<ApiType>of()) {
            type.methods().stream()
                    .filter(other -> other.name().equals(method.name()) && isVirtual(other))
                    .filter(_ -> !type.name().equals(owner.name()))
                    .forEach(other -> others.add(new Seen(type, other, other, Set.of())));
        }
        for (int i = 0; i < family.size(); i++) {
            Seen known = family.get(i);
            List<Seen> joining = others.stream()
                    .filter(other -> overrides(other, known) || overrides(known, other))
                    .toList();
            others.removeAll(joining);
            family.addAll(joining);
        }
        return family;
    }

    private boolean overrides(Seen below, Seen above) {
        return supertypes(below.owner()).get(above.owner().name()) instanceof TypeRef.Named use
                && key(below.owner(), below.declared())
                        .equals(key(below.owner(), asMemberOf(use, above.owner(), above.declared())));
    }

    private static boolean isVirtual(ApiMethod method) {
        return !method.isConstructor() && !method.is(Flag.STATIC);
    }
}
