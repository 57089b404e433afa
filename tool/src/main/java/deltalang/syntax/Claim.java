package deltalang.syntax;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a statement says happened, without why. Its {@code toString} is the text that parses back to it. */
public sealed interface Claim {
    /** The unit that it is about; for a merge, the result. */
    UnitName subject();

    default String verb() {
        return switch (this) {
            case Added _ -> "added";
            case Changed _ -> "changed";
            case Removed _ -> "removed";
            case Deprecated _ -> "deprecated";
            case Renamed _ -> "renamed";
            case Moved _ -> "moved";
            case Extracted _ -> "extracted";
            case Inlined _ -> "inlined";
            case Merged _ -> "merged";
        };
    }

    record Added(UnitName subject) implements Claim {
        @Override
        public String toString() {
            return "added " + subject;
        }
    }

    record Changed(UnitName subject, List<Detail> details) implements Claim {
        @Override
        public String toString() {
            return "changed " + subject + details.stream().map(d -> ", " + d).collect(joining());
        }
    }

    record Removed(UnitName subject, @Nullable String replacement) implements Claim {
        @Override
        public String toString() {
            return "removed " + subject + replacedBy(replacement);
        }
    }

    @SuppressWarnings("JavaLangClash") // Claims are named after their verbs.
    record Deprecated(UnitName subject, @Nullable String replacement) implements Claim {
        @Override
        public String toString() {
            return "deprecated " + subject + replacedBy(replacement);
        }
    }

    /** A rename. {@code to} is a simple name, or a dotted one for a package. */
    record Renamed(UnitName subject, String to) implements Claim {
        @Override
        public String toString() {
            return "renamed " + subject + " to " + to;
        }
    }

    /** A move. {@code to} names a package or a type. */
    record Moved(UnitName subject, String to) implements Claim {
        @Override
        public String toString() {
            return "moved " + subject + " to " + to;
        }
    }

    /** The new function {@code subject} holds what were lines of {@code from}. */
    record Extracted(
            UnitName subject, UnitName from, @Nullable LineRange lines) implements Claim {
        @Override
        public String toString() {
            return "extracted " + subject + " from " + from + (lines == null ? "" : ", lines " + lines);
        }
    }

    record Inlined(UnitName subject) implements Claim {
        @Override
        public String toString() {
            return "inlined " + subject;
        }
    }

    record Merged(List<UnitName> parts, UnitName subject) implements Claim {
        @Override
        public String toString() {
            return "merged " + parts.stream().map(UnitName::toString).collect(joining(", ")) + " into " + subject;
        }
    }

    /** Lines of a file, from 1, both ends included. */
    record LineRange(int first, int last) {
        @Override
        public String toString() {
            return first + "-" + last;
        }
    }

    private static String replacedBy(@Nullable String replacement) {
        return replacement == null ? "" : ", replaced by " + replacement;
    }
}
