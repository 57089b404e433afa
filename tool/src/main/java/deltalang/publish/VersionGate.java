package deltalang.publish;

import deltalang.evolve.Migrations;
import deltalang.evolve.Release;
import deltalang.evolve.Versioning;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.refactor.Impact.Level;
import deltalang.tracking.Releases;
import deltalang.tracking.Status;
import deltalang.tracking.Tracker;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Holds a version to the history and to the level of its change. */
record VersionGate(Tracker tracker, Releases releases, Coordinates library) {
    private static final int MOST_DETAILS = 20;

    /** The highest release of the history that is not above the version. */
    Optional<Release> latest() {
        return releases.of(library.name()).reversed().stream()
                .filter(release -> Release.ORDER.compare(release.version(), library.version()) <= 0)
                .findFirst();
    }

    /** {@link #latest} with all that it follows. */
    Migrations past() {
        return latest().map(last -> releases.leadingTo(library.name(), last)
                        .orElseThrow(() -> Problem.error(PublishCode.BROKEN_RELEASE_CHAIN, last.version())
                                .refusal()))
                .orElse(new Migrations(library.name(), List.of()));
    }

    /** Whatever the rule {@code reasons} says. */
    static void requireRecorded(Tracker tracker) {
        var _ = tracker.requireHistory();
        Status status = tracker.status();
        if (!status.whole()) {
            throw new Refusal(status.problems());
        }
        List<String> changes = status.review().changes().stream()
                .map(change -> change.claim().toString())
                .toList();
        if (!changes.isEmpty()) {
            throw Problem.error(PublishCode.UNRECORDED_CHANGES)
                    .withDetails(few(changes))
                    .refusal();
        }
        Refusal.ifAnyError(status.problems());
    }

    /** A release from another branch, whose file came here without its records, is not behind this code. */
    Optional<Problem> goesBack() {
        return releases.of(library.name()).reversed().stream()
                .filter(release -> Release.ORDER.compare(release.version(), library.version()) > 0)
                .filter(release -> tracker.history().hasAll(release.records()))
                .findFirst()
                .map(release -> goesBack(release.version()));
    }

    Problem goesBack(String higher) {
        return at(Problem.error(PublishCode.VERSION_GOES_BACK, library.version(), higher));
    }

    Optional<Problem> shortfall(Assembly assembly) {
        return Versioning.shortfall(assembly.migrations().releases())
                .map(lack -> at(Problem.error(
                                PublishCode.VERSION_STEP_TOO_SMALL,
                                library.version(),
                                lack.since(),
                                lack.level().label(),
                                lack.least()))
                        .withDetails(few(assembly.grounds())));
    }

    /** {@code where} ends the sentence "It is already". */
    Problem exists(String where, Assembly assembly) {
        boolean followsItself = assembly.release().version().endsWith(Assembly.UNRELEASED);
        String least = Versioning.least(
                library.version(), followsItself ? assembly.release().level() : Level.NONE);
        return at(Problem.error(PublishCode.VERSION_EXISTS, library, where, least))
                .withDetails(followsItself ? few(assembly.grounds()) : List.of());
    }

    /** For a version that the history has, with other code. */
    Optional<Problem> taken(Assembly assembly) {
        return releases.find(library.name(), library.version())
                .filter(_ -> assembly.changed())
                .map(_ -> exists("released, and the code has changed since", assembly));
    }

    private Problem at(Problem problem) {
        return problem.at(library.place(tracker.project()));
    }

    private static List<String> few(List<String> lines) {
        return lines.size() <= MOST_DETAILS
                ? lines
                : Stream.concat(
                                lines.stream().limit(MOST_DETAILS),
                                Stream.of("... and " + (lines.size() - MOST_DETAILS) + " more"))
                        .toList();
    }
}
