package deltalang.project;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.text.Lines;
import deltalang.text.Source;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.List;

/** Where each header and key of valid TOML stands, which the parser does not tell. */
final class TomlLayout {
    private static final int DEEPEST = 32;

    enum Kind {
        HEADER,
        KEY,
        /** A key between braces. */
        INLINE
    }

    /**
     * A header, or a key with its value.
     *
     * @param path from the top of the document
     * @param table the path of the header or the braces that it stands under
     */
    record Entry(Kind kind, List<String> path, List<String> table, Span span, Span value) {
        boolean isUnder(List<String> prefix) {
            return path.size() >= prefix.size()
                    && path.subList(0, prefix.size()).equals(prefix);
        }
    }

    private final String text;
    private final int end;
    private final List<Entry> entries = new ArrayList<>();

    private TomlLayout(String text, int end) {
        this.text = text;
        this.end = end;
    }

    /** In the order of the text. */
    static List<Entry> of(String text, Span body) {
        TomlLayout layout = new TomlLayout(text, body.end());
        List<String> table = List.of();
        int at = layout.skipBlanks(body.start());
        while (at < body.end()) {
            if (text.charAt(at) == '[') {
                int close = layout.endOfValue(at);
                table = keys(text.substring(at, close).replaceAll("^\\[+|]+$", ""));
                layout.entries.add(new Entry(Kind.HEADER, table, table, new Span(at, close), Span.at(close)));
                at = close;
            } else {
                at = layout.readKey(Kind.KEY, table, at);
            }
            at = layout.skipBlanks(at);
        }
        return layout.entries;
    }

    /** Refuses what would overflow the parser's stack. The text need not be valid. */
    static void checkDepth(Source source, Span body) {
        TomlLayout layout = new TomlLayout(source.text(), body.end());
        int depth = 0;
        int dots = 0;
        for (int at = body.start(); at < body.end(); at = layout.endOfToken(at)) {
            char c = source.text().charAt(at);
            depth = Math.max(0, depth + (c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0));
            dots = c == '.' ? dots + 1 : c == '\n' || c == ',' ? 0 : dots;
            if (depth > DEEPEST || dots > DEEPEST) {
                throw Problem.error(ProjectCode.MANIFEST_TOO_DEEP, DEEPEST)
                        .at(Place.of(source, at))
                        .refusal();
            }
        }
    }

    private int readKey(Kind kind, List<String> table, int start) {
        int equals = start;
        while (text.charAt(equals) != '=') {
            equals = endOfToken(equals);
        }
        List<String> path = new ArrayList<>(table);
        path.addAll(keys(text.substring(start, equals)));
        int value = skipBlanks(equals + 1);
        int valueEnd = endOfValue(value);
        entries.add(new Entry(kind, path, table, new Span(start, valueEnd), new Span(value, valueEnd)));
        if (text.charAt(value) == '{') {
            int at = skipBlanks(value + 1);
            while (text.charAt(at) != '}') {
                at = skipBlanks(text.charAt(at) == ',' ? at + 1 : readKey(Kind.INLINE, path, at));
            }
        }
        return valueEnd;
    }

    private static List<String> keys(String dotted) {
        return org.tomlj.Toml.parseDottedKey(dotted.strip());
    }

    private int endOfValue(int start) {
        int depth = 0;
        int at = start;
        while (at < end && (depth > 0 || " \t\r\n#,]}".indexOf(text.charAt(at)) < 0)) {
            char c = text.charAt(at);
            depth += c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
            at = endOfToken(at);
        }
        return at;
    }

    private int skipBlanks(int start) {
        int at = start;
        while (at < end && (Character.isWhitespace(text.charAt(at)) || text.charAt(at) == '#')) {
            at = endOfToken(at);
        }
        return at;
    }

    /** A token is a string, a comment or any other one character. */
    private int endOfToken(int start) {
        char first = text.charAt(start);
        if (first == '#') {
            return Lines.endOfLine(text, start);
        }
        if (first != '"' && first != '\'') {
            return start + 1;
        }
        String three = String.valueOf(first).repeat(3);
        String quote = text.startsWith(three, start) ? three : String.valueOf(first);
        int at = start + quote.length();
        while (at < end && !text.startsWith(quote, at)) {
            at += first == '"' && text.charAt(at) == '\\' ? 2 : 1;
        }
        at += quote.length();
        while (quote.length() == 3 && at < end && text.charAt(at) == first) {
            at++;
        }
        return Math.min(at, end);
    }
}
