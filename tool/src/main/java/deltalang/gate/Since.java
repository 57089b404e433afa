package deltalang.gate;

import deltalang.changes.Given;
import deltalang.changes.Review;
import deltalang.git.Revision;
import deltalang.history.Baseline;
import deltalang.history.ChangeRecord;
import deltalang.history.Entry;
import deltalang.history.History;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.problem.Severity;
import deltalang.project.Project;
import deltalang.project.Rules;
import deltalang.syntax.Reason;
import deltalang.tracking.Comparison;
import deltalang.tracking.Releases;
import deltalang.tracking.Tracker;
import deltalang.tracking.Unexplained;
import deltalang.units.Kind;
import deltalang.units.Snapshot;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Holds the code to a git revision instead of to its own history. A unit that a newer record speaks of must be as the
 * history says; any other must be as git says. What differs from either needs a newer statement.
 */
public final class Since {
    private final Tracker tracker;
    private final Project project;
    private final String name;
    private final Revision revision;
    private final Optional<Project> then;
    private final Said said;

    private Since(Tracker tracker, String name, Revision revision) {
        this.tracker = tracker;
        this.project = tracker.project();
        this.name = name;
        this.revision = revision;
        this.then = revision.project();
        this.said = then.map(Said::in).orElse(Said.NOTHING);
    }

    public static List<Problem> check(Tracker tracker, String name) {
        try (Revision revision = Revision.open(tracker.project(), name)) {
            return new Since(tracker, name, revision).problems();
        }
    }

    private List<Problem> problems() {
        List<Problem> problems = new ArrayList<>(removedRecords());
        then.ifPresent(old -> problems.addAll(alteredReleases(old)));
        // The change that is being judged does not get to relax the rule that judges it.
        Rules.Level level = Stream.concat(Stream.of(project), then.stream())
                .map(each -> each.manifest().rules().reasons())
                .max(Comparator.naturalOrder())
                .orElseThrow();
        if (problems.isEmpty() && level != Rules.Level.ALLOW) {
            unexplained()
                    .forEach(problem ->
                            problems.add(level == Rules.Level.DENY ? problem : problem.as(Severity.WARNING)));
        }
        return problems;
    }

    /** A record's id covers all but its texts, so one that was altered is either damaged or counts as gone. */
    private List<Problem> removedRecords() {
        Set<String> present =
                tracker.history().records().stream().map(ChangeRecord::id).collect(Collectors.toSet());
        return said.history().records().stream()
                .filter(record -> !present.contains(record.id()))
                .map(record -> Problem.error(GateCode.REMOVED_RECORD, name.replaceFirst("\\.\\.\\..*", ""))
                        .at(placeOf(record)))
                .toList();
    }

    /** One that was damaged already says nothing, so that the change which mends it can pass. */
    private List<Problem> alteredReleases(Project old) {
        List<Releases.Filed> now = new Releases(project).all();
        List<Problem> problems = new ArrayList<>();
        for (String file : Releases.fileNames(old)) {
            Said.leniently(() -> {
                Releases.Filed was = Releases.read(old, file);
                if (now.stream()
                        .noneMatch(is -> is.library().equals(was.library())
                                && is.release().equals(was.release()))) {
                    problems.add(Problem.error(GateCode.ALTERED_RELEASE, name.replaceFirst("\\.\\.\\..*", ""))
                            .at(Place.ofLine(was.path(), 1)));
                }
            });
        }
        return problems;
    }

    private List<Problem> unexplained() {
        Set<String> older = said.recordIds();
        Predicate<ChangeRecord> restarts = record -> !older.isEmpty()
                && !older.contains(record.id())
                && record.parents().isEmpty();
        List<ChangeRecord> trusted =
                tracker.history().records().stream().filter(restarts.negate()).toList();
        List<ChangeRecord> newer =
                trusted.stream().filter(record -> !older.contains(record.id())).toList();
        List<Given> statements = tracker.statements().stream()
                .filter(given -> !said.statements().contains(given.statement()))
                .toList();
        Review review = Tracker.review(expected(History.of(trusted), newer), tracker.snapshot(), statements);
        List<Problem> problems = new ArrayList<>(faultsOf(statements, review));
        newer.forEach(record -> problems.addAll(misfits(record)));
        Reason task = tracker.pending().task();
        if ((task == null || task.equals(said.task())) && !review.unexplained().isEmpty()) {
            problems.addAll(new Unexplained(project, review).problems(review.unexplained()));
            tracker.history().records().stream()
                    .filter(restarts)
                    .forEach(record -> problems.add(
                            Problem.error(GateCode.RESTARTED_HISTORY, name).at(placeOf(record))));
        }
        return problems;
    }

    /** What the code would be if nothing had changed but what the newer records say. */
    private Snapshot expected(History history, List<ChangeRecord> newer) {
        Set<UnitId> recorded = new HashSet<>();
        for (ChangeRecord record : newer) {
            for (Entry entry : record.entries()) {
                // One that merely joins the ends of two branches gives no reason.
                if (entry.isExplained() || !entry.before().contains(entry.after())) {
                    recorded.add(entry.id());
                    recorded.add(entry.was());
                }
            }
        }
        Predicate<Unit> byHistory = unit -> recorded.contains(unit.id()) || !revision.covers(unit.file());
        return Snapshot.of(Stream.concat(
                        codeThen().units().stream().filter(byHistory.negate()),
                        new Baseline(history)
                                .against(tracker.snapshot()).units().stream().filter(byHistory))
                .toList());
    }

    private Snapshot codeThen() {
        try {
            Snapshot code = then.map(Comparison::code).orElse(Snapshot.EMPTY);
            return revision.hadManifest()
                    ? code
                    : Snapshot.of(code.units().stream()
                            .filter(unit -> unit.kind() != Kind.MANIFEST)
                            .toList());
        } catch (Refusal refusal) {
            if (said.history().records().isEmpty()) {
                throw Revision.unreadable(name, refusal);
            }
            // The change that mends a broken revision must be able to pass.
            return new Baseline(said.history()).latest();
        }
    }

    /** Statements are written against the last record, so that is what they must be true of, where there is one. */
    private List<Problem> faultsOf(List<Given> statements, Review review) {
        if (!tracker.isTracked()) {
            return review.problems();
        }
        return tracker.status().problems().stream()
                .filter(problem -> tracker.statements().stream()
                        .noneMatch(
                                given -> !statements.contains(given) && Objects.equals(given.place(), problem.place())))
                .toList();
    }

    /** A pattern that held then and holds now was not to be set aside in between. */
    private List<Problem> misfits(ChangeRecord record) {
        Optional<String> pattern = project.manifest().rules().reasonPattern().map(Object::toString);
        if (pattern.isEmpty()
                || record.parents().isEmpty()
                || !revision.hadManifest()
                || !pattern.equals(then.flatMap(old -> old.manifest().rules().reasonPattern())
                        .map(Object::toString))) {
            return List.of();
        }
        return record.statements().stream()
                .flatMap(statement -> Stream.ofNullable(statement.reason()))
                .distinct()
                .flatMap(reason -> tracker.misfit(reason, placeOf(record)).stream())
                .toList();
    }

    private Place placeOf(ChangeRecord record) {
        return Place.ofLine(Said.pathOf(project, record.fileName()), 1);
    }
}
