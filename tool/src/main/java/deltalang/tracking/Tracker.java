package deltalang.tracking;

import deltalang.changes.ChangeCode;
import deltalang.changes.Given;
import deltalang.changes.Review;
import deltalang.history.Baseline;
import deltalang.history.History;
import deltalang.history.Pending;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.problem.Severity;
import deltalang.project.Glob;
import deltalang.project.Project;
import deltalang.project.Rules;
import deltalang.syntax.Claim;
import deltalang.syntax.Outline;
import deltalang.syntax.Reason;
import deltalang.syntax.SyntaxCode;
import deltalang.text.Source;
import deltalang.units.Snapshot;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A project's code, history and pending statements, each read once, and how they stand to each other. It writes only
 * to the cache. Hold the project's lock while it reads, if another command may be writing.
 */
public final class Tracker {
    private static final String CLEAN = "clean";

    private final Project project;
    private final HistoryFolder folder;
    private final boolean isEdited;
    private @Nullable Index index;
    private @Nullable WorkingCopy files;
    private @Nullable Pending pending;
    private @Nullable History history;
    private @Nullable Baseline baseline;
    private WorkingCopy.@Nullable Reading reading;

    public Tracker(Project project) {
        this(project, new HistoryFolder(project), false);
    }

    private Tracker(Project project, HistoryFolder folder, boolean isEdited) {
        this.project = project;
        this.folder = folder;
        this.isEdited = isEdited;
    }

    /**
     * The same history held against later unsaved text, with nothing but the pending statements read again.
     *
     * @param edited the files that differ from this tracker's. They must parse.
     */
    public Tracker after(Project later, List<Outline> edited) {
        Tracker next = new Tracker(later, folder, true);
        if (isTracked()) {
            Set<String> paths = new HashSet<>();
            later.files().forEach(file -> paths.add(file.path()));
            next.history = history();
            next.baseline = baseline();
            next.index = Index.none();
            next.reading = partialReading()
                    .with(edited.stream()
                            .filter(file -> paths.contains(file.source().path()))
                            .toList());
        }
        return next;
    }

    public Project project() {
        return project;
    }

    /** Whether it has a record. Until then it runs freely. */
    public boolean isTracked() {
        return folder.hasRecords();
    }

    /** Refuses if a record is damaged. */
    public History history() {
        if (history == null) {
            history = folder.history(index());
        }
        return history;
    }

    /** As {@link #history}, and refuses if there is none. */
    public History requireHistory() {
        if (!isTracked()) {
            throw Problem.error(TrackingCode.NO_HISTORY).refusal();
        }
        return history();
    }

    public Pending pending() {
        if (pending == null) {
            Optional<Source> typed = project.unsaved(folder.path(Pending.FILE_NAME));
            pending = typed.isPresent() ? Pending.parse(typed.get()) : folder.pending();
        }
        return pending;
    }

    /** The code as it is now. Refuses if a file does not parse. */
    public Snapshot snapshot() {
        return reading().snapshot();
    }

    /** The statements in {@code changes/pending} and in the source. One that was applied stands for its twin. */
    public List<Given> statements() {
        return statements(reading());
    }

    private List<Given> statements(WorkingCopy.Reading code) {
        List<Given> all = new ArrayList<>(pending().statements());
        Set<Claim> applied = new HashSet<>();
        all.stream()
                .filter(Given::isApplied)
                .forEach(given -> applied.add(given.statement().claim()));
        for (Given inSource : code.statements()) {
            if (!applied.contains(inSource.statement().claim())) {
                all.add(inSource);
                continue;
            }
            // Its reason may have been improved since.
            all.replaceAll(given -> given.isApplied()
                            && given.statement()
                                    .claim()
                                    .equals(inSource.statement().claim())
                    ? new Given(inSource.statement(), inSource.place(), given.written())
                    : given);
        }
        return all;
    }

