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
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The cache folder. What is in it gets run, so it must be the user's own and closed to others. The launcher picks the
 * folder by the same rules.
 */
public record Cache(Path root) {
    /** All that Delta keeps. Nothing else under the root is ever deleted. */
    static final List<String> FOLDERS =
            List.of("archives", "builds", "deps", "index", "maven", "revisions", "runs", "sources", "undo");

    /** Shows that those folders are Delta's, in a root that the user may keep other things in. */
    private static final String MARK = ".delta";

    static final FileAttribute<Set<PosixFilePermission>> PRIVATE =
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"));
    private static final int OTHERS_WRITE = 0b000_010_010;
    private static final long USER = new UnixSystem().getUid();

    /** The folder that the environment names or, if that cannot be used or trusted, a temporary one. */
    public static Cache open(Path workingDirectory, Map<String, String> environment) {
        Path wanted = wanted(workingDirectory, environment);
        boolean named = !environment.getOrDefault("DELTA_CACHE", "").isEmpty()
                || !environment.getOrDefault("XDG_CACHE_HOME", "").isEmpty();
        String home = environment.getOrDefault("HOME", "");
        // A home that is missing is not Delta's to make.
        if ((named || (!home.isEmpty() && Files.isDirectory(Path.of(home)))) && prepare(wanted)) {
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
            Path last = Files.createTempDirectory("delta-cache-");
            prepare(last);
            return new Cache(last);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Path wanted(Path workingDirectory, Map<String, String> environment) {
        return workingDirectory.resolve(Host.of(environment).cache());
    }

    Path folder(String name) {
        return root.resolve(name);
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
            if (!isTrusted(root) || !Files.isWritable(root) || !claim(root)) {
                return false;
            }
            for (String name : FOLDERS) {
                Path folder = root.resolve(name);
                if (!isTrusted(Files.isDirectory(folder) ? folder : Files.createDirectories(folder, PRIVATE))) {
                    return false;
                }
            }
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static boolean claim(Path root) throws IOException {
        Path mark = root.resolve(MARK);
        if (Files.exists(mark)) {
            return true;
        }
        for (String name : FOLDERS) {
            if (Files.exists(root.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                // Another first run may have made both since the look above.
                return Files.exists(mark);
            }
        }
        Files.createDirectories(mark, PRIVATE);
        return true;
    }

    private static boolean isTrusted(Path folder) throws IOException {
        Map<String, Object> facts = Files.readAttributes(folder, "unix:uid,mode");
        return facts.get("uid") instanceof Integer owner
                && Integer.toUnsignedLong(owner) == USER
                && facts.get("mode") instanceof Integer mode
                && (mode & OTHERS_WRITE) == 0;
    }
}
