package deltalang.tracking;

import deltalang.changes.Change;
import deltalang.changes.Pair;
import deltalang.changes.Review;
import deltalang.compiler.Program;
import deltalang.data.Evolution;
import deltalang.data.Gaps;
import deltalang.data.StoredTypes;
import deltalang.history.History;
import deltalang.problem.Problem;
import deltalang.project.Project;
import deltalang.units.Kind;
import deltalang.units.Snapshot;
import deltalang.units.Unit;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a project's history, with the pending changes, means for the data that it stores. */
public final class StoredData {
    private StoredData() {}

    public static Evolution evolution(Project project) {
        Tracker tracker = new Tracker(project);
        if (!tracker.isTracked()) {
            Snapshot code = Snapshot.ofCode(project.code(true));
            return new Evolution(History.EMPTY, Review.of(Snapshot.EMPTY, code), code);
        }
        return new Evolution(tracker.history(), tracker.review(tracker.statements()), tracker.snapshot());
    }

    /** Differs whenever the records or the pending file do. */
    public static String checksum(Project project) {
        HistoryFolder folder = new HistoryFolder(project);
        Checksum checksum = new Checksum();
        folder.addTo(checksum);
        checksum.add(folder.pending().source().text());
        return checksum.value();
    }

    /** What recording these changes would do to stored data. Code that stores none pays next to nothing. */
    static List<Problem> problems(Tracker tracker, Review review, Supplier<Optional<Program>> surroundings) {
        List<Pair> differences = review.differences();
        boolean touchesTypes = tracker.isTracked()
                && (differences.stream().anyMatch(pair -> pair.kind() == Kind.TYPE && isData(pair.before()))
                        || !tracker.baseline().unsettled().isEmpty());
        if (!touchesTypes
                || (differences.stream().noneMatch(pair -> StoredTypes.mentionsData(text(pair.before())))
                        && tracker.project().code(true).stream()
                                .noneMatch(file ->
                                        StoredTypes.mentionsData(file.source().text())))) {
            return List.of();
        }
        // What is inferred at a merge repeats the statements of a branch.
        List<Change> changes = tracker.history().heads().size() > 1 ? List.of() : review.changes();
        return Gaps.of(new Evolution(tracker.history(), review, tracker.snapshot()), changes, surroundings);
    }

    private static boolean isData(@Nullable Unit type) {
        String text = text(type);
        return text.contains("record") || text.contains("enum");
    }

    private static String text(@Nullable Unit unit) {
        String text = unit == null ? null : unit.text();
        return text == null ? "" : text;
    }
}
