package deltalang.syntax;

import deltalang.text.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a person names a unit. Its {@code toString} is the text that parses back to it. */
public sealed interface UnitName {
    /** Refuses a text that is not one name. */
    static UnitName parse(String text) {
        Source source = new Source(StatementParser.COMMAND_LINE, text);
        return new StatementParser(source, Tokens.of(text), 0).wholeName();
    }

    /** A file, a folder or a glob, in quotes: {@code "src/legacy/**"}. */
    record Files(String pattern) implements UnitName {
        @Override
        public String toString() {
            return Literals.quote(pattern);
        }
    }

    /**
     * A declaration, by the last parts of its full name: {@code Cart.new(int)}.
     *
     * @param parameters the parameter types, or null where no parentheses were written
     * @param file after {@code in}, for declarations that only their file tells apart
     */
    record Dotted(
            List<String> parts,
            @Nullable List<String> parameters,
            @Nullable String file) implements UnitName {
        public static Dotted of(String dotted) {
            return new Dotted(List.of(dotted.split("\\.", -1)), null, null);
        }

        public String simpleName() {
            return parts.getLast();
        }

        @Override
        public String toString() {
            return String.join(".", parts)
                    + (parameters == null ? "" : "(" + String.join(", ", parameters) + ")")
                    + (file == null ? "" : " in " + Literals.quote(file));
        }
    }
}
