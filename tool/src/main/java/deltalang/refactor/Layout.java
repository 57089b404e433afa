package deltalang.refactor;

import com.sun.source.util.TreePath;
import deltalang.syntax.Member;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Lines;
import deltalang.text.Span;
import deltalang.units.Extents;
import java.util.Map;
import java.util.TreeMap;
import javax.lang.model.element.Element;

/** A file's own habits of layout, for new text to follow. */
public final class Layout {
    private Layout() {}

    /** The white space that starts the line of an offset. */
    public static String indentAt(SourceFile file, int offset) {
        String text = file.text();
        int start = Lines.startOfLine(text, offset);
        int end = start;
        while (end < text.length() && (text.charAt(end) == ' ' || text.charAt(end) == '\t')) {
            end++;
        }
        return text.substring(start, end);
    }

    /** One level of indentation: what most often follows a brace at the end of a line. */
    public static String step(SourceFile file) {
        Tokens tokens = file.tokens();
        Map<String, Integer> counts = new TreeMap<>();
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.is(i, "{") && tokens.startsLine(i + 1) && tokens.startsLine(tokens.partner(i))) {
                String outer = indentAt(file, tokens.start(tokens.partner(i)));
                String inner = indentAt(file, tokens.start(i + 1));
                if (inner.length() > outer.length() && inner.startsWith(outer)) {
                    counts.merge(inner.substring(outer.length()), 1, Integer::sum);
                }
            }
        }
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("    ");
    }

    public static boolean startsLine(String text, int offset) {
        return text.substring(Lines.startOfLine(text, offset), offset).isBlank();
    }

    /** What to delete with a span: its lines if it fills them, and a blank line that would be left over. */
    public static Span removal(String text, Span span) {
        int lineEnd = Lines.endOfLine(text, span.end());
        boolean last = text.substring(span.end(), lineEnd).isBlank();
        if (!last || !startsLine(text, span.start())) {
            int start = span.start();
            int end = span.end();
            while (last && start > 0 && text.charAt(start - 1) == ' ') {
                start--;
            }
            while (end < lineEnd && text.charAt(end) == ' ') {
                end++;
            }
            return new Span(start, end);
        }
        int start = Lines.startOfLine(text, span.start());
        int end = Lines.startOfNextLine(text, span.end());
        int above = start == 0 ? 0 : Lines.startOfLine(text, start - (text.startsWith("\r\n", start - 2) ? 2 : 1));
        String before = text.substring(above, start).strip();
        String after = text.substring(end, Lines.endOfLine(text, end)).strip();
        if (after.isEmpty() && end < text.length() && (before.isEmpty() || before.endsWith("{"))) {
            return new Span(start, Lines.startOfNextLine(text, end));
        }
        return new Span(before.isEmpty() && (after.startsWith("}") || end == text.length()) ? above : start, end);
    }

    /** A declaration with its Javadoc and the other comments that belong to it. */
    public static Span extent(Resolved code, TreePath declaration) {
        Tokens tokens = code.file(declaration).tokens();
        Span span = code.span(declaration);
        Element element = code.element(declaration);
        Member member = element == null ? null : code.member(element);
        return Extents.of(
                tokens,
                member != null ? member.range() : new Range(tokens.indexAt(span.start()), tokens.indexAt(span.end())));
    }

    /** Adds a member after another, a blank line apart. {@code text} is written as if at the left margin. */
    public static void addAfter(Plan plan, TreePath member, Object text) {
        SourceFile file = plan.code().file(member);
        Span extent = extent(plan.code(), member);
        String indent = indentAt(file, extent.start());
        plan.insert(file, extent.end(), Text.of("\n\n", indent, Text.from(text).reindented("", indent)));
    }
}
