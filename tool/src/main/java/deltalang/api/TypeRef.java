package deltalang.api;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A type as a signature has it. Its {@code toString} is the stored form, with binary names. */
public sealed interface TypeRef {
    /** One of Java's eight, or {@code void}. */
    record Primitive(String name) implements TypeRef {
        public static final Primitive VOID = new Primitive("void");
        public static final Set<String> NAMES =
                Set.of("void", "boolean", "byte", "short", "char", "int", "long", "float", "double");

        @Override
        public String toString() {
            return name;
        }
    }

    record Array(TypeRef component) implements TypeRef {
        @Override
        public String toString() {
            return component + "[]";
        }
    }

    record Variable(String name) implements TypeRef {
        @Override
        public String toString() {
            return name;
        }
    }

    /** With {@code lower} it is {@code ? super}. A bare {@code ?} has the upper bound Object. */
    record Wildcard(TypeRef bound, boolean lower) implements TypeRef {
        @Override
        public String toString() {
            return text(this, false);
        }
    }

    /**
     * A class or interface.
     *
     * @param name binary, as in {@code java.util.Map$Entry}
     * @param outer the type around an inner class, only where that has arguments
     */
    record Named(
            String name, List<TypeRef> arguments, @Nullable Named outer) implements TypeRef {
        public static final Named OBJECT = of("java.lang.Object");

        public static Named of(String binaryName) {
            return new Named(binaryName, List.of(), null);
        }

        @Override
        public String toString() {
            return text(this, false);
        }
    }

    /** Java text in which every class is fully qualified. */
    default String source() {
        return text(this, true);
    }

    /** Without type arguments. A variable stays one: {@link Api#erasure} knows its bound. */
    default TypeRef raw() {
        return switch (this) {
            case Named named -> Named.of(named.name());
            case Array(TypeRef component) -> new Array(component.raw());
            case Primitive _, Variable _, Wildcard _ -> this;
        };
    }

    /** With each variable replaced by what the map has for it. */
    default TypeRef with(Map<String, TypeRef> variables) {
        return variables.isEmpty() ? this : map(variable -> variables.getOrDefault(variable.name(), variable), n -> n);
    }

    /** With each class under the binary name that the function gives for it. */
    default TypeRef renamed(UnaryOperator<String> names) {
        return map(variable -> variable, names);
    }

    private TypeRef map(Function<Variable, TypeRef> variables, UnaryOperator<String> names) {
        return switch (this) {
            case Primitive _ -> this;
            case Variable variable -> variables.apply(variable);
            case Array(TypeRef component) -> new Array(component.map(variables, names));
            case Wildcard(TypeRef bound, boolean lower) -> new Wildcard(bound.map(variables, names), lower);
            case Named(String name, List<TypeRef> arguments, var outer) -> {
                String newName = names.apply(name);
                Named around = outer == null ? null : (Named) ((TypeRef) outer).map(variables, names);
                yield new Named(
                        newName,
                        arguments.stream()
                                .map(each -> each.map(variables, names))
                                .toList(),
                        around != null && newName.startsWith(around.name() + "$") ? around : null);
            }
        };
    }

    /** The binary names of the classes in it. */
    default Stream<String> classes() {
        return switch (this) {
            case Primitive _, Variable _ -> Stream.empty();
            case Array(TypeRef component) -> component.classes();
            case Wildcard wildcard -> wildcard.bound().classes();
            case Named named ->
                Stream.concat(
                        Stream.of(named.name()),
                        Stream.<TypeRef>concat(Stream.ofNullable(named.outer()), named.arguments().stream())
                                .flatMap(TypeRef::classes));
        };
    }

    /** A {@code $} that starts or ends a name is taken as part of it, and any other as nesting. */
    static String sourceName(String binaryName) {
        if (binaryName.indexOf('$') < 0 || binaryName.charAt(binaryName.lastIndexOf('.') + 1) == '$') {
            return binaryName;
        }
        return binaryName.replaceAll("(?<!\\$)\\$(?=[^\\d.])(?!.*\\.)", ".");
    }

    private static String text(TypeRef type, boolean source) {
        return switch (type) {
            case Primitive(String name) -> name;
            case Variable(String name) -> name;
            case Array(TypeRef component) -> text(component, source) + "[]";
            case Wildcard(TypeRef bound, boolean lower) ->
                lower
                        ? "? super " + text(bound, source)
                        : bound.equals(Named.OBJECT) ? "?" : "? extends " + text(bound, source);
            case Named(String name, List<TypeRef> arguments, var outer) -> {
                // Stored, a leading dot tells a class of the unnamed package from a variable.
                String head = outer != null
                        ? text(outer, source) + "."
                                + name.substring(outer.name().length() + 1)
                        : source ? sourceName(name) : name.contains(".") ? name : "." + name;
                yield arguments.isEmpty()
                        ? head
                        : arguments.stream().map(each -> text(each, source)).collect(joining(", ", head + "<", ">"));
            }
        };
    }
}