    /** The statements that a person wrote and that the code does not show: all of them, in untracked code. */
    public List<Given> unapplied() {
        List<Given> byHand =
                statements().stream().filter(given -> !given.isApplied()).toList();
        if (!isTracked()) {
            return byHand;
        }
        Set<Place> untrue = new HashSet<>();
        for (Problem problem : review(statements()).problems()) {
            if (problem.place() != null && problem.code() != ChangeCode.INCOMPLETE_STATEMENT) {
                untrue.add(problem.place());
            }
        }
        return byHand.stream().filter(given -> untrue.contains(given.place())).toList();
    }

    /** The code held against the last records and these statements. */
    public Review review(List<Given> statements) {
        return review(baseline().against(snapshot()), snapshot(), statements);
    }

    /** Any two versions held against these statements, whose paths may be folders and globs. */
    public static Review review(Snapshot before, Snapshot after, List<Given> statements) {
        return Review.of(before, after, statements, Glob::matches);
    }

    public Status status() {
        Reason task = pending().task();
        if (!isTracked()) {
            return new Status(false, Review.NOTHING, task, List.of(), true);
        }
        Checksum everything = new Checksum();
        if (!isEdited) {
            folder.addTo(everything);
            files().addTo(everything);
        }
        String state = everything.value();
        if (!isEdited
                && pending().statements().isEmpty()
                && state.equals(index().known().get(CLEAN))) {
            return new Status(true, Review.NOTHING, task, List.of(), true);
        }
        if (!partialReading().unreadable().isEmpty()) {
            // Statements may speak of what cannot be read, so none is judged.
            Snapshot readable = partialReading().snapshot();
            Review review = review(baseline().against(readable), readable, statements(partialReading()));
            return new Status(true, review, task, partialReading().unreadable(), false);
        }
        List<Given> statements = statements();
        Review review = review(statements);
        if (statements.isEmpty() && review.changes().isEmpty()) {
            index().put(CLEAN, state);
            index().save();
        }
        List<Problem> problems = new ArrayList<>(review.problems());
        Set<Problem> reasons = new LinkedHashSet<>();
        for (Given given : statements) {
            Reason reason = given.statement().reason();
            if (reason != null) {
                misfit(reason, given.place()).ifPresent(reasons::add);
            } else if (task == null) {
                reasons.add(Problem.error(SyntaxCode.MISSING_REASON).at(given.place()));
            }
        }
        if (task != null && !review.changes().isEmpty()) {
            misfit(task, pending().taskPlace()).ifPresent(reasons::add);
        }
        problems.addAll(reasons);
        return new Status(true, review, task, problems, true);
    }

    /** What the rule {@code reasons} has against the code as it is. */
    public List<Problem> enforce() {
        Rules.Level level = project.manifest().rules().reasons();
        if (level == Rules.Level.ALLOW || !isTracked()) {
            return List.of();
        }
        Status status = status();
        if (!status.whole()) {
            throw new Refusal(status.problems());
        }
        List<Problem> problems = new ArrayList<>(status.problems());
        problems.addAll(new Unexplained(project, status.review()).problems(status.unexplained()));
        return level == Rules.Level.DENY
                ? problems
                : problems.stream().map(p -> p.as(Severity.WARNING)).toList();
    }

    /** The complaint about a reason that the manifest's {@code reason-pattern} does not allow. */
    public Optional<Problem> misfit(Reason reason, @Nullable Place place) {
        return project.manifest()
                .rules()
                .reasonPattern()
                .filter(pattern -> !pattern.matcher(reason.text()).find())
                .map(pattern -> Problem.error(TrackingCode.REASON_PATTERN, pattern, reason.text())
                        .at(place));
    }

    HistoryFolder folder() {
        return folder;
    }

    Baseline baseline() {
        if (baseline == null) {
            baseline = new Baseline(history());
        }
        return baseline;
    }

    WorkingCopy.Reading reading() {
        return partialReading().whole();
    }

    private WorkingCopy.Reading partialReading() {
        if (reading == null) {
            try {
                reading = files().read(baseline().latest(), index());
            } finally {
                index().save();
            }
        }
        return reading;
    }

    Index index() {
        if (index == null) {
            index = Index.of(project, "units");
        }
        return index;
    }

    private WorkingCopy files() {
        if (files == null) {
            files = new WorkingCopy(project);
        }
        return files;
    }
}
