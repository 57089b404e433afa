package deltalang.syntax;

import deltalang.text.Edit;
import deltalang.text.Lines;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.List;

/** Takes statements out of a source file, and with them the lines and the gap that only they filled. */
public final class StatementRemoval {
    private StatementRemoval() {}

    /** The edits, in the file's order, that remove these statements, which must be in that order too. */
    public static List<Edit> edits(Outline outline, List<Member.Stated> statements) {
        String text = outline.source().text();
        List<Span> spans = new ArrayList<>();
        for (Member.Stated stated : statements) {
            Span span = outline.tokens().span(stated.range());
            boolean joins = !spans.isEmpty()
                    && text.substring(spans.getLast().end(), span.start()).isBlank();
            spans.add(joins ? new Span(spans.removeLast().start(), span.end()) : span);
        }
        return spans.stream().map(span -> Edit.delete(widened(text, span))).toList();
    }

    private static Span widened(String text, Span span) {
        int lineStart = Lines.startOfLine(text, span.start());
        int end = span.end();
        while (text.startsWith(" ", end) || text.startsWith("\t", end)) {
            end++;
        }
        if (end < Lines.endOfLine(text, end)) {
            return new Span(span.start(), end);
        }
        String before = text.substring(lineStart, span.start());
        if (!before.isBlank()) {
            return new Span(lineStart + before.stripTrailing().length(), end);
        }
        int next = Lines.startOfNextLine(text, end);
        boolean blankAfter = text.substring(next, Lines.endOfLine(text, next)).isBlank();
        return new Span(
                lineStart, blankAfter && opensBlock(text, lineStart) ? Lines.startOfNextLine(text, next) : next);
    }

    /** Whether a blank line after this place would be one too many. */
    private static boolean opensBlock(String text, int lineStart) {
        if (lineStart == 0) {
            return true;
        }
        int end = lineStart - (text.startsWith("\r\n", lineStart - 2) ? 2 : 1);
        String above = text.substring(Lines.startOfLine(text, end), end).strip();
        return above.isEmpty() || above.endsWith("{") || above.startsWith("---");
    }
}
