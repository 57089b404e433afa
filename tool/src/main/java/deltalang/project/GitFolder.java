package deltalang.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Where a git repository keeps things, found without loading JGit.
 *
 * @param own the work tree's own folder, with its {@code HEAD} and index
 * @param common the folder that all work trees share, with the configuration and the hooks
 */
public record GitFolder(Path workTree, Path own, Path common) {
    private static final String POINTER = "gitdir:";

    /** The repository whose work tree holds the folder. */
    public static Optional<GitFolder> around(Path folder) {
        for (Path top = folder; top != null; top = top.getParent()) {
            Path own = top.resolve(".git");
            String pointer = textOf(own).strip();
            if (pointer.startsWith(POINTER)) {
                own = top.resolve(pointer.substring(POINTER.length()).strip()).normalize();
            }
            if (Files.exists(own.resolve("HEAD"))) {
                Path common = own.resolve(textOf(own.resolve("commondir")).strip());
                return Optional.of(new GitFolder(top, own, common.normalize()));
            }
        }
        return Optional.empty();
    }

    /** The path from the top of the work tree, as git writes it. */
    public String pathOf(Path file) {
        return Location.slashed(workTree.relativize(file));
    }

    /** One of git's own text files, which is empty if it is absent or unreadable, as it is to git. */
    static String textOf(Path file) {
        try {
            return Files.isRegularFile(file)
                    ? TextFiles.skim("", Files.readAllBytes(file)).text()
                    : "";
        } catch (IOException _) {
            return "";
        }
    }
}
