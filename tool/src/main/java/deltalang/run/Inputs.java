package deltalang.run;

import deltalang.project.Lock;
import deltalang.project.Manifest;
import deltalang.project.Project;
import deltalang.project.ProjectFile;
import deltalang.project.Repository;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Everything on disk and in the environment on which a run depends. */
public final class Inputs {
    private static final int MOST_PINNED_BYTES = 16 << 20;

    /** Their content counts. */
    final Set<Path> files = new TreeSet<>();

    /** The names in them count. */
    final Map<Path, List<Path>> folders = new TreeMap<>();

    /** It counts that they are not there. */
    final Set<Path> absent = new TreeSet<>();

    final Set<String> variables = new TreeSet<>();

    /** Where the path on the command line leads, if there is one. */
    @Nullable
    Path start;

    public static Inputs of(Target target, Path start) throws IOException {
        Inputs inputs = new Inputs();
        Project project = target.project();
        Path real = start.toRealPath();
        inputs.start = real;
        // A manifest nearer to the working directory would make this another package.
        for (Path folder = Files.isDirectory(real) ? real : null;
                folder != null && !folder.equals(project.root());
                folder = folder.getParent()) {
            inputs.absent.add(folder.resolve(Manifest.FILE_NAME));
        }
        inputs.addTree(project.historyDirectory());
        if (Files.isDirectory(project.historyDirectory()) && project.script().isEmpty()) {
            // It says which files need no reason.
            inputs.addTree(project.root().resolve(".gitignore"));
        }
        List<Project> projects = new ArrayList<>(target.dependencies().packages());
        projects.add(project);
        for (Project each : projects) {
            inputs.addProject(each);
            if (target.replays()) {
                inputs.addTree(each.historyDirectory());
            }
            for (Repository repository : each.manifest().repositories()) {
                inputs.addPublished(each, repository, target.libraries());
            }
        }
        if (project.manifest().lock().isPresent()
                || inputs.files.contains(project.root().resolve(Lock.FILE_NAME))) {
            inputs.addPinned(target.dependencies().libraries());
        }
        return inputs;
    }

    /** The time of the last change of any kind, which no tool can set back. */
    static long changedAt(Path path) throws IOException {
        return Files.getAttribute(path, "unix:ctime") instanceof FileTime time ? time.toMillis() : Long.MAX_VALUE;
    }

    /** Other jars are held to their times. A lock promises their content, while that is quick to compare. */
    private void addPinned(List<Path> jars) throws IOException {
        long bytes = 0;
        for (Path jar : jars) {
            bytes += Files.size(jar);
        }
        files.addAll(bytes <= MOST_PINNED_BYTES ? jars : List.of());
    }

    /** A repository that is a folder is read in place, and what is in it may be published again. */
    private void addPublished(Project project, Repository repository, List<Path> jars) throws IOException {
        Path folder = project.root().resolve(repository.location().replaceFirst("^file:", ""));
        if (!Files.isDirectory(folder)) {
            return;
        }
        for (Path jar : jars) {
            if (jar.toRealPath().startsWith(folder.toRealPath())) {
                Path version = jar.resolveSibling("");
                addTree(version);
                addFolder(version.resolveSibling(""));
            }
        }
    }

    private void addProject(Project project) throws IOException {
        files.add(project.location().file());
        for (ProjectFile file : project.allFiles()) {
            files.add(file.file());
        }
        for (Path folder : project.searchedFolders()) {
            addFolder(folder);
        }
        if (project.script().isEmpty()) {
            addTree(project.root().resolve(Lock.FILE_NAME));
        }
        variables.addAll(project.manifest().variables());
    }

    /** A file, a folder with all that is in it, or the absence of either. */
    private void addTree(Path path) throws IOException {
        if (Files.isRegularFile(path)) {
            files.add(path);
            return;
        }
        for (Path child : addFolder(path)) {
            if (!Files.isSymbolicLink(child) || !Files.isDirectory(child)) {
                addTree(child);
            }
        }
    }

    /** Returns what the folder holds. */
    private List<Path> addFolder(Path folder) throws IOException {
        List<Path> children = new ArrayList<>();
        if (!Files.exists(folder)) {
            absent.add(folder);
        } else if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
                listing.forEach(children::add);
            }
            folders.put(folder, children);
        }
        return children;
    }
}
