package deltalang.git;

import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.GitFolder;
import deltalang.project.Input;
import deltalang.project.Location;
import deltalang.project.Project;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;

/**
 * A project as git holds it, history included. Its files are copied to a folder in the cache until this is closed, so
 * that all that reads a project can read this one.
 */
public final class Revision implements AutoCloseable {
    private final Path top;
    private @Nullable Project project;
    private boolean hadManifest;
    private List<String> submodules = List.of();

    private Revision(Path top) {
        this.top = top;
    }

    /** The project at a commit. {@code A...B} names the commit at which two branches parted. */
    public static Revision open(Project current, String revision) {
        return open(current, revision, (tree, _) -> {
            Optional<RevCommit> commit = tree.find(revision);
            tree.read(commit.orElseThrow(
                    () -> Problem.error(GitCode.UNKNOWN_REVISION, revision).refusal()));
        });
    }

    /** The project as the next commit would have it. */
    public static Revision staged(Project current) {
        // For `git commit -a` and `git commit FILE`, git gives its hooks an index of their own.
        String named = current.host().environment().getOrDefault("GIT_INDEX_FILE", "");
        return open(
                current,
                "the index",
                (tree, git) -> tree.readIndex(
                        named.isEmpty()
                                ? git.own().resolve("index")
                                : git.workTree().resolve(named)));
    }

    /** Whether the project is in a repository that has a commit of that name. */
    public static boolean exists(Project current, String revision) {
        Optional<GitFolder> git = GitFolder.around(current.root());
        if (git.isEmpty()) {
            return false;
        }
        try (GitTree tree = new GitTree(git.get())) {
            return tree.find(revision).isPresent();
        } catch (IOException e) {
            throw GitTree.unreadable(e);
        }
    }

    /** The problems of a revision's files, which must not be taken for those of the files on disk. */
    public static Refusal unreadable(String name, Refusal refusal) {
        List<String> details = refusal.problems().stream()
                .limit(5)
                .map(each -> (each.place() == null
                                ? ""
                                : each.place().file() + ":" + each.place().line() + ": ")
                        + each.message())
                .toList();
        return Problem.error(GitCode.UNREADABLE_REVISION, name)
                .withDetails(details)
                .refusal();
    }

    private interface Reader {
        void read(GitTree tree, GitFolder git) throws IOException;
    }

    private static Revision open(Project current, String name, Reader reader) {
        GitFolder git = GitTree.folderOf(current.root());
        try (GitTree tree = new GitTree(git)) {
            reader.read(tree, git);
            Path folder = Files.createDirectories(current.host().cache().resolve("revisions"));
            Revision revision =
                    new Revision(Files.createTempDirectory(folder, "").toRealPath());
            try {
                revision.fill(current, git, new Checkout(tree, revision.top));
            } catch (Refusal refusal) {
                revision.close();
                throw unreadable(name, refusal);
            } catch (IOException | RuntimeException e) {
                revision.close();
                throw e;
            }
            return revision;
        } catch (IOException e) {
            throw GitTree.unreadable(e);
        }
    }

    private void fill(Project current, GitFolder git, Checkout checkout) throws IOException {
        Location location = new Location(
                top.resolve(git.pathOf(current.location().file())),
                current.location().isScript());
        checkout.copy(location.file());
        hadManifest = Files.isRegularFile(location.file());
        if (!hadManifest) {
            if (location.isScript() || Files.isSymbolicLink(location.file())) {
                return;
            }
            Files.createDirectories(location.root());
            Files.copy(current.location().file(), location.file());
        }
        // Some manifests read other files, which must be there first.
        String manifest =
                Files.readString(location.file(), StandardCharsets.ISO_8859_1).replace("\0", "");
        if (!location.isScript() && manifest.contains("maven")) {
            checkout.copyAll(path -> path.matches("(?s)(.*/)?([^/]*pom[^/]*\\.xml|maven\\.config)"));
            for (Input input : current.manifest().inputs()) {
                if (input.kind() == Input.Kind.BUILD) {
                    checkout.copy(location.root().resolve(input.pattern()));
                }
            }
            if (!hadManifest && lacksPom(current, location)) {
                return;
            }
        } else if (location.fileName().endsWith(".java") && manifest.contains("//SOURCES")) {
            checkout.copyAll(path -> path.endsWith(".java") || path.endsWith(".delta"));
        }
        project = Project.at(location, current.host()).asCopy(top.resolve(".git"));
        checkout.copy(location.historyDirectory());
        for (Input input : project.manifest().inputs()) {
            checkout.copy(location.root().resolve(input.fixedPart()));
        }
        submodules = checkout.submodules().stream().map(location::relative).toList();
    }

    private static boolean lacksPom(Project current, Location location) {
        return current.manifest().inputs().stream()
                .filter(input -> input.kind() == Input.Kind.BUILD)
                .limit(1)
                .anyMatch(input -> !Files.exists(location.root().resolve(input.pattern())));
    }

    /**
     * The project, or nothing if its script or POM did not exist yet. A package from before it had a {@code delta.toml}
     * is read with today's.
     */
    public Optional<Project> project() {
        return Optional.ofNullable(project);
    }

    /** Whether git holds the project's own {@code delta.toml}, or its script. */
    public boolean hadManifest() {
        return hadManifest;
    }

    /** Whether git can speak of a path from the project's root: it is in the work tree, and in no submodule. */
    public boolean covers(String path) {
        return (project == null || project.root().resolve(path).normalize().startsWith(top))
                && submodules.stream().noneMatch(folder -> path.startsWith(folder + "/"));
    }

    @Override
    public void close() {
        try (Stream<Path> files = Files.walk(top)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException _) {
            // It is in the cache, which drops what is old.
        }
    }
}
