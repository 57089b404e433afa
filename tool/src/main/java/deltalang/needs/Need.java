package deltalang.needs;

import deltalang.syntax.Literals;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a function takes from its surroundings.
 *
 * @param argument empty, {@code *}, a string literal with its quotes, or a field's dotted name. In an inferred field's
 *     name a colon parts what is shown from the package and outer types before it.
 * @param required whether a person wrote this variable or property without its {@code ?}
 */
public record Need(Kind kind, String argument, boolean required) implements Comparable<Need> {
    /** In the order in which needs are listed. */
    public enum Kind {
        FILES,
        NETWORK,
        PROCESS,
        CONSOLE,
        CLOCK,
        RANDOM,
        REFLECTION,
        ENV,
        PROPERTY,
        LIB,
        READS,
        WRITES;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static final String ANY = "*";
    static final String NOTHING = "nothing";
    static final Need REFLECTION = new Need(Kind.REFLECTION, "", false);

    /** Reads the spelling of {@link NeedsClause}, and throws {@link IllegalArgumentException} on any other. */
    static Need parse(String text) {
        int open = text.indexOf('(');
        Kind kind = Kind.valueOf((open < 0 ? text : text.substring(0, open)).toUpperCase(Locale.ROOT));
        if (open < 0) {
            return new Need(kind, "", false);
        }
        if (!text.endsWith(")")) {
            throw new IllegalArgumentException("not a need: " + text);
        }
        boolean optional = text.endsWith("?)");
        String argument = text.substring(open + 1, text.length() - (optional ? 2 : 1));
        boolean named = (kind == Kind.ENV || kind == Kind.PROPERTY) && !argument.equals(ANY);
        return new Need(kind, argument, named && !optional);
    }

    static List<Need> parseAll(List<String> texts) {
        return texts.stream()
                .filter(text -> !text.equals(NOTHING))
                .map(Need::parse)
                .toList();
    }

    /** A variable, property or library; any of its kind if the name is not known. */
    static Need named(Kind kind, @Nullable String name) {
        return new Need(kind, name == null ? ANY : Literals.quote(name), false);
    }

    /** As a clause has them. */
    public static String join(Collection<Need> needs) {
        return needs.isEmpty()
                ? NOTHING
                : needs.stream().map(Need::toString).distinct().collect(Collectors.joining(", "));
    }

    /** The name of the variable, property, library or field. */
    String name() {
        return isState() ? argument.replace(":", "") : Literals.read(argument).orElse(argument);
    }

    boolean isState() {
        return kind == Kind.READS || kind == Kind.WRITES;
    }

    Need optional() {
        return new Need(kind, argument, false);
    }

    /** Whether a clause that lists this one allows the other. */
    boolean allows(Need other) {
        if (kind != other.kind) {
            return false;
        }
        return isState()
                ? ("." + other.name()).endsWith("." + name())
                : argument.equals(ANY) || argument.equals(other.argument);
    }

    /** What {@link #parse} reads back unchanged. */
    String stored() {
        boolean optional = (kind == Kind.ENV || kind == Kind.PROPERTY) && !required && !argument.equals(ANY);
        return argument.isEmpty() ? kind.word() : kind.word() + "(" + argument + (optional ? "?)" : ")");
    }

    @Override
    public int compareTo(Need other) {
        return kind == other.kind ? toString().compareTo(other.toString()) : kind.compareTo(other.kind);
    }

    @Override
    public String toString() {
        return isState() ? kind.word() + "(" + argument.substring(argument.indexOf(':') + 1) + ")" : stored();
    }
}
