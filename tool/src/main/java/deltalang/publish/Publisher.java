package deltalang.publish;

import deltalang.deps.Dependencies;
import deltalang.problem.Problem;
import deltalang.problem.Severity;
import deltalang.project.Project;
import deltalang.run.Builder;
import deltalang.run.Jars;
import deltalang.store.ProjectLock;
import deltalang.store.Transaction;
import deltalang.text.Hashes;
import deltalang.tracking.Releases;
import deltalang.tracking.Tracker;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Publishes a release and records it. Its caller holds the project's lock. */
public final class Publisher {
    private final Tracker tracker;
    private final Project project;
    private final Builder builder;
    private final Consumer<List<Problem>> warn;

    public Publisher(Tracker tracker, Builder builder, Consumer<List<Problem>> warn) {
        this.tracker = tracker;
        this.project = tracker.project();
        this.builder = builder;
        this.warn = warn;
    }

    /** A {@code dryRun} reads the repository and refuses the same, but writes nothing. */
    public Made publish(String to, Path workingDirectory, boolean dryRun) throws IOException {
        LibraryBuilder.requireOwnBuild(project);
        Coordinates library = Coordinates.required(project);
        VersionGate.requireRecorded(tracker);
        Releases releases = new Releases(project);
        VersionGate gate = new VersionGate(tracker, releases, library);
        try (Shelf shelf = Shelf.open(to, project, workingDirectory)) {
            Dependencies dependencies = Dependencies.of(project, false);
            byte[] pom = new PomWriter(project, library, dependencies, shelf).bytes();
            Contents contents = Contents.of(project, dependencies, builder, warn);
            Assembly assembly =
                    Assembly.of(tracker, contents, new Predecessors(gate, shelf, contents).find(), library.version());
            SequencedMap<String, byte[]> artifacts = new LinkedHashMap<>();
            artifacts.put("-sources.jar", Jars.bytesOf(Contents.sources(project)));
            artifacts.put(".jar", Jars.bytesOf(Shading.shaded(assembly.files(), library.name())));
            artifacts.put(".pom", pom);
            // Two packages with one cache take turns at a library's list of versions.
            try (var _ = ProjectLock.take(
                    project.host().cache(), project.host().cache().resolve(Hashes.of(shelf.name() + library.name())))) {
                Catalogue catalogue = new Catalogue(shelf, library);
                judge(
                        gate,
                        assembly,
                        () -> catalogue.has(
                                artifacts,
                                releases.find(library.name(), library.version()).isPresent()),
                        shelf);
                warn.accept(assembly.warnings());
                SequencedMap<String, byte[]> files = catalogue.files(artifacts, Instant.now());
                Transaction transaction = new Transaction(project.location().file());
                List<String> recorded =
                        library.isSnapshot() ? List.of() : releases.record(assembly.migrations(), transaction);
                if (!dryRun) {
                    shelf.put(files, transaction);
                }
                return new Made(library, assembly, List.copyOf(files.keySet()), recorded);
            }
        }
    }

    /** A snapshot promises nothing, so it only hears what would stop its release. */
    private void judge(VersionGate gate, Assembly assembly, BooleanSupplier isThere, Shelf shelf) {
        boolean snapshot = gate.library().isSnapshot();
        if (!snapshot && isThere.getAsBoolean()) {
            throw gate.exists("in " + shelf.name(), assembly).refusal();
        }
        Optional<Problem> objection =
                gate.goesBack().or(() -> gate.taken(assembly)).or(() -> gate.shortfall(assembly));
        if (objection.isPresent() && !snapshot) {
            throw objection.get().refusal();
        }
        warn.accept(
                objection.map(problem -> problem.as(Severity.WARNING)).stream().toList());
    }
}
