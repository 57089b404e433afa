package deltalang.syntax;

import deltalang.text.Lines;
import java.util.Optional;

/** Java's string literals, read and written. */
public final class Literals {
    private Literals() {}

    /** What a string or text block stands for; empty if it is unclosed or has a bad escape. */
    public static Optional<String> value(String token) {
        int quotes = token.startsWith("\"\"\"") ? 3 : 1;
        if (token.length() < 2 * quotes || !token.endsWith("\"".repeat(quotes))) {
            return Optional.empty();
        }
        try {
            String body = quotes == 3 ? textBlockBody(token) : token.substring(1, token.length() - 1);
            return Optional.of(body.translateEscapes());
        } catch (IllegalArgumentException badEscape) {
            return Optional.empty();
        }
    }

    /** Reads what {@link #quote} wrote; empty if the text is not one string literal. */
    public static Optional<String> read(String literal) {
        Tokens tokens = Tokens.of(literal);
        return tokens.size() == 1 && tokens.isString(0) ? value(tokens.text(0)) : Optional.empty();
    }

    /** A text block without its quotes and incidental white space, its escapes as written. */
    public static String textBlockBody(String token) {
        String inside = Lines.withLineFeeds(token.substring(3, Math.max(3, token.length() - 3)));
        return inside.substring(inside.indexOf('\n') + 1).stripIndent();
    }

    /** A one-line literal, with no control character in it, that stands for exactly this text. */
    public static String quote(String text) {
        StringBuilder literal = new StringBuilder("\"");
        text.codePoints().forEach(point -> {
            switch (point) {
                case '"' -> literal.append("\\\"");
                case '\\' -> literal.append("\\\\");
                case '\n' -> literal.append("\\n");
                case '\r' -> literal.append("\\r");
                case '\t' -> literal.append("\\t");
                default -> {
                    if (Character.isISOControl(point) || Character.getType(point) == Character.SURROGATE) {
                        literal.append("\\u%04x".formatted(point));
                    } else {
                        literal.appendCodePoint(point);
                    }
                }
            }
        });
        return literal.append('"').toString();
    }
}
