package deltalang.refactor;

import deltalang.compiler.Program;
import org.jspecify.annotations.Nullable;

/** Keeps the program that one step resolved last, since the next step often starts from that very text. */
final class Spare implements AutoCloseable {
    private @Nullable Resolved kept;

    /** It must have no errors, and every file within its reach. */
    void keep(Resolved code) {
        close();
        kept = code;
    }

    /** The caller closes what it gets, or gives it back. */
    Resolved open(Program program, Focus focus) {
        Resolved known = kept;
        if (known != null && known.program().equals(program)) {
            kept = null;
            return known;
        }
        close();
        return Resolved.open(program, focus, true);
    }

    boolean holds(Resolved code) {
        return code.equals(kept);
    }

    @Override
    public void close() {
        if (kept != null) {
            kept.close();
            kept = null;
        }
    }
}
