package deltalang.syntax;

import deltalang.text.Span;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Carries positions between a user's file and the Java that it was lowered to. */
public final class SourceMap {
    enum Origin {
        /** The user's text, where the user wrote it. */
        KEPT,
        /** The user's text, repeated in generated code. */
        REPEATED,
        /** Generated; {@code source} is the place that caused it. */
        GENERATED
    }

    record Segment(int lowered, int length, int source, Origin origin) {}

    private final List<Segment> segments;
    private final int sourceLength;

    SourceMap(List<Segment> segments, int sourceLength) {
        this.segments = segments;
        this.sourceLength = sourceLength;
    }

    /** The place in the source; for generated text, the place that caused it. */
    public int toSource(int lowered) {
        Segment segment = segmentAt(lowered);
        if (segment.origin() == Origin.GENERATED) {
            return segment.source();
        }
        return Math.min(sourceLength, segment.source() + lowered - segment.lowered());
    }

    /**
     * The user's text that a span of the Java stands for. Generated text at either end, such as the {@code static} of
     * a top-level function, is left off. Empty if none of the span is the user's.
     */
    public Optional<Span> toSource(Span lowered) {
        int start = -1;
        int end = -1;
        for (int i = indexAt(lowered.start()); i < segments.size(); i++) {
            Segment segment = segments.get(i);
            if (segment.lowered() >= Math.max(lowered.end(), lowered.start() + 1)) {
                break;
            }
            // What is repeated inside a larger span belongs elsewhere in the source.
            boolean inPlace = segment.origin() == Origin.KEPT || segment.lowered() <= lowered.start();
            if (segment.origin() != Origin.GENERATED && inPlace) {
                int shift = segment.source() - segment.lowered();
                start = start >= 0 ? start : Math.max(lowered.start(), segment.lowered()) + shift;
                end = Math.min(lowered.end(), segment.lowered() + segment.length()) + shift;
            }
        }
        return start < 0 || end < start ? Optional.empty() : Optional.of(new Span(start, end));
    }

    /** Where a character of the source is in the Java; empty if it was blanked. */
    public OptionalInt toLowered(int source) {
        int repeated = -1;
        for (Segment segment : segments) {
            int into = source - segment.source();
            if (segment.origin() != Origin.GENERATED && into >= 0 && into < segment.length()) {
                if (segment.origin() == Origin.KEPT) {
                    return OptionalInt.of(segment.lowered() + into);
                }
                repeated = repeated >= 0 ? repeated : segment.lowered() + into;
            }
        }
        return repeated < 0 ? OptionalInt.empty() : OptionalInt.of(repeated);
    }

    public boolean isGenerated(int lowered) {
        return segmentAt(lowered).origin() == Origin.GENERATED;
    }

    /** Whether this is the user's text repeated in an overload that stands for an optional parameter. */
    public boolean isRepeated(int lowered) {
        return segmentAt(lowered).origin() == Origin.REPEATED;
    }

    private Segment segmentAt(int lowered) {
        return segments.isEmpty() ? new Segment(0, 0, 0, Origin.GENERATED) : segments.get(indexAt(lowered));
    }

    private int indexAt(int lowered) {
        int low = 0;
        int high = segments.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (segments.get(middle).lowered() <= lowered) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }
}
