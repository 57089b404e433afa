package deltalang.tracking;

import deltalang.changes.Change;
import deltalang.changes.Given;
import deltalang.changes.Review;
import deltalang.compiler.Program;
import deltalang.evolve.Sequence;
import deltalang.git.Author;
import deltalang.history.ChangeRecord;
import deltalang.history.Entries;
import deltalang.history.Pending;
import deltalang.history.RecordWriter;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Project;
import deltalang.store.Transaction;
import deltalang.syntax.Outline;
import deltalang.syntax.Reason;
import deltalang.syntax.Statement;
import deltalang.syntax.StatementRemoval;
import deltalang.text.Edit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Seals the changes into the history. Its caller holds the project's lock. */
public final class Recorder {
    private final Tracker tracker;
    private final Project project;
    private final Supplier<Optional<Program>> surroundings;
    private final Consumer<List<Problem>> warn;

    /** For a first record, which no stored data comes before. */
    public Recorder(Tracker tracker) {
        this(tracker, Optional::empty, _ -> {});
    }

    /** The {@code surroundings} have the libraries, if they can be had, for the expressions that replay stored data. */
    public Recorder(Tracker tracker, Supplier<Optional<Program>> surroundings, Consumer<List<Problem>> warn) {
        this.surroundings = surroundings;
        this.warn = warn;
        this.tracker = tracker;
        this.project = tracker.project();
    }

    /** Gives every change this reason; for a project with no history, that starts one. */
    public Optional<ChangeRecord> record(Reason reason) {
        return record(List.of(), reason, null);
    }

    /**
     * Writes one record, takes the statements out of the source and ends the open task, all or nothing. It is empty
     * if nothing changed.
     *
     * @param fallback the reason for all that has none, before that of the open task
     * @param kind for the reasons that name none
     */
    public Optional<ChangeRecord> record(List<Given> more, @Nullable Reason fallback, Reason.@Nullable Kind kind) {
        List<Given> givens = new ArrayList<>(tracker.statements());
        more.stream()
                .filter(given ->
                        givens.stream().noneMatch(other -> other.statement().equals(given.statement())))
                .forEach(givens::add);
        Review review = Sequence.of(tracker.review(givens), givens);
        List<Statement> statements =
                reasoned(review, fallback != null ? fallback : tracker.pending().task(), kind);
        List<Problem> ofData = StoredData.problems(tracker, review, surroundings);
        Refusal.ifAnyError(ofData);
        warn.accept(ofData);
        Transaction transaction = new Transaction(project.location().file());
        Optional<ChangeRecord> record = Optional.empty();
        byte[] bytes = {};
        if (!statements.isEmpty()) {
            record = Optional.of(RecordWriter.seal(
                    tracker.history().heads(),
                    Author.of(project),
                    Instant.now(),
                    statements,
                    Entries.of(review, tracker.baseline(), tracker.snapshot())));
            bytes = RecordWriter.bytes(record.get());
            transaction.create(tracker.folder().file(record.get().fileName()), bytes);
        }
        for (Outline file : tracker.reading().stating()) {
            String bare = Edit.apply(file.source().text(), StatementRemoval.edits(file, file.statements()));
            transaction.replace(project.root().resolve(file.source().path()), file.source(), bare);
        }
        Path pending = tracker.folder().file(Pending.FILE_NAME);
        if (Files.exists(pending)) {
            transaction.delete(pending, Transaction.bytesOf(tracker.pending().source()));
        }
        transaction.commit();
        if (record.isPresent()) {
            HistoryFolder.vouchFor(bytes, tracker.index());
            tracker.index().save();
        }
        return record;
    }

    /** One for each change of the review, or a refusal with all that stands in the way. */
    private List<Statement> reasoned(Review review, @Nullable Reason fallback, Reason.@Nullable Kind kind) {
        Set<Problem> problems = new LinkedHashSet<>(review.problems());
        List<Statement> statements = new ArrayList<>();
        for (Change change : review.changes()) {
            Reason reason = change.statement().orReason(fallback).reason();
            Given given = change.given();
            if (reason != null) {
                boolean own = given != null && given.statement().reason() != null;
                tracker.misfit(reason, own && given != null ? given.place() : null)
                        .ifPresent(problems::add);
                statements.add(new Statement(
                        change.claim(), reason.kind() == null ? new Reason(kind, reason.text()) : reason));
            } else if (given != null) {
                problems.add(Problem.error(TrackingCode.REASON_REQUIRED, "this statement")
                        .at(given.place()));
            }
        }
        if (fallback == null && !tracker.isTracked() && !review.unexplained().isEmpty()) {
            problems.add(Problem.error(TrackingCode.REASON_REQUIRED, "the first record"));
        } else if (fallback == null) {
            problems.addAll(new Unexplained(project, review).problems(review.unexplained()));
        }
        Refusal.ifAnyError(List.copyOf(problems));
        return statements;
    }
}
