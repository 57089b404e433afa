package deltalang.upgrade;

import deltalang.api.Api;
import deltalang.api.ApiMember;
import deltalang.api.ApiMethod;
import deltalang.api.ApiReader;
import deltalang.api.ApiType;
import deltalang.api.Flag;
import deltalang.api.TypeParameter;
import deltalang.api.TypeRef;
import deltalang.refactor.Symbol;
import deltalang.units.ParameterTypes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The types of one version of a library, by their binary names. Those of jars are read when they are asked for. */
final class Shelf {
    private final Supplier<Collection<String>> lister;
    private @Nullable NavigableSet<String> listed;
    private final Function<String, @Nullable ApiType> reader;
    private final Map<String, Optional<ApiType>> known = new HashMap<>();

    private Shelf(Collection<String> names, Function<String, @Nullable ApiType> reader) {
        this(() -> names, reader);
    }

    private Shelf(Supplier<Collection<String>> lister, Function<String, @Nullable ApiType> reader) {
        this.lister = lister;
        this.reader = reader;
    }

    static Shelf of(Api api) {
        return new Shelf(api.types().keySet(), api::type);
    }

    static Shelf of(Archive jar) {
        return new Shelf(
                jar.classes(),
                name -> jar.classFile(name) instanceof byte[] bytes ? ApiReader.type(name, bytes) : null);
    }

    /** An API under other names. Most of a migration's are never looked at, so nothing is done until one is. */
    static Shelf lazy(Api api, UnaryOperator<String> newName) {
        Map<Boolean, Shelf> made = new HashMap<>();
        Supplier<Shelf> shelf = () -> made.computeIfAbsent(true, _ -> of(api).renamed(newName, _ -> true));
        return new Shelf(() -> shelf.get().names(), name -> shelf.get().type(name));
    }

    /** The first to have a name decides. */
    static Shelf of(List<Shelf> shelves) {
        return new Shelf(
                shelves.stream().flatMap(shelf -> shelf.names().stream()).toList(),
                name -> shelves.stream()
                        .filter(shelf -> shelf.has(name))
                        .findFirst()
                        .map(shelf -> shelf.type(name))
                        .orElse(null));
    }

    NavigableSet<String> names() {
        if (listed == null) {
            listed = new TreeSet<>(lister.get());
        }
        return listed;
    }

    boolean has(String name) {
        return names().contains(name);
    }

    Set<String> packages() {
        return names().stream().map(Shelf::packageOf).collect(Collectors.toSet());
    }

    @Nullable
    ApiType type(String name) {
        return known.computeIfAbsent(name, _ -> Optional.ofNullable(has(name) ? reader.apply(name) : null))
                .orElse(null);
    }

    /** The binary name of the type that Java code means by a qualified name. */
    @Nullable
    String binaryName(String qualified) {
        StringBuilder name = new StringBuilder(qualified);
        while (!has(name.toString()) && name.lastIndexOf(".") >= 0) {
            name.setCharAt(name.lastIndexOf("."), '$');
        }
        return has(name.toString()) ? name.toString() : null;
    }

    @Nullable
    ApiType named(String qualified) {
        return binaryName(qualified) instanceof String name ? type(name) : null;
    }

    /** The types inside this one, at any depth. */
    SortedSet<String> inside(String name) {
        return names().subSet(name + "$", name + "%");
    }

    /** The type, and those above it that are the library's. */
    Set<String> withSupertypes(String name) {
        Set<String> all = new LinkedHashSet<>();
        Deque<String> open = new ArrayDeque<>(List.of(name));
        while (!open.isEmpty()) {
            if (type(open.pop()) instanceof ApiType type && all.add(type.name())) {
                type.supertypes().forEach(above -> above.raw().classes().forEach(open::add));
            }
        }
        return all;
    }

    List<ApiMember> members(String owner, String name) {
        return type(owner) instanceof ApiType type
                ? type.members().stream()
                        .filter(member -> member.name().equals(name))
                        .toList()
                : List.of();
    }

