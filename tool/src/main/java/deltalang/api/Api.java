package deltalang.api;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What dependents can see of a library. Beside its public and protected types it holds the others that these extend,
 * permit or mention, which have no flag of access.
 *
 * @param types by binary name
 */
public record Api(SortedMap<String, ApiType> types) {
    public static final Api EMPTY = of(List.of());

    public Api {
        types = Collections.unmodifiableSortedMap(new TreeMap<>(types));
    }

    public static Api of(Collection<ApiType> all) {
        SortedMap<String, ApiType> types = new TreeMap<>();
        all.forEach(type -> types.put(type.name(), type));
        return new Api(types);
    }

    public @Nullable ApiType type(String binaryName) {
        return types.get(binaryName);
    }

    /** The type that Java code means by a qualified name. */
    public @Nullable ApiType typeNamed(String sourceName) {
        StringBuilder name = new StringBuilder(sourceName);
        for (int dot = name.length(); dot >= 0; dot = name.lastIndexOf(".")) {
            if (dot < name.length()) {
                name.setCharAt(dot, '$');
            }
            if (types.get(name.toString()) instanceof ApiType found) {
                return found;
            }
        }
        return null;
    }

    /** Whether dependents can name it. */
    public boolean isVisible(ApiType type) {
        String outer = type.header().outer();
        return (type.is(Flag.PUBLIC) || type.is(Flag.PROTECTED))
                && (outer == null || (type(outer) instanceof ApiType around && isVisible(around)));
    }

    /** With this type, in place of any of its name. */
    public Api with(ApiType type) {
        SortedMap<String, ApiType> all = new TreeMap<>(types);
        all.put(type.name(), type);
        return new Api(all);
    }

    /** With each class, wherever it stands, under the binary name that the function gives for it. */
    public Api renamed(UnaryOperator<String> names) {
        return of(types.values().stream()
                .map(type -> Stream.concat(Stream.of(type.name()), type.mentions())
                                .allMatch(name -> names.apply(name).equals(name))
                        ? type
                        : new ApiType(
                                type.header().renamed(names),
                                type.members().stream()
                                        .map(member -> member.map(each -> each.renamed(names)))
                                        .toList()))
                .toList());
    }

    /** Only the visible types that the test accepts, and what they lead to. */
    public Api reachedFrom(Predicate<ApiType> isRoot) {
        SortedMap<String, ApiType> reached = new TreeMap<>();
        Deque<ApiType> open = new ArrayDeque<>();
        types.values().stream().filter(this::isVisible).filter(isRoot).forEach(open::add);
        while (!open.isEmpty()) {
            ApiType type = open.pop();
            if (reached.put(type.name(), type) == null) {
                type.mentions()
                        .filter(name -> !reached.containsKey(name))
                        .flatMap(name -> Stream.ofNullable(types.get(name)))
                        .forEach(open::add);
            }
        }
        return new Api(reached);
    }

    /** With overloads in place of optional parameters, as the class files have it. */
    public Api expanded() {
        return of(types.values().stream().map(ApiType::expanded).toList());
    }

    /** With a qualified name replaced wherever a parameter's default has it. */
    public Api respelt(String from, String to) {
        Pattern name = Pattern.compile("(?<![\\w$.\"])" + Pattern.quote(from) + "(?![\\w$])");
        UnaryOperator<List<Parameter>> change = all -> all.stream()
                .map(each -> each.value() == null
                        ? each
                        : each.withValue(name.matcher(each.value()).replaceAll(Matcher.quoteReplacement(to))))
                .toList();
        return of(types.values().stream()
                .map(type -> type.methods().stream()
                                .allMatch(method -> method.expanded().size() == 1)
                        ? type
                        : new ApiType(
                                type.header()
                                        .withComponents(
                                                change.apply(type.header().components())),
                                type.members().stream()
                                        .map(member -> member instanceof ApiMethod method
                                                ? method.withParameters(change.apply(method.parameters()))
                                                : member)
                                        .toList()))
                .toList());
    }

    /** The type parameters that a member of the type can name, innermost first. */
    public List<TypeParameter> variablesOf(ApiType owner, @Nullable ApiMember member) {
        List<TypeParameter> all = new ArrayList<>(member instanceof ApiMethod m ? m.typeParameters() : List.of());
        boolean instance = member == null || !member.is(Flag.STATIC);
        for (ApiType type = instance ? owner : null; type != null; ) {
            all.addAll(type.header().typeParameters());
            type = type.isInner() ? type(String.valueOf(type.header().outer())) : null;
        }
        return all;
    }

    /** The type as the JVM has it, where {@code variables} are in scope. */
    public static TypeRef erasure(TypeRef type, List<TypeParameter> variables) {
        return switch (type) {
            case TypeRef.Array(TypeRef component) -> new TypeRef.Array(erasure(component, variables));
            case TypeRef.Wildcard(TypeRef bound, boolean lower) ->
                lower ? TypeRef.Named.OBJECT : erasure(bound, variables);
            case TypeRef.Variable(String name) -> {
                for (TypeParameter variable : variables) {
                    if (variable.name().equals(name)) {
                        List<TypeParameter> others = new ArrayList<>(variables);
                        others.remove(variable);
                        yield variable.bounds().isEmpty()
                                ? TypeRef.Named.OBJECT
                                : erasure(variable.bounds().getFirst(), others);
                    }
                }
                yield TypeRef.Named.OBJECT;
            }
            case TypeRef.Named _, TypeRef.Primitive _ -> type.raw();
        };
    }
}
