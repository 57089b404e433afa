package deltalang.refactor.signature;

import org.jspecify.annotations.Nullable;

/**
 * A parameter as it will be.
 *
 * @param from its old position, or -1 if it is new
 * @param type null if it stays as it is
 * @param via converts what callers pass
 * @param value what existing callers pass for a new one, and the new default of an optional one
 */
record Slot(
        int from,
        String name,
        @Nullable String type,
        @Nullable String via,
        @Nullable String value,
        boolean optional) {
    boolean isNew() {
        return from < 0;
    }

    boolean isRetyped() {
        return !isNew() && type != null;
    }

    Slot named(String newName) {
        return new Slot(from, newName, type, via, value, optional);
    }

    Slot retyped(String newType, @Nullable String newVia) {
        return new Slot(from, name, newType, newVia, value, optional);
    }

    Slot withDefault(@Nullable String newDefault) {
        return new Slot(from, name, type, via, isNew() && newDefault == null ? value : newDefault, newDefault != null);
    }
}
