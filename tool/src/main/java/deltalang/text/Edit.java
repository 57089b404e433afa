package deltalang.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** The replacement of one span of a text. */
public record Edit(Span span, String replacement) {
    public static Edit insert(int offset, String text) {
        return new Edit(Span.at(offset), text);
    }

    public static Edit delete(Span span) {
        return new Edit(span, "");
    }

    /** In the order of the text. Insertions at one offset keep the order given, before a replacement there. */
    public static List<Edit> sorted(Collection<Edit> edits) {
        return edits.stream()
                .sorted(Comparator.<Edit>comparingInt(edit -> edit.span.start())
                        .thenComparingInt(edit -> edit.span.end()))
                .toList();
    }

    /** Applies edits that all speak of the same original text, and that do not overlap. */
    public static String apply(String text, Collection<Edit> edits) {
        StringBuilder result = new StringBuilder(text.length());
        int done = 0;
        for (Edit edit : sorted(edits)) {
            if (edit.span.start() < done) {
                throw new IllegalArgumentException("edits overlap at offset " + edit.span.start());
            }
            result.append(text, done, edit.span.start()).append(edit.replacement);
            done = edit.span.end();
        }
        return result.append(text, done, text.length()).toString();
    }
}
