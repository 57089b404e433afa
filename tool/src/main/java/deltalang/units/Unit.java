package deltalang.units;

import org.jspecify.annotations.Nullable;

/**
 * One version of one unit.
 *
 * @param line where its name is, or 0 if that is not known
 */
public record Unit(UnitId id, String file, int line, String fingerprint, Text stored) {
    /** Texts are fetched on demand: few of a large package's are ever looked at. */
    @FunctionalInterface
    public interface Text {
        Text NONE = () -> null;

        @Nullable
        String get();
    }

    public static Unit of(UnitId id, String file, int line, String text) {
        return new Unit(id, file, line, Fingerprint.of(id.kind(), text), () -> text);
    }

    /** With its comments, line feeds and no indentation of its own. Null if it is opaque or was redacted. */
    public @Nullable String text() {
        return stored.get();
    }

    public Kind kind() {
        return id.kind();
    }

    public Unit withId(UnitId newId) {
        return new Unit(newId, file, line, fingerprint, stored);
    }
}
