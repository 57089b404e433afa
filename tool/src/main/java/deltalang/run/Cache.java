package deltalang.run;

import com.sun.security.auth.module.UnixSystem;
import deltalang.project.Host;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Set;

/**
 * The cache folder. What is in it gets run, so it must be the user's own and closed to others. The launcher picks the
 * folder by the same rules.
 */
public record Cache(Path root) {
    static final FileAttribute<Set<PosixFilePermission>> PRIVATE =
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"));
    private static final int OTHERS_WRITE = 0b000_010_010;
    private static final long USER = new UnixSystem().getUid();

    /** The folder that the environment names or, if that cannot be used or trusted, a temporary one. */
    public static Cache open(Path workingDirectory, Map<String, String> environment) {
        Path wanted = wanted(workingDirectory, environment);
        if (prepare(wanted)) {
            return new Cache(wanted);
        }
        String temporary = environment.getOrDefault("TMPDIR", "");
        for (String folder : new String[] {temporary, "/tmp"}) {
            Path spare = Path.of(folder, "delta-cache-" + USER);
            if (folder.startsWith("/") && !Files.isSymbolicLink(spare) && prepare(spare)) {
                return new Cache(spare);
            }
        }
        try {
            return new Cache(Files.createTempDirectory("delta-cache-"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Path wanted(Path workingDirectory, Map<String, String> environment) {
        return workingDirectory.resolve(Host.of(environment).cache());
    }

    /** A folder of the cache, made if need be. */
    public Path folder(String name) {
        Path folder = root.resolve(name);
        try {
            return Files.isDirectory(folder) ? folder : Files.createDirectories(folder, PRIVATE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean prepare(Path root) {
        try {
            // A class path cannot name a folder with a colon in it.
            if (root.toString().contains(":")) {
                return false;
            }
            if (!Files.isDirectory(root)) {
                Files.createDirectories(root, PRIVATE);
            }
            Path runs = root.resolve("runs");
            return isTrusted(root)
                    && Files.isWritable(root)
                    && (!Files.exists(runs, LinkOption.NOFOLLOW_LINKS) || isTrusted(runs));
        } catch (IOException e) {
            return false;
        }
    }

    private static boolean isTrusted(Path folder) throws IOException {
        Map<String, Object> facts = Files.readAttributes(folder, "unix:uid,mode");
        return facts.get("uid") instanceof Integer owner
                && Integer.toUnsignedLong(owner) == USER
                && facts.get("mode") instanceof Integer mode
                && (mode & OTHERS_WRITE) == 0;
    }
}
