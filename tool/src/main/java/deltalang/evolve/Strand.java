package deltalang.evolve;

import deltalang.api.ApiMethod;
import deltalang.history.Entry;
import deltalang.syntax.Claim;
import deltalang.syntax.Grammar;
import deltalang.syntax.Statement;
import deltalang.syntax.Tokens;
import deltalang.units.Kind;
import deltalang.units.Unit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The statements of one record about one declaration, or about a package, in the order in which they were made. */
final class Strand {
    final Deque<Statement> statements = new ArrayDeque<>();

    /** Null for a package. */
    final @Nullable Entry entry;

    /** The unit before the record. */
    final @Nullable Unit old;

    /** Where the declaration is by now; null for a package, and once it is gone. */
    @Nullable
    Subject subject;

    boolean started;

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

    /**
     * Whether the next statement must wait for one of the other's. A record keeps no order of time across units, but
     * an expression shows whether it was written before or after what it names was changed.
     */
    boolean waitsFor(Strand other) {
        return other.statements.stream()
                .anyMatch(
                        later -> other.isNamedAsAfter(later.claim(), next()) || isNamedAsBefore(next(), later.claim()));
    }

    private boolean isNamedAsAfter(Claim change, Claim by) {
        String name = subject == null ? "" : subject.simpleName();
        return switch (change) {
            case Claim.Renamed renamed -> !arities(by, renamed.to()).isEmpty();
            case Claim.Moved _ -> !arities(by, name).isEmpty();
            case Claim.Changed changed ->
                !changed.details().isEmpty() && !arities(by, calledAs()).isEmpty() && !isNamedAsBefore(change, by);
            default -> false;
        };
    }

    private boolean isNamedAsBefore(Claim change, Claim by) {
        if (subject == null || entry == null) {
            return false;
        }
        if (!(change instanceof Claim.Changed)) {
            return !(change instanceof Claim.Moved)
                    && !arities(by, subject.simpleName()).isEmpty();
        }
        int count = subject.function() instanceof ApiMethod method
                ? method.parameters().size()
                : -1;
        return arities(by, calledAs()).contains(count)
                && (entry.id().kind() == Kind.TYPE
                        || count != entry.id().parameterTypes().size());
    }

    private String calledAs() {
        return subject == null
                ? ""
                : subject.simpleName().equals(ApiMethod.CONSTRUCTOR)
                        ? subject.owner().simpleName()
                        : subject.simpleName();
    }

    /** For each place where a statement's Java text has the name, how many arguments follow it, or -1. */
    private static List<Integer> arities(Claim claim, String name) {
        List<Integer> found = new ArrayList<>();
        for (String text : Claims.javaTexts(claim)) {
            Tokens tokens = Tokens.of(text);
            IntStream.range(0, tokens.size())
                    .filter(i -> tokens.is(i, name))
                    .forEach(i -> found.add(
                            tokens.is(i + 1, "(")
                                    ? Grammar.arguments(tokens, i + 1).size()
                                    : -1));
        }
        return found;
    }
}
