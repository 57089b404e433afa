package deltalang.setup;

import deltalang.compiler.Program;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.problem.Severity;
import deltalang.project.Host;
import deltalang.project.Location;
import deltalang.project.Manifest;
import deltalang.project.Project;
import deltalang.store.ProjectLock;
import deltalang.store.Transaction;
import deltalang.syntax.Edition;
import deltalang.syntax.Reason;
import deltalang.text.Source;
import deltalang.tracking.Recorder;
import deltalang.tracking.Tracker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a new script or package, and adopts a folder as one. */
public final class Starter {
    private static final String MAIN = """
            void main() {
                IO.println("Hello, world!");
            }
            """;

    private Starter() {}

    /** A script if the name ends in {@code .delta} or {@code .java}, and otherwise a package. */
    public static Location create(Path path, String shown, Host host) {
        boolean script = shown.endsWith(".delta") || shown.endsWith(".java");
        String[] content = path.toFile().list((_, name) -> !name.equals(".git"));
        if (Files.exists(path, LinkOption.NOFOLLOW_LINKS) && (script || content == null || content.length > 0)) {
            throw Problem.error(SetupCode.ALREADY_EXISTS, shown).refusal();
        }
        if (!script) {
            Source manifest = new ManifestText(Edition.NEWEST).source();
            write(
                    Location.ofPackage(path),
                    host,
                    List.of(manifest, new Source("src/main.delta", MAIN), new Source(".gitignore", "/build/\n")));
            Location made = Location.find(path, null);
            track(made, host, new Reason(null, "a new package"));
            return made;
        }
        String head = shown.endsWith(".java")
                ? "///usr/bin/env deltalang \"$0\" \"$@\" ; exit $?\n//JAVA " + Edition.NEWEST + "\n\n"
                : "#!/usr/bin/env deltalang\n---\nedition = \"" + Edition.NEWEST + "\"\n---\n";
        Location location = new Location(path, true);
        write(location, host, List.of(new Source(location.fileName(), head + MAIN)));
        try {
            var mode = Files.getPosixFilePermissions(path);
            // Whoever the user's umask lets read it may run it.
            String letters = PosixFilePermissions.toString(mode).replaceAll("r(.)-", "r$1x");
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(letters));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return location;
    }

    /** Writes a {@code delta.toml} that fits the folder, unless it has one. Returns what its owner should know. */
    public static List<Problem> adopt(Location location, Host host) {
        if (Files.exists(location.root().resolve(Manifest.FILE_NAME))) {
            // An earlier attempt may have stopped short of the history.
            if (new Tracker(Project.at(location, host)).isTracked()) {
                throw Problem.error(SetupCode.ALREADY_A_PACKAGE, location.root())
                        .refusal();
            }
            return List.of();
        }
        Adoption adoption = Adoption.of(location, host);
        // A folder that cannot be read as a package, as with a broken POM, is left as it was.
        Project _ = Project.at(
                location, host, Map.of(Manifest.FILE_NAME, adoption.manifest().text()));
        write(location, host, List.of(adoption.manifest()));
        return adoption.notes();
    }

    /** Makes a package of a script, which compiles as {@code program}. Returns the reason to {@link #track} it with. */
    public static Reason grow(Project script, Program program, Location target, @Nullable Reason given) {
        if (Files.exists(target.file())) {
            throw Problem.error(SetupCode.ALREADY_A_PACKAGE, target.root()).refusal();
        }
        String name = script.location().fileName();
        Reason reason = given != null ? given : new Reason(null, name + " grew into a package");
        try (var _ = ProjectLock.take(script.host().cache(), target.file())) {
            Tracker tracker = new Tracker(script);
            // Its own changes would otherwise be put down to the move.
            if (!tracker.status().review().changes().isEmpty()) {
                throw Problem.error(SetupCode.UNRECORDED_SCRIPT, name).refusal();
            }
            requireFit(tracker, reason);
            new Growth(script, program, target).write();
        }
        return reason;
    }

    /** Records the package as it is, and returns how many files it has. */
    public static int track(Location location, Host host, @Nullable Reason given) {
        try (var _ = ProjectLock.take(host.cache(), location.file())) {
            Tracker tracker = new Tracker(Project.at(location, host));
            Reason reason = given != null ? given : new Reason(null, "the code as it was when its history began");
            requireFit(tracker, reason);
            try {
                new Recorder(tracker).record(reason);
            } catch (Refusal refusal) {
                Problem note = Problem.error(SetupCode.HISTORY_NOT_STARTED).as(Severity.NOTE);
                throw new Refusal(Stream.concat(refusal.problems().stream(), Stream.of(note))
                        .toList());
            }
            return tracker.project().files().size();
        }
    }

    private static void requireFit(Tracker tracker, Reason reason) {
        if (tracker.misfit(reason, null).isPresent()) {
            throw Problem.error(
                            SetupCode.INIT_NEEDS_REASON,
                            tracker.project().manifest().rules().reasonPattern().orElseThrow())
                    .refusal();
        }
    }

    private static void write(Location location, Host host, List<Source> files) {
        try (var _ = ProjectLock.take(host.cache(), location.file())) {
            Transaction transaction = new Transaction(location.file());
            files.forEach(file -> transaction.create(location.root().resolve(file.path()), Transaction.bytesOf(file)));
            transaction.commit();
        }
    }
}
