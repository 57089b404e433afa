package deltalang.setup;

import deltalang.compiler.Program;
import deltalang.problem.Problem;
import deltalang.project.Host;
import deltalang.project.Location;
import deltalang.project.Manifest;
import deltalang.project.Project;
import deltalang.store.ProjectLock;
import deltalang.store.Transaction;
import deltalang.syntax.Edition;
import deltalang.text.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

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
            return Location.find(path, null);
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
            return List.of();
        }
        Adoption adoption = Adoption.of(location, host);
        write(location, host, List.of(adoption.manifest()));
        return adoption.notes();
    }

    /** Makes a package of a script, which compiles as {@code program}. */
    public static void grow(Project script, Program program, Location target) {
        if (Files.exists(target.file())) {
            throw Problem.error(SetupCode.ALREADY_A_PACKAGE, target.root()).refusal();
        }
        try (var _ = ProjectLock.take(script.host().cache(), target.file())) {
            new Growth(script, program, target).write();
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
