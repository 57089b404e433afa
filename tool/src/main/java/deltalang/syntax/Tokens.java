package deltalang.syntax;

import deltalang.text.Lines;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * A text's tokens by index, with its comments beside them. An index out of range reads as an empty {@link Kind#END}
 * token, so that looking ahead or behind needs no bounds check. Offsets are those of the raw text.
 */
public final class Tokens {
    public enum Kind {
        WORD,
        NUMBER,
        STRING,
        TEXT_BLOCK,
        CHARACTER,
        SYMBOL,
        COMMENT,
        END
    }

    private static final int DEEPEST_NESTING = 1000;
    private static final Set<String> KEYWORDS = Set.of(("abstract assert boolean break byte case catch char class const"
                    + " continue default do double else enum extends false final finally float for goto if implements"
                    + " import instanceof int interface long native new null package private protected public return"
                    + " short static strictfp super switch synchronized this throw throws transient true try void"
                    + " volatile while")
            .split(" "));

    private final String raw;
    private final UnicodeEscapes escapes;
    private final Lexer.Table code;
    private final Lexer.Table comments;
    private final int[] partners;
    private int tooDeep = -1;

    private Tokens(String raw) {
        this.raw = raw;
        this.escapes = UnicodeEscapes.translate(raw);
        Lexer lexer = new Lexer(escapes.translated);
        this.code = lexer.code;
        this.comments = lexer.comments;
        this.partners = new int[code.size];
        matchBrackets();
    }

    public static Tokens of(String text) {
        return new Tokens(text);
    }

    public static boolean isKeyword(String word) {
        return KEYWORDS.contains(word);
    }

    public String source() {
        return raw;
    }

    public int size() {
        return code.size;
    }

    public Range all() {
        return new Range(0, code.size);
    }

    public Kind kind(int i) {
        return exists(i) ? code.kinds[i] : Kind.END;
    }

    /** The token as Java reads it, with Unicode escapes translated. */
    public String text(int i) {
        return exists(i) ? escapes.translated.substring(code.starts[i], code.ends[i]) : "";
    }

    public List<String> texts(Range range) {
        List<String> texts = new ArrayList<>(range.size());
        for (int i = range.from(); i < range.to(); i++) {
            texts.add(text(i));
        }
        return texts;
    }

    public boolean is(int i, String text) {
        return exists(i)
                && code.ends[i] - code.starts[i] == text.length()
                && escapes.translated.startsWith(text, code.starts[i]);
    }

    /** Whether the token is one of these one-character symbols. */
    public boolean isAny(int i, String symbols) {
        return symbols.indexOf(symbol(i)) >= 0;
    }

    public boolean isWord(int i) {
        return kind(i) == Kind.WORD;
    }

    /** A word that is not reserved. */
    public boolean isName(int i) {
        return isWord(i) && !KEYWORDS.contains(text(i));
    }

    public boolean isString(int i) {
        return kind(i) == Kind.STRING || kind(i) == Kind.TEXT_BLOCK;
    }

    public int start(int i) {
        return i < 0 ? 0 : i < code.size ? escapes.rawOffset(code.starts[i]) : raw.length();
    }

    public int end(int i) {
        return i < 0 ? 0 : i < code.size ? escapes.rawOffset(code.ends[i]) : raw.length();
    }

    public Span span(int i) {
        return new Span(start(i), end(i));
    }

    public Span span(Range range) {
        return range.isEmpty() ? Span.at(start(range.from())) : new Span(start(range.from()), end(range.last()));
    }

    /** The first token that starts at or after the offset. */
    public int indexAt(int offset) {
        return firstAtOrAfter(code, offset);
    }

    /** Whether a line ends between the token before and this one. */
    public boolean startsLine(int i) {
        return i <= 0 || Lines.startOfLine(raw, start(i)) >= end(i - 1);
    }

    /** The bracket that matches this one. An unclosed one matches the last token. */
    public int partner(int i) {
        return exists(i) ? partners[i] : i;
    }

    /** The index after this token, or after all that it encloses if it opens a bracket. */
    public int skip(int i) {
        return Math.max(i, partner(i)) + 1;
    }

    /** The bracket that passes the limit on nesting, or -1. */
    public int tooDeep() {
        return tooDeep;
    }

    /** The comments that start within the span. */
    public List<Span> comments(Span within) {
        List<Span> found = new ArrayList<>();
        for (int i = firstAtOrAfter(comments, within.start()); i < comments.size; i++) {
            int start = escapes.rawOffset(comments.starts[i]);
            if (start >= within.end()) {
                break;
            }
            found.add(new Span(start, escapes.rawOffset(comments.ends[i])));
        }
        return found;
    }

    /** The comments between the token before and this one. */
    public List<Span> commentsBefore(int i) {
        int from = end(i - 1);
        int to = start(i);
        return comments(new Span(from, to));
    }

    /** The tokens on one line without their comments, with one space wherever anything stood between two. */
    public String oneLine(Range range) {
        StringBuilder line = new StringBuilder();
        for (int i = range.from(); i < range.to(); i++) {
            line.append(i > range.from() && start(i) > end(i - 1) ? " " : "").append(oneLine(i));
        }
        return line.toString();
    }

    /** The token as written, except that a text block becomes the plain string that equals it. */
    public String oneLine(int i) {
        return kind(i) == Kind.TEXT_BLOCK
                ? Literals.value(text(i)).map(Literals::quote).orElse("\"\"")
                : span(i).of(raw);
    }

    private boolean exists(int i) {
        return i >= 0 && i < code.size;
    }

    private char symbol(int i) {
        boolean single = kind(i) == Kind.SYMBOL && code.ends[i] - code.starts[i] == 1;
        return single ? escapes.translated.charAt(code.starts[i]) : '\0';
    }

    private int firstAtOrAfter(Lexer.Table table, int offset) {
        int low = 0;
        int high = table.size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (escapes.rawOffset(table.starts[middle]) < offset) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private void matchBrackets() {
        int[] open = new int[16];
        int depth = 0;
        for (int i = 0; i < code.size; i++) {
            partners[i] = i;
            char c = symbol(i);
            if (c == '(' || c == '[' || c == '{') {
                if (depth == open.length) {
                    open = Arrays.copyOf(open, depth * 2);
                }
                open[depth++] = i;
                partners[i] = code.size - 1;
                if (depth > DEEPEST_NESTING && tooDeep < 0) {
                    tooDeep = i;
                }
            } else if (c == ')' || c == ']' || c == '}') {
                // A brace also ends what was left open inside it, so that one slip does not spoil the whole file.
                while (c == '}' && depth > 0 && symbol(open[depth - 1]) != '{') {
                    partners[open[--depth]] = i - 1;
                }
                if (depth > 0 && (c == '}' || symbol(open[depth - 1]) != '{')) {
                    partners[open[--depth]] = i;
                    partners[i] = open[depth];
                }
            }
        }
    }
}
