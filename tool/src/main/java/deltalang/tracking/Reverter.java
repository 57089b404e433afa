package deltalang.tracking;

import deltalang.changes.Change;
import deltalang.history.ChangeRecord;
import deltalang.history.Entry;
import deltalang.history.History;
import deltalang.history.Reversal;
import deltalang.project.Manifest;
import deltalang.project.Project;
import deltalang.project.ProjectFile;
import deltalang.store.Transaction;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Reason;
import deltalang.syntax.Statement;
import deltalang.text.Encoding;
import deltalang.text.Source;
import deltalang.units.Kind;
import deltalang.units.Snapshot;
import deltalang.units.Unit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes a record back as a new change: the earlier texts return, and statements that explain it are left pending. */
public final class Reverter {
    private final Tracker tracker;
    private final Project project;
    private final Map<String, ProjectFile> files = new HashMap<>();
    private final List<Unit> before = new ArrayList<>();
    private final List<Unit> after = new ArrayList<>();
    private final Transaction transaction;

    /** Its caller holds the project's lock, and commits the transaction that the writes are added to. */
    public Reverter(Tracker tracker, Transaction transaction) {
        this.tracker = tracker;
        this.project = tracker.project();
        this.transaction = transaction;
        project.files().forEach(file -> files.put(file.path(), file));
    }

    /** Returns the statements. Without a {@code reason}, theirs names the record and repeats its own. */
    public List<Statement> revert(String point, @Nullable Reason reason) {
        History history = tracker.requireHistory();
        ChangeRecord record = history.require(point);
        Reversal reversal = new Reversal(
                history,
                record,
                tracker.snapshot(),
                path -> Optional.ofNullable(files.get(path))
                        .filter(ProjectFile::isCode)
                        .map(project::read));
        if (record.parents().isEmpty()) {
            throw reversal.refusal("it is the first, so there is nothing to go back to", "Name a later one.");
        }
        code(reversal);
        record.entries().forEach(entry -> other(entry, reversal));
        String earlier = Objects.requireNonNull(record.statement(0).reason()).text();
        Reason why = reason != null
                ? reason
                : new Reason(
                        null,
                        "reverts " + record.shortId() + ": " + earlier.substring(0, Math.min(earlier.length(), 4000)));
        PendingWriter pending = new PendingWriter(tracker);
        List<Change> changes = Tracker.review(Snapshot.of(before), Snapshot.of(after), List.of())
                .changes();
        pending.carriedOut(changes, why).addTo(transaction);
        return changes.stream()
                .map(change -> new Statement(change.claim(), why))
                .toList();
    }

    private void code(Reversal reversal) {
        List<CodeFile> results = reversal.files();
        Map<String, Source> originals = new HashMap<>();
        reversal.originals().forEach(file -> originals.put(file.path(), file.source()));
        before.addAll(Snapshot.ofCode(reversal.originals()).units());
        after.addAll(Snapshot.ofCode(results).units());
        for (CodeFile result : results) {
            Source original = originals.remove(result.path());
            if (original == null) {
                transaction.create(
                        inside(result.path(), reversal),
                        Transaction.bytesOf(new Source(
                                result.path(),
                                result.source().text(),
                                new Encoding(project.manifest().encoding(), false))));
            } else if (!original.equals(result.source())) {
                transaction.replace(
                        project.root().resolve(result.path()),
                        original,
                        result.source().text());
            }
        }
        originals.forEach((path, gone) -> transaction.delete(project.root().resolve(path), Transaction.bytesOf(gone)));
    }

    /** A record may come from anyone, so the path of a file that it brings back is not taken on trust. */
    private Path inside(String path, Reversal reversal) {
        Path file = project.root().resolve(path).normalize();
        boolean isCode = path.endsWith(".java") || path.endsWith(".delta");
        if (!isCode || project.searchedFolders().stream().map(Path::normalize).noneMatch(file::startsWith)) {
            throw reversal.refusal(
                    path + " is not in a source folder", "Restore that file by hand: `delta show` has its texts.");
        }
        return file;
    }

    private void other(Entry entry, Reversal reversal) {
        Unit now = tracker.snapshot().get(entry.id());
        Unit old = reversal.old(entry);
        if (entry.id().kind() == Kind.FILE && entry.isExplained()) {
            ProjectFile file = files.get(entry.file());
            if (old != null) {
                var _ = reversal.oldText(old);
            } else if (file != null && now != null) {
                // Deleting it could not be taken back: the history has no copy.
                throw reversal.refusal(
                        entry.file() + " is not code, so the history could not restore it", "Edit by hand.");
            }
        } else if (entry.id().name().equals(Manifest.FILE_NAME)
                && entry.id().kind() == Kind.MANIFEST
                && old != null
                && now != null) {
            Source manifest = project.manifestSource();
            transaction.replace(
                    project.location().file(),
                    manifest,
                    (reversal.oldText(old) + "\n").replace("\n", manifest.lineEnd()));
            before.add(now);
            after.add(old);
        }
    }
}