    /** Whether a member's parameters are the ones written. Null stands for any. */
    boolean agrees(ApiType owner, ApiMember member, @Nullable List<String> written) {
        if (written == null) {
            return true;
        }
        List<String> erased = erased(owner, member);
        return member instanceof ApiMethod method
                && erased.size() == written.size()
                && IntStream.range(0, erased.size())
                        .allMatch(i -> ParameterTypes.agree(erased.get(i), written.get(i))
                                || ParameterTypes.agree(
                                        method.parameterTypes().get(i).source(), written.get(i)));
    }

    /** The qualified names of a method's erased parameter types. */
    List<String> erased(ApiType owner, ApiMember member) {
        List<ApiType> around = new ArrayList<>(List.of(owner));
        while (around.getLast().header().outer() instanceof String outer && type(outer) instanceof ApiType type) {
            around.add(type);
        }
        List<TypeParameter> variables = Api.of(around).variablesOf(owner, member);
        return member instanceof ApiMethod method
                ? method.parameterTypes().stream()
                        .map(type -> Api.erasure(type, variables).source())
                        .toList()
                : List.of();
    }

    Symbol symbol(ApiType owner, ApiMember member) {
        return new Symbol(
                owner.sourceName(), member.name(), member instanceof ApiMethod ? erased(owner, member) : null);
    }

    Api whole() {
        return Api.of(names().stream().map(this::type).filter(Objects::nonNull).toList());
    }

    /**
     * The same types under other names. Where two get one name, the one that had it is given the other's members too.
     *
     * @param keeps whether a new name is still the library's
     */
    Shelf renamed(UnaryOperator<String> newName, Predicate<String> keeps) {
        if (names().stream().allMatch(name -> newName.apply(name).equals(name))) {
            return this;
        }
        Map<String, List<String>> sources = new HashMap<>();
        for (String name : names()) {
            String to = newName.apply(name);
            if (to.equals(name) || keeps.test(to)) {
                List<String> same = sources.computeIfAbsent(to, _ -> new ArrayList<>());
                same.add(to.equals(name) ? 0 : same.size(), name);
            }
        }
        return new Shelf(
                sources.keySet(),
                name -> sources.getOrDefault(name, List.of()).stream()
                        .map(this::type)
                        .filter(Objects::nonNull)
                        .map(type -> renamed(type, newName))
                        .reduce(this::joined)
                        .orElse(null));
    }

    private static ApiType renamed(ApiType type, UnaryOperator<String> newName) {
        ApiType bare = type.withHeader(type.header().withName(type.name(), null));
        ApiType moved = Api.of(List.of(bare))
                .renamed(newName)
                .types()
                .values()
                .iterator()
                .next();
        int nesting = moved.name().lastIndexOf('$');
        boolean isMember = !moved.name().equals(TypeRef.sourceName(moved.name()))
                && (type.header().outer() != null || !moved.name().equals(type.name()));
        boolean isStatic = isMember && type.kind() == ApiType.Kind.CLASS && !type.isInner();
        return moved.withHeader(moved.header()
                .withName(moved.name(), isMember ? moved.name().substring(0, nesting) : null)
                .withFlags(Flag.STATIC.in(moved.header().flags(), isStatic)));
    }

    private ApiType joined(ApiType first, ApiType second) {
        Set<Symbol> present =
                first.members().stream().map(member -> symbol(first, member)).collect(Collectors.toSet());
        return first.replacing(
                List.of(),
                second.members().stream()
                        .filter(member -> !member.is(Flag.ABSTRACT) && !present.contains(symbol(second, member)))
                        .toList());
    }

    static String packageOf(String name) {
        return name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }

    /** What follows the package and the outer types. */
    static String simpleName(String name) {
        String source = TypeRef.sourceName(name);
        return source.substring(source.lastIndexOf('.') + 1);
    }
}
