package deltalang.data;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The type of a component, as far as the parse can tell. */
sealed interface PartType {
    /** What an enum constant has in the place of a type. */
    static PartType none() {
        return new Foreign("", List.of(), List.of());
    }

    /** The simple name that it had where it was written. */
    String name();

    List<PartType> arguments();

    /** A type that the history follows. */
    record Own(Ancestry ancestry, String name, List<PartType> arguments) implements PartType {}

    /**
     * A primitive, or a type of the JDK or of a library.
     *
     * @param candidates the qualified names that the file's imports allow
     */
    record Foreign(String spelt, List<String> candidates, List<PartType> arguments) implements PartType {
        @Override
        public String name() {
            return spelt.substring(spelt.lastIndexOf('.') + 1);
        }
    }

    record Variable(String name, int index) implements PartType {
        @Override
        public List<PartType> arguments() {
            return List.of();
        }
    }

    record Array(PartType element) implements PartType {
        @Override
        public String name() {
            return "[]";
        }

        @Override
        public List<PartType> arguments() {
            return List.of(element);
        }
    }

    /** As fingerprints spell it, which is for ever. The runtime spells a class's components the same way. */
    default String shape() {
        return spell(type -> type instanceof Variable variable ? Integer.toString(variable.index()) : type.name(), ",");
    }

    /** As a statement would. */
    default String text() {
        return spell(PartType::name, ", ");
    }

    default String spell(Function<PartType, String> names, String separator) {
        if (this instanceof Array(PartType element)) {
            return element.spell(names, separator) + "[]";
        }
        return names.apply(this)
                + (arguments().isEmpty()
                        ? ""
                        : arguments().stream()
                                .map(argument -> argument.spell(names, separator))
                                .collect(joining(separator, "<", ">")));
    }

    /** It and all the types in it. */
    default Stream<PartType> flattened() {
        return Stream.concat(Stream.of(this), arguments().stream().flatMap(PartType::flattened));
    }
}
