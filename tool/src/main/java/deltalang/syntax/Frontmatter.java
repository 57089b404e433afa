package deltalang.syntax;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.text.Lines;
import deltalang.text.Source;
import deltalang.text.Span;
import java.util.Optional;

/**
 * A script's fenced manifest.
 *
 * @param whole from the opening fence to the end of the closing fence's line, its line end included
 * @param body the TOML: the whole lines between the fences
 */
public record Frontmatter(Span whole, Span body) {
    private static final int SHORTEST_FENCE = 3;
    private static final int LONGEST_FENCE = 255;

    /** Finds the frontmatter, if the file has one, and refuses a malformed one. */
    public static Optional<Frontmatter> find(Source source) {
        String text = source.text();
        int open = skipComments(text, afterShebang(text));
        if (text.startsWith("```", open)) {
            throw refusal(source, open, SyntaxCode.BACKTICK_FENCE);
        }
        if (!text.startsWith("--", open)) {
            requireNoLateFence(source);
            return Optional.empty();
        }
        int dashes = dashesAt(text, open);
        if (Lines.startOfLine(text, open) != open) {
            throw refusal(source, open, SyntaxCode.INDENTED_FENCE);
        }
        if (dashes < SHORTEST_FENCE || dashes > LONGEST_FENCE) {
            throw refusal(source, open, SyntaxCode.FENCE_LENGTH, dashes);
        }
        String word = restOfLine(text, open + dashes);
        if (!word.isEmpty() && !word.equals("delta")) {
            throw refusal(source, open, SyntaxCode.UNKNOWN_FENCE_WORD, word);
        }
        int close = closingFence(source, open, dashes);
        int end = Lines.startOfNextLine(text, close);
        int next = skipComments(text, end);
        if (dashesAt(text, next) >= SHORTEST_FENCE) {
            throw refusal(source, next, SyntaxCode.SECOND_FRONTMATTER);
        }
        return Optional.of(new Frontmatter(new Span(open, end), new Span(Lines.startOfNextLine(text, open), close)));
    }

    /** The offset of the second line if the first is a shebang, else 0. */
    public static int afterShebang(String text) {
        return text.startsWith("#!") ? Lines.startOfNextLine(text, 0) : 0;
    }

    /** Without this the script would seem to have no manifest, and be told to add one. */
    private static void requireNoLateFence(Source source) {
        if (source.isJava() || !source.text().contains("\n---")) {
            return;
        }
        Tokens tokens = Tokens.of(source.text());
        for (int i = 0; i < tokens.size(); i = tokens.skip(i)) {
            boolean betweenMembers = tokens.isAny(i - 1, ";}") || tokens.isString(i - 1);
            if (betweenMembers && dashesAt(source.text(), tokens.start(i)) >= SHORTEST_FENCE) {
                throw refusal(source, tokens.start(i), SyntaxCode.LATE_FRONTMATTER);
            }
        }
    }

    private static int closingFence(Source source, int open, int dashes) {
        String text = source.text();
        int nearMiss = -1;
        for (int at = Lines.startOfNextLine(text, open); at < text.length(); at = Lines.startOfNextLine(text, at)) {
            int first = at;
            while (text.startsWith(" ", first) || text.startsWith("\t", first)) {
                first++;
            }
            int found = dashesAt(text, first);
            boolean alone =
                    found >= SHORTEST_FENCE && restOfLine(text, first + found).isEmpty();
            if (first == at && found == dashes) {
                if (!alone) {
                    throw refusal(source, at + found, SyntaxCode.TEXT_AFTER_FENCE);
                }
                return at;
            }
            if (alone && nearMiss < 0) {
                nearMiss = first;
            }
        }
        if (nearMiss < 0) {
            throw refusal(source, open, SyntaxCode.UNCLOSED_FRONTMATTER, "-".repeat(dashes));
        }
        if (Lines.startOfLine(text, nearMiss) != nearMiss) {
            throw refusal(source, nearMiss, SyntaxCode.INDENTED_FENCE);
        }
        int openingLine = new Lines(text).lineOf(open);
        throw refusal(source, nearMiss, SyntaxCode.UNEQUAL_FENCES, dashes, openingLine, dashesAt(text, nearMiss));
    }

    private static int skipComments(String text, int from) {
        int at = from;
        while (at < text.length()) {
            if (Character.isWhitespace(text.charAt(at))) {
                at++;
            } else if (text.startsWith("//", at)) {
                at = Lines.endOfLine(text, at);
            } else if (text.startsWith("/*", at)) {
                int close = text.indexOf("*/", at + 2);
                at = close < 0 ? text.length() : close + 2;
            } else {
                break;
            }
        }
        return at;
    }

    private static int dashesAt(String text, int offset) {
        int end = offset;
        while (end < text.length() && text.charAt(end) == '-') {
            end++;
        }
        return end - offset;
    }

    private static String restOfLine(String text, int offset) {
        return text.substring(offset, Lines.endOfLine(text, offset)).strip();
    }

    private static Refusal refusal(Source source, int offset, SyntaxCode code, Object... arguments) {
        Span rest = new Span(offset, Lines.endOfLine(source.text(), offset));
        return Problem.error(code, arguments).at(Place.of(source, rest)).refusal();
    }
}
