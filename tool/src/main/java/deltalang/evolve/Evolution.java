package deltalang.evolve;

import deltalang.api.Api;
import deltalang.api.ApiDiff;
import deltalang.api.ApiPatch;
import deltalang.api.Difference;
import deltalang.api.Hierarchy;
import deltalang.history.Baseline;
import deltalang.history.History;
import deltalang.refactor.Impact.Level;
import deltalang.syntax.Claim;
import deltalang.syntax.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The way from a library's last release to its code.
 *
 * @param differences between the two compiled APIs
 * @param uncovered the breaks that no statement speaks of
 * @param doubtful the renames and moves that came with another body
 */
public record Evolution(
        Release release, List<Difference> differences, List<Difference> uncovered, List<Claim> doubtful) {
    /**
     * Works it out.
     *
     * @param past the releases that this one follows; it may have none
     * @param now the compiled API, with its {@link SourceFacts}
     * @param records what the release is to name as its point in the history
     */
    public static Evolution of(Migrations past, History history, Hierarchy now, String version, List<String> records) {
        if (past.releases().isEmpty()) {
            Level level = now.api().types().isEmpty() ? Level.NONE : Level.ADDITION;
            Release first =
                    new Release(version, null, level, records, List.of(), ApiPatch.between(Api.EMPTY, now.api()));
            return new Evolution(first, List.of(), List.of(), List.of());
        }
        Api old = past.api();
        History released = history.upTo(past.releases().stream()
                .flatMap(each -> each.records().stream())
                .toList());
        Transcriber way = new Transcriber(
                now.of(old),
                new Baseline(released).latest(),
                past.releases().stream().flatMap(each -> each.steps().stream()).toList());
        history.without(released).forEach(way::add);

        List<Difference> differences = ApiDiff.between(old, now.api(), now.outside());
        Level level = Difference.levelOf(differences);
        List<Step> steps = new ArrayList<>(way.steps);
        List<Difference> uncovered = List.of();
        Api reached = way.written();
        if (level != Level.BREAKING
                && way.isUndoneIn(now.api())
                && levelOf(steps).compareTo(Level.POINT) >= 0) {
            steps.clear();
            reached = old;
        } else if (level == Level.BREAKING || levelOf(steps).compareTo(Level.POINT) >= 0) {
            uncovered = Stream.concat(
                            way.given.stream(),
                            ApiDiff.between(reached, now.api(), now.outside()).stream()
                                    .filter(difference -> !way.api.isUnreleased(difference)))
                    .filter(Difference::breaks)
                    .distinct()
                    .toList();
            level = uncovered.isEmpty() && levelOf(steps) != Level.BREAKING ? Level.POINT : Level.BREAKING;
        }
        ApiPatch rest = ApiPatch.between(reached, now.api());
        for (Statement added : additions(way, old, now.api())) {
            // The first is given all that is left, so that each has its subject.
            steps.add(new Step(added, Level.ADDITION, rest, ApiPatch.NONE));
            rest = ApiPatch.NONE;
        }
        String follows = past.releases().getLast().version();
        return new Evolution(
                new Release(version, follows, level, records, List.copyOf(steps), rest),
                differences,
                uncovered,
                level.compareTo(Level.POINT) < 0 ? List.of() : List.copyOf(way.doubtful));
    }

    private static Level levelOf(List<Step> steps) {
        return steps.stream().map(Step::level).max(Comparator.naturalOrder()).orElse(Level.NONE);
    }

    private static List<Statement> additions(Transcriber way, Api old, Api now) {
        List<Statement> added = new ArrayList<>();
        way.arrivals.forEach((id, reason) -> {
            if (Subject.of(now, id) instanceof Subject subject
                    && now.isVisible(subject.owner())
                    && !(Subject.of(old, id) instanceof Subject known && old.isVisible(known.owner()))) {
                added.add(new Statement(new Claim.Added(subject.name(now)), reason));
            }
        });
        return added;
    }

    /** With these steps marked as needing a person, since their expressions do not compile. */
    public Evolution without(Set<Step> unfit) {
        List<Step> steps = release.steps().stream()
                .map(step -> unfit.contains(step) && step.level() == Level.POINT
                        ? new Step(step.statement(), Level.BREAKING, step.prepare(), step.effect())
                        : step)
                .toList();
        return steps.equals(release.steps())
                ? this
                : new Evolution(
                        new Release(
                                release.version(),
                                release.follows(),
                                Level.BREAKING,
                                release.records(),
                                steps,
                                release.rest()),
                        differences,
                        uncovered,
                        doubtful);
    }
}
