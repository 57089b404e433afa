package deltalang.changes;

import deltalang.syntax.Claim;
import deltalang.syntax.Statement;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A true statement, given or inferred, and the units that it accounts for. */
public final class Change {
    final Set<Pair> subjects = new LinkedHashSet<>();
    final Set<Pair> wake = new LinkedHashSet<>();
    final Set<Pair> origins = new LinkedHashSet<>();
    private final Claim claim;
    private final @Nullable Given given;

    Change(Claim claim, @Nullable Given given) {
        this.claim = claim;
        this.given = given;
    }

    public Claim claim() {
        return claim;
    }

    /** Null if Delta inferred it. */
    public @Nullable Given given() {
        return given;
    }

    public Statement statement() {
        return given == null ? new Statement(claim, null) : given.statement();
    }

    /** The unit that it is chiefly about. */
    public Pair main() {
        Set<Pair> all = subjects.isEmpty() ? wake : subjects;
        return all.stream()
                .filter(pair -> !origins.contains(pair))
                .findFirst()
                .orElse(all.iterator().next());
    }

    public Set<Pair> subjects() {
        return Collections.unmodifiableSet(subjects);
    }

    /** The units that the code of {@link #main} came from, in an extraction or a merge. */
    public Set<Pair> origins() {
        return Collections.unmodifiableSet(origins);
    }

    /** What it did to each unit. One that an earlier statement has {@code noted} is taken as that one left it. */
    public List<Written> written(Set<Pair> noted) {
        return Stream.concat(subjects.stream(), wake.stream())
                .map(pair -> {
                    Written whole = Written.of(pair, subjects.contains(pair));
                    return noted.add(pair)
                            ? whole
                            : new Written(
                                    whole.newId(), whole.after(), whole.newId(), whole.after(), whole.isSubject());
                })
                .toList();
    }

    /** The units that changed only because of it. */
    public Set<Pair> wake() {
        return Collections.unmodifiableSet(wake);
    }
}
