package deltalang.syntax;

import deltalang.problem.Place;
import deltalang.text.Lines;
import deltalang.text.Source;
import deltalang.text.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One Java compilation unit made from a user's file. A package's file that has both functions and types makes two.
 *
 * @param holder the simple name of the generated class around the top-level functions and fields, if there is one
 * @param topLevelClasses simple names, the holder's included
 * @param linesMoved whether overloads were inserted, so that the lines of the Java are not the source's
 */
public record Lowered(
        Outline outline,
        String text,
        SourceMap map,
        String packageName,
        @Nullable String holder,
        List<String> topLevelClasses,
        boolean linesMoved) {

    public Source source() {
        return outline.source();
    }

    public String qualified(String simpleName) {
        return packageName.isEmpty() ? simpleName : packageName + "." + simpleName;
    }

    /** The user's place for a span of the Java. */
    public Place place(Span lowered) {
        return Place.of(source(), map.toSource(lowered).orElseGet(() -> Span.at(map.toSource(lowered.start()))));
    }

    /** For each line of the Java, from index 1, the line of the source. */
    public int[] sourceLines() {
        Lines java = new Lines(text);
        Lines source = new Lines(source().text());
        int[] lines = new int[java.count() + 1];
        for (int line = 1; line <= java.count(); line++) {
            lines[line] = source.lineOf(map.toSource(java.span(line).start()));
        }
        return lines;
    }

    /** With other Java under the same map. Where text has moved, the map misplaces it. */
    public Lowered withText(String newText) {
        return new Lowered(outline, newText, map, packageName, holder, topLevelClasses, linesMoved);
    }
}
