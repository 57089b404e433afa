package deltalang.tracking;

import deltalang.changes.Review;
import deltalang.git.Revision;
import deltalang.history.Baseline;
import deltalang.history.History;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Host;
import deltalang.project.Manifest;
import deltalang.project.Project;
import deltalang.units.Kind;
import deltalang.units.Snapshot;
import deltalang.units.UnitId;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Compares two versions, each of which may be a path, a release, a record or a git revision, tried in that order. */
public final class Comparison {
    private final Path workingDirectory;
    private final Host host;
    private final Supplier<Project> project;
    private @Nullable Tracker tracker;

    /** Creates one that asks for the {@code project} only if a version needs it, so that paths work anywhere. */
    public Comparison(Path workingDirectory, Host host, Supplier<Project> project) {
        this.workingDirectory = workingDirectory;
        this.host = host;
        this.project = project;
    }

    /** Without {@code now}, against the code as it is; without {@code old} too, from the last record, if any. */
    public Review between(@Nullable String old, @Nullable String now) {
        if (old == null) {
            return tracker().review(tracker().statements());
        }
        // Two single files are two versions of one, whatever they are called.
        String sharedName = now != null && isSourceFile(old) && isSourceFile(now)
                ? Path.of(now).getFileName().toString()
                : null;
        Snapshot before = version(old, sharedName);
        Snapshot after = now == null ? tracker().snapshot() : version(now, sharedName);
        return Review.of(withManifestOnlyIf(before, after), withManifestOnlyIf(after, before));
    }

    /** A jar or a plain folder has none, which says nothing of whether it changed. */
    private static Snapshot withManifestOnlyIf(Snapshot version, Snapshot other) {
        UnitId manifest = UnitId.ofPath(Kind.MANIFEST, Manifest.FILE_NAME);
        return !version.has(manifest) || other.has(manifest) || other.units().isEmpty()
                ? version
                : Snapshot.of(version.units().stream()
                        .filter(unit -> !unit.id().equals(manifest))
                        .toList());
    }

    private boolean isSourceFile(String name) {
        return Files.isRegularFile(workingDirectory.resolve(name)) && !LooseSources.isArchive(name);
    }

    private Snapshot version(String name, @Nullable String sharedName) {
        Path path = workingDirectory.resolve(name);
        if (Files.isRegularFile(path.resolve(Manifest.FILE_NAME))) {
            return code(Project.locate(path, null, host));
        }
        if (Files.exists(path)) {
            return LooseSources.read(path, name, sharedName, host);
        }
        Tracker own;
        try {
            own = tracker();
        } catch (Refusal noProject) {
            // Reading a revision needs a manifest, and that refusal says how to get one.
            boolean isRevision = Revision.exists(Project.ofFolder(workingDirectory, host), name);
            throw isRevision
                    ? noProject
                    : Problem.error(TrackingCode.UNKNOWN_VERSION, name).refusal();
        }
        Optional<History> point = new Releases(own.project()).upTo(own.history(), name);
        if (point.isPresent()) {
            return new Baseline(point.get()).latest();
        }
        if (!Revision.exists(own.project(), name)) {
            throw Problem.error(TrackingCode.UNKNOWN_VERSION, name).refusal();
        }
        try (Revision revision = Revision.open(own.project(), name)) {
            return revision.project().map(Comparison::code).orElse(Snapshot.EMPTY);
        }
    }

    /** A project's code alone, without a look at its history. */
    public static Snapshot code(Project project) {
        return new WorkingCopy(project)
                .read(Snapshot.EMPTY, Index.none())
                .whole()
                .snapshot();
    }

    private Tracker tracker() {
        if (tracker == null) {
            tracker = new Tracker(project.get());
        }
        return tracker;
    }
}
