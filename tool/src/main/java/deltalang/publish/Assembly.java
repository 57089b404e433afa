package deltalang.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import deltalang.api.Api;
import deltalang.api.ApiDiff;
import deltalang.api.Difference;
import deltalang.api.Hierarchy;
import deltalang.changes.Review;
import deltalang.evolve.Bridges;
import deltalang.evolve.Evolution;
import deltalang.evolve.Migrations;
import deltalang.evolve.MigrationsText;
import deltalang.evolve.Release;
import deltalang.evolve.Sequence;
import deltalang.evolve.SourceFacts;
import deltalang.evolve.Step;
import deltalang.history.Baseline;
import deltalang.history.ChangeRecord;
import deltalang.history.Entries;
import deltalang.history.History;
import deltalang.history.RecordWriter;
import deltalang.problem.Problem;
import deltalang.refactor.Impact.Level;
import deltalang.syntax.Reason;
import deltalang.syntax.Statement;
import deltalang.tracking.Status;
import deltalang.tracking.Tracker;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A library's files with its past in them: migrations and bridges.
 *
 * @param migrations the last release is the jar's own
 * @param changed false if the code is still exactly that of a recorded release
 */
public record Assembly(Migrations migrations, Evolution evolution, Bridges bridges, boolean changed) {
    /** Follows the version of a release in the jars of later code, until the manifest gives another. */
    static final String UNRELEASED = "-unreleased";

    /** {@code past} ends with the highest release that is not above the version. */
    static Assembly of(Tracker tracker, Contents contents, Migrations past, String version) {
        try (ClassPathTypes outside = new ClassPathTypes(contents.classPath());
                HelperCompiler compiler = new HelperCompiler(contents)) {
            Hierarchy compiled = new Hierarchy(contents.api(), outside);
            Api api = SourceFacts.added(compiled, tracker.snapshot());
            History history = withPending(tracker);
            Release last = past.releases().isEmpty() ? null : past.releases().getLast();
            boolean again = last != null && Release.ORDER.compare(last.version(), version) == 0;
            boolean changed = last == null
                    || !again
                    || !history.without(history.upTo(last.records())).isEmpty()
                    || !ApiDiff.between(past.api(), api, outside).isEmpty();
            Evolution evolution = changed || last == null
                    ? Evolution.of(
                            past,
                            history,
                            compiled.of(api),
                            again ? version + UNRELEASED : version,
                            tracker.history().heads())
                    : new Evolution(last, List.of(), List.of(), List.of());
            Migrations migrations = changed ? past.with(evolution.release()) : past;
            Bridges bridges = Bridges.addedTo(contents.files(), migrations, outside, compiler);
            evolution = changed ? evolution.without(bridges.rejected()) : evolution;
            return new Assembly(changed ? past.with(evolution.release()) : past, evolution, bridges, changed);
        }
    }

    /** What is not recorded yet counts as if it were, so that a build shows what its release would be. */
    private static History withPending(Tracker tracker) {
        Status status = tracker.status();
        if (status.review().changes().isEmpty()) {
            return tracker.history();
        }
        Review review = Sequence.of(status.review(), tracker.statements());
        List<Statement> statements = review.changes().stream()
                .map(change -> new Statement(
                        change.claim(),
                        Objects.requireNonNullElse(status.reasonFor(change), new Reason(null, "no reason was given"))))
                .toList();
        History history = tracker.history();
        ChangeRecord pending = RecordWriter.seal(
                history.heads(),
                "",
                Instant.EPOCH,
                statements,
                Entries.of(review, new Baseline(history), tracker.snapshot()));
        return History.of(
                Stream.concat(history.records().stream(), Stream.of(pending)).toList());
    }

    public Release release() {
        return evolution.release();
    }

    /** The statements that rewrite dependents, or ask a person to. */
    public List<Step> migrating() {
        return release().steps().stream()
                .filter(step -> step.level().compareTo(Level.POINT) >= 0)
                .toList();
    }

    /** What makes the level as high as it is, a line each. */
    public List<String> grounds() {
        Level level = release().level();
        Stream<Difference> differences = level.compareTo(Level.POINT) >= 0
                ? evolution.uncovered().stream()
                : evolution.differences().stream().filter(difference -> difference.level() == level);
        return Stream.concat(
                        migrating().stream()
                                .filter(step -> step.level() == level)
                                .map(step -> step.statement().claim().toString()),
                        differences.map(Difference::toString))
                .toList();
    }

    /** What only the author can judge. */
    List<Problem> warnings() {
        return evolution.doubtful().stream()
                .map(claim -> Problem.warning(PublishCode.RENAMED_AND_CHANGED, claim))
                .toList();
    }

    Map<String, byte[]> files() {
        Map<String, byte[]> files = new TreeMap<>(bridges.files());
        byte[] text = MigrationsText.write(migrations).getBytes(UTF_8);
        // What its users could not read is never shipped.
        var _ = MigrationsText.read(Migrations.PATH, text);
        files.put(Migrations.PATH, text);
        return files;
    }
}
