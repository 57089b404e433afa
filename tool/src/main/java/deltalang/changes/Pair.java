package deltalang.changes;

import deltalang.units.Kind;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One unit in two versions of the code. It is missing from at most one of them. */
public final class Pair {
    private final @Nullable Shape before;
    private final @Nullable Shape after;

    Pair(@Nullable Shape before, @Nullable Shape after) {
        this.before = before;
        this.after = after;
    }

    public @Nullable Unit before() {
        return before == null ? null : before.unit;
    }

    public @Nullable Unit after() {
        return after == null ? null : after.unit;
    }

    /** The newer of its versions. */
    public Unit latest() {
        return (after != null ? after : old()).unit;
    }

    public UnitId id() {
        return latest().id();
    }

    public Kind kind() {
        return id().kind();
    }

    public boolean isAdded() {
        return before == null;
    }

    public boolean isRemoved() {
        return after == null;
    }

    public boolean isKept() {
        return before != null && after != null;
    }

    Shape old() {
        return Objects.requireNonNull(before);
    }

    Shape now() {
        return Objects.requireNonNull(after);
    }

    /** Whether its code is as it was, and only what its comments say is not. */
    public boolean differsInCommentsOnly() {
        return hasBothTexts()
                && textDiffers()
                && kind().isDeclaration()
                && old().code().equals(now().code());
    }

    public boolean textDiffers() {
        return !isKept() || !old().unit.fingerprint().equals(now().unit.fingerprint());
    }

    boolean hasBothTexts() {
        return isKept() && old().hasText() && now().hasText();
    }

    boolean isRenamed() {
        return isKept()
                && kind() != Kind.INITIALIZER
                && kind().isDeclaration()
                && !old().id.name().equals(now().id.name());
    }

    boolean changedFile() {
        return isKept() && !old().unit.file().equals(now().unit.file());
    }
}
