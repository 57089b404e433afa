package deltalang.data;

import deltalang.changes.Change;
import deltalang.changes.Review;
import deltalang.history.Baseline;
import deltalang.history.ChangeRecord;
import deltalang.history.Entries;
import deltalang.history.Entry;
import deltalang.history.History;
import deltalang.syntax.Statement;
import deltalang.units.Snapshot;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * A record of the history, or the one that the pending changes would make.
 *
 * @param id empty for the pending one
 * @param knows tells by their ids the records that its author had, itself included
 */
record Moment(
        String id,
        List<Entry> entries,
        IntFunction<Statement> statement,
        Supplier<Snapshot> before,
        Supplier<Snapshot> after,
        Supplier<Predicate<String>> knows) {

    static Moment of(History history, ChangeRecord record) {
        return new Moment(
                record.id(),
                record.entries(),
                record::statement,
                () -> new Baseline(history.before(record)).latest(),
                () -> new Baseline(history.upTo(record)).latest(),
                () -> recordsOf(history.upTo(record)));
    }

    static Predicate<String> recordsOf(History history) {
        return history.records().stream().map(ChangeRecord::id).collect(Collectors.toSet())::contains;
    }

    static Moment pending(History history, Review review, Snapshot code) {
        List<Change> changes = review.changes();
        return new Moment(
                "",
                Entries.of(review, new Baseline(history), code),
                index -> changes.get(index).statement(),
                review::before,
                () -> code,
                () -> _ -> true);
    }

    boolean isPending() {
        return id.isEmpty();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Moment moment && id.equals(moment.id);
    }

    @Override
    public int hashCode() {
        return id.hashCode();
    }
}
