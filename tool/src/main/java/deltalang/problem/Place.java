package deltalang.problem;

import deltalang.text.Lines;
import deltalang.text.Source;
import deltalang.text.Span;

/**
 * Where a problem is.
 *
 * @param file as {@link Source#path()} has it
 * @param line from 1, or 0 for the file as a whole
 * @param column from 1, in UTF-16 code units
 * @param lineText the source line, or empty where there is none to show
 */
public record Place(String file, int line, int column, int length, String lineText) {
    public static Place ofFile(String file) {
        return new Place(file, 0, 0, 0, "");
    }

    public static Place ofLine(String file, int line) {
        return new Place(file, line, 1, 0, "");
    }

    public static Place of(Source source, int offset) {
        return of(source, Span.at(offset));
    }

    public static Place of(Source source, Span span) {
        return of(source, new Lines(source.text()), span);
    }

    /** For many places in one file, whose {@code lines} are then found once. */
    public static Place of(Source source, Lines lines, Span span) {
        int start = Math.min(span.start(), source.text().length());
        int line = lines.lineOf(start);
        Span whole = lines.span(line);
        int length = Math.max(0, Math.min(span.end(), whole.end()) - start);
        return new Place(source.path(), line, start - whole.start() + 1, length, whole.of(source.text()));
    }
}
