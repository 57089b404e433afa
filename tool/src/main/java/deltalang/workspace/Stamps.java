package deltalang.workspace;

import deltalang.project.Lock;
import deltalang.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Notices changes on disk by looking, since not every editor reports them. Times and sizes are only hints here: they
 * say when to read again, and whatever leads to an edit reads again regardless.
 */
final class Stamps {
    /** Looking may take one part in this many of the time. */
    private static final int THRIFT = 30;

    private final Map<Path, Object> seen = new HashMap<>();
    private long due = System.nanoTime();

    /** Call it before reading the file, so that no change falls between the two. */
    void add(Path path) {
        seen.computeIfAbsent(path, Stamps::of);
    }

    void addAll(Project project) {
        add(project.location().file());
        add(project.root().resolve(Lock.FILE_NAME));
        project.searchedFolders().forEach(this::add);
        project.allFiles().forEach(file -> add(file.file()));
    }

    List<Path> paths() {
        return List.copyOf(seen.keySet());
    }

    void addWithContents(Path folder) {
        add(folder);
        names(folder).forEach(name -> add(folder.resolve(name)));
    }

    /** Whether anything has changed that is not {@code ignored}. Unless it {@code must}, it does not look too often. */
    boolean changed(Predicate<Path> ignored, boolean must) {
        long start = System.nanoTime();
        if (!must && start - due < 0) {
            return false;
        }
        boolean changed = seen.entrySet().stream()
                .anyMatch(
                        each -> !ignored.test(each.getKey()) && !each.getValue().equals(of(each.getKey())));
        due = start + (System.nanoTime() - start) * THRIFT;
        return changed;
    }

    static Object of(Path path) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
            // A folder's time changes whenever an editor saves by renaming.
            return attributes.isDirectory()
                    ? names(path)
                    : Arrays.asList(attributes.size(), attributes.lastModifiedTime(), attributes.fileKey());
        } catch (IOException missing) {
            return "missing";
        }
    }

    private static Set<String> names(Path folder) {
        String[] names = folder.toFile().list();
        return names == null ? Set.of() : Set.of(names);
    }
}
