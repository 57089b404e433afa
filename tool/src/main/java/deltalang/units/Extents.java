package deltalang.units;

import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Lines;
import deltalang.text.Span;
import java.util.List;

/** Which comments belong to a member: its Javadoc, those directly above it, and those that trail its last line. */
public final class Extents {
    private static final int WIDEST_MARGIN = 200;

    private Extents() {}

    /** The member's tokens together with its comments. */
    public static Span of(Tokens tokens, Range member) {
        return new Span(start(tokens, member.from()), end(tokens, member.last()));
    }

    /** The text with line feeds, and without the indentation that all its lines share. */
    public static String dedented(String source, Span span) {
        String text = Lines.withLineFeeds(span.of(source));
        int margin = column(source, span.start());
        if (margin == 0 || text.indexOf('\n') < 0) {
            return text;
        }
        String[] lines = text.split("\n", -1);
        for (int i = 1; i < lines.length; i++) {
            int indent = 0;
            while (indent < lines[i].length() && Character.isWhitespace(lines[i].charAt(indent))) {
                indent++;
            }
            margin = indent == lines[i].length() ? margin : Math.min(margin, indent);
        }
        StringBuilder result = new StringBuilder(lines[0]);
        for (int i = 1; i < lines.length; i++) {
            result.append('\n').append(lines[i], Math.min(margin, lines[i].length()), lines[i].length());
        }
        return result.toString();
    }

    /** Counted only as far as any indentation goes, since generated code may be one enormous line. */
    static int column(String text, int offset) {
        int column = 0;
        while (column < Math.min(offset, WIDEST_MARGIN) && !Lines.isLineEnd(text.charAt(offset - column - 1))) {
            column++;
        }
        return column;
    }

    private static int start(Tokens tokens, int first) {
        String text = tokens.source();
        List<Span> comments = tokens.commentsBefore(first);
        int taken = first == 0 ? 0 : end(tokens, first - 1);
        int start = tokens.start(first);
        boolean hasDoc = false;
        for (Span comment : comments.reversed()) {
            boolean doc = Comments.isDoc(comment.of(text)) && !text.startsWith("///usr/", comment.start());
            if (comment.start() < taken) {
                break;
            }
            if ((doc && !hasDoc) || lineEnds(text, comment.end(), start) <= 1) {
                start = comment.start();
                hasDoc |= doc;
            } else if (hasDoc) {
                break;
            }
        }
        return start;
    }

    private static int end(Tokens tokens, int last) {
        String text = tokens.source();
        int end = tokens.end(last);
        boolean nextOnThisLine = last + 1 < tokens.size() && lineEnds(text, end, tokens.start(last + 1)) == 0;
        for (Span comment : nextOnThisLine ? List.<Span>of() : tokens.commentsBefore(last + 1)) {
            if (lineEnds(text, end, comment.start()) > 0 || Comments.isDoc(comment.of(text))) {
                break;
            }
            end = comment.end();
        }
        return end;
    }

    /** Counts as far as two, which is a blank line. */
    private static int lineEnds(String text, int from, int to) {
        int count = 0;
        for (int i = from; i < to && count < 2; i++) {
            char c = text.charAt(i);
            count += c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1)) ? 1 : 0;
        }
        return count;
    }
}
