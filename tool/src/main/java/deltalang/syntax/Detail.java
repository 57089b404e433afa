package deltalang.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a signature changed. On a record, parameters are its components. Types and expressions are Java
 * text on one line, and {@code toString} parses back to the same detail.
 */
public sealed interface Detail {
    /** A new parameter: the last, unless it is {@code first} or {@code after} another. */
    record Added(
            boolean optional,
            @Nullable String type,
            String name,
            @Nullable String value,
            boolean first,
            @Nullable String after)
            implements Detail {
        @Override
        public String toString() {
            return "added " + (optional ? "optional " : "") + (type == null ? "" : type + " ") + name
                    + (value == null ? "" : " = " + value)
                    + (first ? " first" : "")
                    + (after == null ? "" : " after " + after);
        }
    }

    record Removed(String name) implements Detail {
        @Override
        public String toString() {
            return "removed " + name;
        }
    }

    record Renamed(String name, String to) implements Detail {
        @Override
        public String toString() {
            return "renamed " + name + " to " + to;
        }
    }

    record Reordered(List<String> names) implements Detail {
        @Override
        public String toString() {
            return "reordered (" + String.join(", ", names) + ")";
        }
    }

    /** A parameter's new type. On a field, {@code name} is the field's. */
    record Retyped(String name, String type, @Nullable String via) implements Detail {
        @Override
        public String toString() {
            return "retyped " + name + " to " + type + (via == null ? "" : " via " + via);
        }
    }

    record Returns(String type, @Nullable String via) implements Detail {
        @Override
        public String toString() {
            return "returns " + type + (via == null ? "" : " via " + via);
        }
    }

    /** The parameter lost its default. */
    record Required(String name) implements Detail {
        @Override
        public String toString() {
            return "required " + name;
        }
    }

    /** The parameter got a default, or another one. */
    record Defaulted(String name, String value) implements Detail {
        @Override
        public String toString() {
            return "optional " + name + " = " + value;
        }
    }

    record Boxed(String recordName) implements Detail {
        @Override
        public String toString() {
            return "boxed as " + recordName;
        }
    }

    record ResultBoxed(String recordName) implements Detail {
        @Override
        public String toString() {
            return "result boxed as " + recordName;
        }
    }

    /** A modifier, {@code package-private}, or {@code non-} and the modifier that went. */
    record Made(String modifier) implements Detail {
        @Override
        public String toString() {
            return "made " + modifier;
        }
    }

    /** The {@code throws} clause; with no types, {@code throws nothing}. */
    record Throws(List<String> types) implements Detail {
        @Override
        public String toString() {
            return "throws " + (types.isEmpty() ? "nothing" : String.join(", ", types));
        }
    }

    /** The {@code needs} clause; with no items, {@code needs anything}: the function has no clause now. */
    record Needs(List<String> needs) implements Detail {
        @Override
        public String toString() {
            return "needs " + (needs.isEmpty() ? "anything" : String.join(", ", needs));
        }
    }

    /** The method is no longer {@code upcoming}. */
    record NoLongerUpcoming() implements Detail {
        @Override
        public String toString() {
            return "required";
        }
    }
}
