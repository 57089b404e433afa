package deltalang.lsp;

import deltalang.assist.Lookup;
import deltalang.problem.Place;
import deltalang.text.Lines;
import deltalang.text.Span;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.jspecify.annotations.Nullable;

/** Converts between offsets in a text and the protocol's positions, whose columns count UTF-16 code units as Java does. */
final class Positions {
    private final String text;
    private final Lines lines;

    /** 1 if the editor counts a byte-order mark before the text as a character of the first line. */
    private final int mark;

    Positions(String text, boolean hasMark) {
        this.text = text;
        this.lines = new Lines(text);
        this.mark = hasMark ? 1 : 0;
    }

    /** A position past the end of its line, or of the text, means that end. */
    int offset(Position position) {
        if (position.getLine() >= lines.count()) {
            return text.length();
        }
        Span line = lines.span(Math.max(0, position.getLine()) + 1);
        return line.start()
                + Math.clamp((long) position.getCharacter() - (line.start() == 0 ? mark : 0), 0, line.length());
    }

    Span span(Range range) {
        int start = offset(range.getStart());
        int end = offset(range.getEnd());
        return new Span(Math.min(start, end), Math.max(start, end));
    }

    Position position(int offset) {
        int line = lines.lineOf(offset);
        return new Position(line - 1, offset - lines.span(line).start() + (line == 1 ? mark : 0));
    }

    Range range(Span span) {
        return new Range(position(span.start()), position(span.end()));
    }

    /** A place with no length marks the word there, or else its line, so that it can be seen. */
    Range range(@Nullable Place place) {
        Span line = lines.span(place == null ? 1 : Math.clamp(place.line(), 1, lines.count()));
        if (place == null || (place.length() == 0 && place.lineText().isEmpty())) {
            return range(line);
        }
        int start = Math.clamp(line.start() + place.column() - 1L, line.start(), line.end());
        int end = place.length() > 0
                ? start + place.length()
                : Lookup.wordAt(text, start).end();
        return range(new Span(start, Math.min(end, line.end())));
    }
}
