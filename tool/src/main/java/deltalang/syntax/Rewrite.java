package deltalang.syntax;

import deltalang.syntax.SourceMap.Origin;
import deltalang.syntax.SourceMap.Segment;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Collects what lowering does to one file, and makes the Java text and its source map from that. */
final class Rewrite {
    record Result(String text, SourceMap map) {}

    private record Piece(String text, int source, Origin origin) {}

    /** Text that goes in at one place, put together from new text and repeats of the user's. */
    final class Insertion {
        private final Span replaced;
        private final List<Piece> pieces = new ArrayList<>();
        private int cause;

        private Insertion(Span replaced) {
            this.replaced = replaced;
            this.cause = replaced.start();
        }

        /** Errors in the text that follows are reported at this offset of the source. */
        Insertion causedBy(int offset) {
            cause = offset;
            return this;
        }

        Insertion text(String generated) {
            pieces.add(new Piece(generated, cause, Origin.GENERATED));
            return this;
        }

        Insertion repeat(Span span) {
            pieces.add(new Piece(span.of(source), span.start(), Origin.REPEATED));
            return this;
        }
    }

    private final String source;
    private final List<Insertion> changes = new ArrayList<>();

    Rewrite(String source) {
        this.source = source;
    }

    /** Insertions at one offset appear in the order of these calls. */
    Insertion insert(int offset) {
        return replace(Span.at(offset));
    }

    Insertion replace(Span span) {
        changes.add(new Insertion(span));
        return changes.getLast();
    }

    /** Hides the span from javac, and everything that was to be done inside it, without moving a line. */
    void blank(Span span) {
        replace(span).text(Outline.spaces(span.of(source)));
    }

    Result finish() {
        changes.sort(Comparator.<Insertion>comparingInt(change -> change.replaced.start())
                .thenComparingInt(
                        change -> change.replaced.length() == 0 ? Integer.MIN_VALUE : -change.replaced.end()));
        List<Piece> pieces = new ArrayList<>();
        int done = 0;
        for (Insertion change : changes) {
            if (change.replaced.start() >= done) {
                pieces.add(new Piece(source.substring(done, change.replaced.start()), done, Origin.KEPT));
                pieces.addAll(change.pieces);
                done = change.replaced.end();
            }
        }
        pieces.add(new Piece(source.substring(done), done, Origin.KEPT));
        StringBuilder text = new StringBuilder();
        List<Segment> segments = new ArrayList<>();
        for (Piece piece : pieces) {
            if (!piece.text().isEmpty()) {
                segments.add(new Segment(text.length(), piece.text().length(), piece.source(), piece.origin()));
                text.append(piece.text());
            }
        }
        return new Result(text.toString(), new SourceMap(segments, source.length()));
    }
}
