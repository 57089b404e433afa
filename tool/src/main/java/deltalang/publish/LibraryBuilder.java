package deltalang.publish;

import deltalang.api.Api;
import deltalang.api.ApiReader;
import deltalang.compiler.Compiled;
import deltalang.compiler.Program;
import deltalang.deps.Dependencies;
import deltalang.evolve.Bridges;
import deltalang.needs.Carried;
import deltalang.problem.Problem;
import deltalang.problem.Severity;
import deltalang.project.Project;
import deltalang.project.TextFiles;
import deltalang.refactor.Impact.Level;
import deltalang.rules.Checks;
import deltalang.run.Builder;
import deltalang.run.Cache;
import deltalang.run.Jars;
import deltalang.run.Replays;
import deltalang.store.Transaction;
import deltalang.syntax.Literals;
import deltalang.tracking.Releases;
import deltalang.tracking.Tracker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Builds a library's jar, or adds a library's past to the jar that Maven built. Its caller holds the project's lock. */
public final class LibraryBuilder {
    private static final Pattern SIGNATURE = Pattern.compile("(?i)META-INF/[^/]*\\.SF");

    private static final Pattern REPLAY = Pattern.compile("META-INF/delta/data/.*|(.*/)?Replay_[0-9a-f]{8,}.*\\.class");

    private final Tracker tracker;
    private final Project project;
    private final Builder builder;
    private final Consumer<List<Problem>> warn;

    public LibraryBuilder(Tracker tracker, Builder builder, Consumer<List<Problem>> warn) {
        this.tracker = tracker;
        this.project = tracker.project();
        this.builder = builder;
        this.warn = warn;
    }

    /** Writes the jar to {@code build/}. No version is too small for that. */
    public Made build() throws IOException {
        requireOwnBuild(project);
        Contents contents = Contents.of(project, Dependencies.of(project, false), builder, warn);
        Coordinates library = Coordinates.of(project.manifest()).orElse(null);
        Assembly assembly = library == null
                ? null
                : Assembly.of(
                        tracker,
                        contents,
                        new VersionGate(tracker, new Releases(project), library).past(),
                        library.version());
        warn.accept(assembly == null ? List.of() : assembly.warnings());
        String stem = String.valueOf(project.script().orElse(project.root()).getFileName())
                .replaceFirst("\\.(delta|java)$", "");
        String name = project.manifest().name().orElse(stem);
        String file = "build/" + name.substring(name.indexOf(':') + 1)
                + (library == null ? "" : "-" + library.version()) + ".jar";
        Jars.write(
                project.root().resolve(file),
                Jars.bytesOf(Shading.shaded(assembly == null ? contents.files() : assembly.files(), name)));
        return new Made(library, assembly, List.of(file), List.of());
    }

    static void requireOwnBuild(Project project) {
        if (project.manifest().maven().isPresent()) {
            throw Problem.error(PublishCode.MAVEN_BUILDS_THIS).refusal();
        }
    }

    /**
     * Holds the version to the jar's API, and adds migrations, bridges and needs in place.
     *
     * @param module the folder of the POM that built it
     * @param named its {@code group:artifact:version}, if the POM alone does not tell
     * @param release whether to record it in the history
     */
    public Made into(Path jar, Path module, @Nullable Coordinates named, boolean release) throws IOException {
        Project own = moduleAt(module);
        Coordinates library = named == null ? Coordinates.required(own) : named.checked(project);
        boolean records = release && !library.isSnapshot();
        if (records) {
            VersionGate.requireRecorded(tracker);
        }
        Map<String, byte[]> built = read(jar);
        Api api = ApiReader.exported(built);
        Map<String, byte[]> files = Bridges.removedFrom(built);
        List<Path> classPath = addNeeds(own, files);
        Releases releases = new Releases(project);
        VersionGate gate = new VersionGate(tracker, releases, library);
        Contents contents = new Contents(files, classPath, own.manifest().edition(), api);
        Assembly assembly = Assembly.of(tracker, contents, gate.past(), library.version());
        Optional<Problem> objection = gate.goesBack()
                .or(() -> gate.taken(assembly)
                        .filter(_ -> records || assembly.release().level() != Level.NONE))
                .or(() -> gate.shortfall(assembly));
        if (objection.isPresent() && !library.isSnapshot()) {
            throw objection.get().refusal();
        }
        warn.accept(
                objection.map(problem -> problem.as(Severity.WARNING)).stream().toList());
        warn.accept(assembly.warnings());
        Jars.write(jar, Jars.bytesOf(assembly.files()));
        Transaction transaction = new Transaction(project.location().file());
        List<String> recorded = records ? releases.record(assembly.migrations(), transaction) : List.of();
        transaction.commit();
        return new Made(library, assembly, List.of(jar.toString()), recorded);
    }

    /** The project as the module's own POM has it. */
    private Project moduleAt(Path folder) throws IOException {
        Path pom = folder.toRealPath().resolve("pom.xml");
        if (project.manifest().maven().isEmpty()
                || !Files.isRegularFile(pom)
                || pom.equals(project.root().resolve("pom.xml"))) {
            return project;
        }
        return project.withManifest(project.manifestSource()
                .withText("maven = " + Literals.quote(project.location().relative(pom)) + "\n"));
    }

    private static Map<String, byte[]> read(Path jar) {
        String name = String.valueOf(jar.getFileName());
        try {
            Map<String, byte[]> files = Jars.filesOf(jar);
            if (files.keySet().stream().anyMatch(SIGNATURE.asMatchPredicate())) {
                throw Problem.error(PublishCode.UNUSABLE_JAR, name, "it is signed", "Sign it after this step.")
                        .refusal();
            }
            return files;
        } catch (IOException e) {
            throw Problem.error(
                            PublishCode.UNUSABLE_JAR,
                            name,
                            TextFiles.cause(e),
                            "Name the jar that `mvn package` wrote.")
                    .refusal();
        }
    }

    /** Needs and the replays of stored data come from Delta's own compile of the same code. Returns the class path of that. */
    private List<Path> addNeeds(Project own, Map<String, byte[]> files) throws IOException {
        Program program = builder.program(Dependencies.of(own, false));
        Compiled compiled = Checks.compileLibrary(program);
        compiled.problems().stream()
                .filter(Problem::isError)
                .findFirst()
                .ifPresent(error -> warn.accept(List.of(Problem.warning(PublishCode.NEEDS_NOT_CARRIED, error.message())
                        .at(error.place()))));
        Map<String, byte[]> neighbours = new TreeMap<>();
        compiled.files().forEach((path, bytes) -> {
            if (!files.containsKey(path) && path.endsWith(".class")) {
                neighbours.put(path, bytes);
            } else if (path.endsWith(".class") && Carried.in(bytes) instanceof Carried needs) {
                files.computeIfPresent(path, (_, built) -> needs.addedTo(built));
            }
        });
        // Its users may store its records. Data's own code is theirs to bring.
        files.keySet().removeIf(REPLAY.asMatchPredicate());
        Replays.filesOf(own, program, files).forEach((path, bytes) -> {
            if (REPLAY.matcher(path).matches()) {
                files.put(path, bytes);
            }
        });
        List<Path> classPath = new ArrayList<>(program.classPath());
        if (!neighbours.isEmpty()) {
            // The other modules that it stands on.
            classPath.add(Jars.cached(new Cache(project.host().cache()), neighbours));
        }
        return classPath;
    }
}
