package deltalang.project;

import deltalang.problem.Place;
import deltalang.syntax.Tokens;
import deltalang.text.Lines;
import deltalang.text.Source;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * One of JBang's comment headers: two slashes at the start of a line, then a word in capitals.
 *
 * @param value the rest of the line, up to a trailing comment
 */
public record Header(Source source, String name, Span value, Span line) {
    /** As in JBang, a header may stand on any line of the file. A line of a text block is the program's text. */
    public static List<Header> of(Source source) {
        String text = source.text();
        List<Header> headers = new ArrayList<>();
        for (int at = 0; at < text.length(); at = Lines.startOfNextLine(text, at)) {
            if (!text.startsWith("//", at)) {
                continue;
            }
            int end = Lines.endOfLine(text, at);
            int afterName = at + 2;
            while (afterName < end && isNamePart(text.charAt(afterName))) {
                afterName++;
            }
            if (afterName > at + 3 && (afterName == end || Character.isWhitespace(text.charAt(afterName)))) {
                String rest = text.substring(afterName, end);
                int comment = rest.replace('\t', ' ').concat(" ").indexOf(" // ");
                Span value = new Span(afterName, comment < 0 ? end : afterName + comment);
                headers.add(new Header(source, text.substring(at + 2, afterName), value, new Span(at, end)));
            }
        }
        if (!headers.isEmpty()
                && text.lastIndexOf("\"\"\"", headers.getLast().line.start()) >= 0) {
            Tokens tokens = Tokens.of(text);
            for (int i = 0; i < tokens.size(); i++) {
                if (tokens.isString(i)) {
                    Span string = tokens.span(i);
                    headers.removeIf(each -> each.line.start() > string.start() && each.line.start() < string.end());
                }
            }
        }
        return headers;
    }

    private static boolean isNamePart(char c) {
        return (c >= 'A' && c <= 'Z') || c == '_' || c == ':';
    }

    public String text() {
        return value.of(source.text()).strip();
    }

    public Place place() {
        return Place.of(source, line);
    }

    /** The value's parts, between white space, commas and semicolons that are outside brackets and quotes. */
    public List<Span> items() {
        return split(",;");
    }

    /** The value's parts, between white space that is outside quotes. */
    List<Span> words() {
        return split("");
    }

    private List<Span> split(String separators) {
        String text = source.text();
        List<Span> parts = new ArrayList<>();
        int start = value.start();
        int depth = 0;
        char quote = 0;
        for (int i = start; i < value.end(); i++) {
            char c = text.charAt(i);
            if (quote != 0) {
                quote = c == quote ? 0 : quote;
            } else if (c == '"' || c == '\'') {
                int close = text.indexOf(c, i + 1);
                quote = close > 0 && close < value.end() ? c : 0;
            } else if ("[({".indexOf(c) >= 0) {
                depth++;
            } else if ("])}".indexOf(c) >= 0) {
                depth--;
            } else if (Character.isWhitespace(c) || (depth <= 0 && separators.indexOf(c) >= 0)) {
                if (i > start) {
                    parts.add(new Span(start, i));
                }
                start = i + 1;
                depth = 0;
            }
        }
        if (value.end() > start) {
            parts.add(new Span(start, value.end()));
        }
        return parts;
    }
}
