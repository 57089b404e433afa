package deltalang.tracking;

import deltalang.changes.Change;
import deltalang.changes.ChangeCode;
import deltalang.changes.Pair;
import deltalang.changes.Review;
import deltalang.changes.UnitDiff;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.project.Project;
import deltalang.project.ProjectFile;
import deltalang.syntax.Claim;
import deltalang.text.Lines;
import deltalang.text.Source;
import deltalang.units.Kind;
import deltalang.units.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes the error for a change that has no reason: the unit, its diff, and the statement to paste. */
public final class Unexplained {
    private static final int MOST_DIFFS = 25;
    private static final int MOST_DIFF_LINES = 14;

    private final Project project;
    private final Review review;
    private final Map<String, ProjectFile> files = new HashMap<>();
    private Source source = new Source("", "");
    private Lines lines = new Lines("");

    public Unexplained(Project project, Review review) {
        this.project = project;
        this.review = review;
    }

    public List<Problem> problems(List<Change> changes) {
        if (!changes.isEmpty()) {
            project.files().forEach(file -> files.put(file.path(), file));
        }
        List<Problem> problems = new ArrayList<>();
        for (Change change : changes) {
            problems.add(problem(change, problems.size() < MOST_DIFFS));
        }
        return problems;
    }

    private Problem problem(Change change, boolean withDiff) {
        Pair pair = change.main();
        List<String> details = new ArrayList<>();
        String rebound = review.reboundNames().get(pair);
        if (rebound != null) {
            details.add(rebound + " means something else now, because the imports changed");
        }
        List<String> diff = withDiff
                ? UnitDiff.lines(pair, 1).stream().map(UnitDiff.Line::toString).toList()
                : List.of();
        details.addAll(diff.subList(0, Math.min(diff.size(), MOST_DIFF_LINES)));
        if (diff.size() > MOST_DIFF_LINES) {
            details.add("  ... `delta diff` shows the rest");
        }
        Unit unit = pair.latest();
        boolean besideIt = unit.kind().isDeclaration() && !unit.file().endsWith(".java") && !pair.isRemoved();
        String pending = project.historyDirectory().getFileName() + "/pending";
        String what = change.claim() instanceof Claim.Changed
                ? "changed"
                : "was " + change.claim().verb();
        return Problem.error(
                        ChangeCode.UNEXPLAINED_CHANGE,
                        change.claim().subject(),
                        what,
                        change.claim() + ", reason \"...\"",
                        besideIt ? "above it" : "in " + pending)
                .at(place(pair))
                .withDetails(details);
    }

    private Place place(Pair pair) {
        Unit unit = pair.latest();
        ProjectFile file = files.get(unit.file());
        if (pair.isRemoved() || unit.line() == 0 || unit.kind() == Kind.MANIFEST || file == null) {
            return Place.ofLine(unit.file(), Math.max(1, pair.isRemoved() ? 1 : unit.line()));
        }
        if (!source.path().equals(unit.file())) {
            source = project.read(file).source();
            lines = new Lines(source.text());
        }
        String text = lines.span(Math.min(unit.line(), lines.count())).of(source.text());
        String name =
                unit.id().isConstructor() ? unit.id().ownerName() : unit.id().name();
        int column = text.contains(" " + name) ? text.indexOf(" " + name) + 1 : text.indexOf(name);
        return new Place(unit.file(), unit.line(), Math.max(0, column) + 1, column < 0 ? 0 : name.length(), text);
    }
}
