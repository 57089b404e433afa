package deltalang.evolve;

import deltalang.history.Entry;
import deltalang.syntax.Claim;
import deltalang.syntax.Reason;
import deltalang.units.Kind;
import deltalang.units.Unit;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The statements of one record about one declaration, or about a package, in the order in which they were made. */
final class Strand {
    /** A statement and its place in the record. */
    record Said(int index, Claim claim, Reason reason) {
        /** Whether its Java text names what the other is about, which makes their order matter. */
        boolean names(Said other) {
            return Sequence.names(claim, other.claim);
        }
    }

    final Deque<Said> statements = new ArrayDeque<>();

    /** Null for a package. */
    final @Nullable Entry entry;

    /** The unit before the record. */
    final @Nullable Unit old;

    /** Where the declaration is by now; null for a package, and once it is gone. */
    @Nullable
    Subject subject;

    boolean started;

    /** Whether it is a function whose body was changed by hand. */
    boolean edited;

    Strand(@Nullable Entry entry, @Nullable Unit old, @Nullable Subject subject) {
        this.entry = entry;
        this.old = old;
        this.subject = subject;
    }

    Claim next() {
        return statements.element().claim();
    }

    /** Packages go first and then types, so that what follows can name them as the record leaves them. */
    int rank() {
        boolean renames = next() instanceof Claim.Renamed || next() instanceof Claim.Moved;
        if (entry == null) {
            return 0;
        }
        return entry.id().kind() != Kind.TYPE ? 2 : renames ? 1 : next() instanceof Claim.Removed ? 3 : 2;
    }

    /** Whether the next statement must wait for an earlier one of the other's. */
    boolean waitsFor(Strand other) {
        Said next = statements.element();
        return other.statements.stream()
                .anyMatch(earlier -> earlier.index() < next.index() && (next.names(earlier) || earlier.names(next)));
    }
}
