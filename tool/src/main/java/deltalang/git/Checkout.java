package deltalang.git;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.eclipse.jgit.lib.FileMode;

/** Copies chosen files of a tree into a folder that stands for the top of the work tree. */
final class Checkout {
    private final GitTree tree;
    private final Path top;
    private final Set<String> done = new HashSet<>();

    Checkout(GitTree tree, Path top) {
        this.tree = tree;
        this.top = top;
    }

    /** Copies the file or the folder that would be at this place, with any link on the way to it. */
    void copy(Path place) throws IOException {
        Path normal = place.normalize();
        if (!normal.startsWith(top)) {
            return;
        }
        for (Path above = normal; above != null && !above.equals(top); above = above.getParent()) {
            String path = top.relativize(above).toString();
            GitTree.Entry entry = tree.entries().get(path);
            if (entry != null) {
                copy(path, entry);
            }
        }
        String path = top.relativize(normal).toString();
        // The character after the slash ends the range of the paths in that folder.
        var below = path.isEmpty() ? tree.entries() : tree.entries().subMap(path + "/", path + "0");
        for (Map.Entry<String, GitTree.Entry> each : below.entrySet()) {
            copy(each.getKey(), each.getValue());
        }
    }

    void copyAll(Predicate<String> wanted) throws IOException {
        for (Map.Entry<String, GitTree.Entry> each : tree.entries().entrySet()) {
            if (wanted.test(each.getKey())) {
                copy(each.getKey(), each.getValue());
            }
        }
    }

    /** The folders of the submodules, whose files the tree does not hold. */
    List<Path> submodules() {
        return tree.entries().entrySet().stream()
                .filter(each -> each.getValue().mode() == FileMode.GITLINK)
                .map(each -> top.resolve(each.getKey()))
                .toList();
    }

    private void copy(String path, GitTree.Entry entry) throws IOException {
        if (entry.mode() == FileMode.GITLINK || !done.add(path)) {
            return;
        }
        try {
            Path file = top.resolve(path);
            if (!file.equals(file.normalize()) || !file.startsWith(top) || isBehindLink(file)) {
                throw new IOException("the path " + path + " leads out of the work tree");
            }
            Files.createDirectories(file.resolveSibling(""));
            if (entry.mode() == FileMode.SYMLINK) {
                ByteArrayOutputStream target = new ByteArrayOutputStream();
                tree.copy(entry, target);
                Files.createSymbolicLink(file, Path.of(target.toString(StandardCharsets.UTF_8)));
                copy(file.resolveSibling(Files.readSymbolicLink(file)));
            } else {
                try (OutputStream out = Files.newOutputStream(file)) {
                    tree.copy(entry, out);
                }
            }
        } catch (InvalidPathException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private boolean isBehindLink(Path file) {
        for (Path above = file; above != null && !above.equals(top); above = above.getParent()) {
            if (Files.isSymbolicLink(above)) {
                return true;
            }
        }
        return false;
    }
}
