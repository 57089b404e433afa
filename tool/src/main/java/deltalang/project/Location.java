package deltalang.project;

import deltalang.problem.Problem;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a package or script is, known before its manifest is read.
 *
 * @param file the {@code delta.toml} or the script, by its real path
 */
public record Location(Path file, boolean isScript) {
    /** The script that {@code target} names, or the package around it or around the working directory. */
    public static Location find(Path workingDirectory, @Nullable Path target) {
        Path named = (target == null ? workingDirectory : workingDirectory.resolve(target)).toAbsolutePath();
        String shown = (target == null ? workingDirectory : target).toString();
        if (!Files.exists(named)) {
            throw Problem.error(ProjectCode.NO_SUCH_PATH, shown).refusal();
        }
        try {
            if (!Files.isDirectory(named)) {
                if (named.endsWith(Manifest.FILE_NAME)) {
                    return ofPackage(parentOf(named).toRealPath());
                }
                // A pipe, as in `delta <(…)`, has no real path.
                return new Location(Files.isRegularFile(named) ? named.toRealPath() : named, true);
            }
            return around(named.toRealPath())
                    .orElseThrow(
                            () -> Problem.error(ProjectCode.NO_PACKAGE, shown).refusal());
        } catch (IOException e) {
            throw TextFiles.unreadable(shown, e);
        }
    }

    /** The nearest package that holds this folder. */
    public static Optional<Location> around(Path realFolder) {
        for (Path folder = realFolder; folder != null; folder = folder.getParent()) {
            if (Files.exists(folder.resolve(Manifest.FILE_NAME))) {
                return Optional.of(ofPackage(folder));
            }
        }
        return Optional.empty();
    }

    public static Location ofPackage(Path root) {
        return new Location(root.resolve(Manifest.FILE_NAME), false);
    }

    public Path root() {
        return parentOf(file);
    }

    public String fileName() {
        return String.valueOf(file.getFileName());
    }

    public Path historyDirectory() {
        return file.resolveSibling(isScript ? fileName() + ".changes" : "changes");
    }

    /** The path from the root, with forward slashes. */
    public String relative(Path path) {
        return slashed(root().relativize(path));
    }

    static String slashed(Path path) {
        return path.toString().replace(File.separatorChar, '/');
    }

    static Path parentOf(Path path) {
        Path parent = path.getParent();
        return parent == null ? path : parent;
    }
}
