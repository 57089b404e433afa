package deltalang.syntax;

import deltalang.problem.Problem;
import deltalang.text.Source;
import deltalang.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Reads what follows the word {@code needs}, giving each need in one spelling: {@code env("HOME"?)}. */
public final class NeedsClause {
    public static final List<String> NEEDS = List.of(
            "nothing",
            "env",
            "property",
            "files",
            "network",
            "process",
            "console",
            "clock",
            "random",
            "reflection",
            "lib",
            "reads",
            "writes");

    private NeedsClause() {}

    /** The needs in a function's clause, which is refused if it is malformed. A function without one has none. */
    public static List<String> of(Source source, Tokens tokens, Range clause) {
        if (clause.isEmpty()) {
            return List.of();
        }
        Cursor in = new Cursor(source, tokens, clause.from() + 1);
        in.example = "String fetch(URI uri) throws IOException needs network, env(\"TOKEN\") { ... }";
        List<String> needs = read(in, () -> in.take(","));
        if (in.at < clause.to()) {
            throw in.expected("a comma or the function's body");
        }
        return needs;
    }

    static List<String> read(Cursor in, BooleanSupplier takeComma) {
        List<String> needs = new ArrayList<>();
        do {
            needs.add(need(in));
        } while (takeComma.getAsBoolean());
        return needs;
    }

    private static String need(Cursor in) {
        String word = in.tokens.text(in.at);
        if (in.tokens.isWord(in.at) && !NEEDS.contains(word)) {
            String hint = Spelling.nearest(word, NEEDS)
                    .map(near -> "Did you mean `" + near + "`?")
                    .orElse("The needs are " + String.join(", ", NEEDS) + ".");
            throw Problem.error(SyntaxCode.UNKNOWN_NEED, word, hint)
                    .at(in.place())
                    .refusal();
        }
        in.name("a need");
        if (!List.of("env", "property", "lib", "reads", "writes").contains(word)) {
            return word;
        }
        in.expect("(");
        String argument = switch (word) {
            case "reads", "writes" -> in.dottedName("the name of a field");
            case "lib" -> Literals.quote(in.string("\"group:artifact\""));
            default -> in.take("*") ? "*" : Literals.quote(in.string("a name in quotes")) + (in.take("?") ? "?" : "");
        };
        in.expect(")");
        return word + "(" + argument + ")";
    }
}
