package deltalang.project.maven;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.repository.WorkspaceReader;
import org.eclipse.aether.repository.WorkspaceRepository;
import org.jspecify.annotations.Nullable;

/** Reads repositories that are folders in place, ahead of the local repository, so that no stale copy is kept. */
final class FolderRepositories implements WorkspaceReader {
    private final WorkspaceRepository repository = new WorkspaceRepository("folders");
    private final List<Path> folders = new CopyOnWriteArrayList<>();
    private final Set<String> witnesses;

    FolderRepositories(Set<String> witnesses) {
        this.witnesses = witnesses;
    }

    List<Path> folders() {
        return folders;
    }

    @Override
    public WorkspaceRepository getRepository() {
        return repository;
    }

    @Override
    public @Nullable File findArtifact(Artifact artifact) {
        for (Path folder : folders) {
            Path version = home(folder, artifact).resolve(artifact.getBaseVersion());
            witnesses.add(version.toString());
            Path file = version.resolve(fileName(artifact, version));
            if (Files.isRegularFile(file)) {
                if (artifact.getExtension().equals("pom")) {
                    witnesses.add(file.toString());
                }
                return file.toFile();
            }
        }
        return null;
    }

    @Override
    public List<String> findVersions(Artifact artifact) {
        List<String> versions = new ArrayList<>();
        for (Path folder : folders) {
            Path home = home(folder, artifact);
            witnesses.add(home.toString());
            names(home).stream().filter(name -> isWhole(home.resolve(name))).forEach(versions::add);
        }
        return versions;
    }

    /** A publish that was cut short leaves a folder with nothing but hidden files. */
    private boolean isWhole(Path version) {
        boolean whole = names(version).stream().anyMatch(name -> !name.startsWith("."));
        if (!whole && Files.isDirectory(version)) {
            witnesses.add(version.toString());
        }
        return whole;
    }

    /** A deployed snapshot has a time and a build number in place of the word; the latest is meant. */
    private static String fileName(Artifact artifact, Path version) {
        String start = artifact.getArtifactId() + "-" + artifact.getVersion();
        String end = (artifact.getClassifier().isEmpty() ? "" : "-" + artifact.getClassifier()) + "."
                + artifact.getExtension();
        if (!start.endsWith("-SNAPSHOT")) {
            return start + end;
        }
        String stem = start.substring(0, start.length() - "SNAPSHOT".length());
        return names(version).stream()
                .filter(Pattern.compile(Pattern.quote(stem) + "\\d{8}\\.\\d{6}-\\d+" + Pattern.quote(end))
                        .asMatchPredicate())
                .max(Comparator.naturalOrder())
                .orElse(start + end);
    }

    private static Path home(Path folder, Artifact artifact) {
        return folder.resolve(artifact.getGroupId().replace('.', '/')).resolve(artifact.getArtifactId());
    }

    private static List<String> names(Path folder) {
        String[] names = folder.toFile().list();
        return names == null ? List.of() : List.of(names);
    }
}
