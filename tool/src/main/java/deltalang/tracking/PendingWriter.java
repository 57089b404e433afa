package deltalang.tracking;

import deltalang.changes.Change;
import deltalang.changes.Given;
import deltalang.changes.Pair;
import deltalang.changes.Written;
import deltalang.history.Pending;
import deltalang.problem.Problem;
import deltalang.store.Transaction;
import deltalang.syntax.Claim;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Reason;
import deltalang.syntax.Statement;
import deltalang.text.Source;
import deltalang.units.Kind;
import deltalang.units.Snapshot;
import deltalang.units.Unit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Adds to {@code changes/pending}. Its caller holds the project's lock. */
public final class PendingWriter {
    private final Tracker tracker;
    private Pending pending;
    private boolean asksForReasons = true;

    public PendingWriter(Tracker tracker) {
        this.tracker = tracker;
        this.pending = tracker.pending();
    }

    /** Lets a statement be left without a reason, for a person to add: an editor has no way to ask for one. */
    public PendingWriter leavingReasons() {
        asksForReasons = false;
        return this;
    }

    /** The file as it would be written. */
    public Source source() {
        return pending.source();
    }

    /** Opens a task. One that is open is replaced only while no change depends on it. */
    public PendingWriter begin(Reason reason) {
        requireFit(reason);
        Reason open = pending.task();
        if (open != null && !open.text().equals(reason.text())) {
            Status status = tracker.status();
            if (status.review().changes().stream()
                    .anyMatch(change -> change.statement().reason() == null)) {
                throw Problem.error(TrackingCode.TASK_OPEN, open.text())
                        .at(pending.taskPlace())
                        .refusal();
            }
        }
        pending = pending.withTask(reason);
        return this;
    }

    /** Leaves inferred statements for edits that Delta itself made. */
    PendingWriter carriedOut(List<Change> changes, Reason reason) {
        requireFit(reason);
        Set<Pair> noted = new HashSet<>();
        pending = pending.with(changes.stream()
                .map(change -> new Given(new Statement(change.claim(), reason), null, change.written(noted)))
                .toList());
        return this;
    }

    /**
     * Leaves a statement that was carried out, with what it did to each unit, so that all of that passes the check.
     * Call it once for each statement, in order. In untracked code it does nothing, and asks for no reason.
     *
     * @param before the code before this statement: all of it, or only the files that it touched
     */
    public PendingWriter applied(Statement statement, List<CodeFile> before, List<CodeFile> after) {
        if (!tracker.isTracked()) {
            return this;
        }
        Given given = new Given(statement, null);
        List<Written> written = Tracker.review(differing(before, after), differing(after, before), List.of(given))
                .written(given);
        return written.isEmpty() ? this : add(statement, written);
    }

    /**
     * Leaves one statement for all that a command rewrote, the manifest and POMs included. Each rename gets a statement
     * of its own with the same reason, so that the history and the code's users can follow it.
     *
     * @param files the other files that differ, each as it was and as it will be; code among them is passed over
     */
    public PendingWriter rewrote(
            Statement statement, List<CodeFile> before, List<CodeFile> after, Map<Source, Source> files) {
        return rewrote(statement, before, after, files, true);
    }

    /** As {@link #rewrote}, for code that only follows another's change: its overrides' new names are in the wake too. */
    public PendingWriter followed(
            Statement statement, List<CodeFile> before, List<CodeFile> after, Map<Source, Source> files) {
        return rewrote(statement, before, after, files, false);
    }

    private PendingWriter rewrote(
            Statement statement,
            List<CodeFile> before,
            List<CodeFile> after,
            Map<Source, Source> files,
            boolean statesRenames) {
        if (!tracker.isTracked()) {
            return this;
        }

        List<Unit> was = new ArrayList<>(differing(before, after).units());
        List<Unit> is = new ArrayList<>(differing(after, before).units());
        files.forEach((old, now) -> {
            WorkingCopy.unitOf(tracker.project(), old).ifPresent(was::add);
            WorkingCopy.unitOf(tracker.project(), now).ifPresent(is::add);
        });

        Set<Pair> noted = new HashSet<>();
        Map<Pair, Written> rest = new LinkedHashMap<>();
        List<Change> changes =
                Tracker.review(Snapshot.of(was), Snapshot.of(is), List.of()).changes();
        List<Change> renames = changes.stream()
                .filter(change -> statesRenames && change.claim() instanceof Claim.Renamed)
                .toList();
        renames.forEach(rename -> add(new Statement(rename.claim(), statement.reason()), rename.written(noted)));
        for (Change change : changes) {
            List<Pair> pairs = Stream.concat(change.subjects().stream(), change.wake().stream())
                    .toList();
            List<Written> written = renames.contains(change) ? List.of() : change.written(noted);
            for (int i = 0; i < written.size(); i++) {
                // Code is only its wake, so that it explains no later edit there.
                Written each = written.get(i);
                boolean subject =
                        each.newId().kind() == Kind.MANIFEST || each.newId().kind() == Kind.FILE;
                rest.putIfAbsent(
                        pairs.get(i), new Written(each.oldId(), each.before(), each.newId(), each.after(), subject));
            }
        }
        return rest.isEmpty() ? this : add(statement, List.copyOf(rest.values()));
    }

    private static Snapshot differing(List<CodeFile> files, List<CodeFile> others) {
        Set<CodeFile> same = new HashSet<>(others);
        return Snapshot.ofCode(
                files.stream().filter(file -> !same.contains(file)).toList());
    }

    private PendingWriter add(Statement statement, List<Written> written) {
        Reason reason = statement.orReason(pending.task()).reason();
        if (reason != null) {
            requireFit(reason);
        } else if (asksForReasons) {
            throw Problem.error(TrackingCode.REASON_REQUIRED, statement).refusal();
        }
        pending = pending.with(List.of(new Given(new Statement(statement.claim(), reason), null, written)));
        return this;
    }

    private void requireFit(Reason reason) {
        tracker.misfit(reason, null).ifPresent(problem -> {
            throw problem.refusal();
        });
    }

    /** Adds the write of the file, if there is anything to write. */
    public Transaction addTo(Transaction transaction) {
        Path file = tracker.folder().file(Pending.FILE_NAME);
        if (pending.source().equals(tracker.pending().source())) {
            return transaction;
        }
        return Files.exists(file)
                ? transaction.replace(
                        file, tracker.pending().source(), pending.source().text())
                : transaction.create(file, Transaction.bytesOf(pending.source()));
    }

    public void commit() {
        addTo(new Transaction(tracker.project().location().file())).commit();
    }
}
