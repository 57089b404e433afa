package deltalang.git;

import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.GitFolder;
import deltalang.project.QuietJGit;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.dircache.DirCacheEntry;
import org.eclipse.jgit.errors.AmbiguousObjectException;
import org.eclipse.jgit.errors.IncorrectObjectTypeException;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.errors.RevisionSyntaxException;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.revwalk.filter.RevFilter;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.jgit.treewalk.TreeWalk;

/** The files of a commit, or of the index, by their paths from the top of the work tree. */
final class GitTree implements AutoCloseable {
    record Entry(ObjectId id, FileMode mode) {}

    private final Repository repository;
    private final ObjectReader reader;
    private final NavigableMap<String, Entry> entries = new TreeMap<>();

    GitTree(GitFolder git) throws IOException {
        QuietJGit.install();
        try {
            repository = new FileRepositoryBuilder()
                    .setGitDir(git.own().toFile())
                    .setGitCommonDir(git.common().toFile())
                    .setWorkTree(git.workTree().toFile())
                    .build();
        } catch (IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
        reader = repository.newObjectReader();
        if ("sha256".equalsIgnoreCase(repository.getConfig().getString("extensions", null, "objectformat"))) {
            close();
            throw new IOException("it names its objects by SHA-256");
        }
    }

    static GitFolder folderOf(Path root) {
        return GitFolder.around(root)
                .orElseThrow(() -> Problem.error(GitCode.NO_REPOSITORY, root).refusal());
    }

    static Refusal unreadable(IOException e) {
        return Problem.error(GitCode.UNREADABLE_REPOSITORY, String.valueOf(e.getMessage()))
                .refusal();
    }

    /** The commit of that name. As in {@code git diff}, {@code A...B} is where the two parted, and B is HEAD if left out. */
    Optional<RevCommit> find(String revision) throws IOException {
        try (RevWalk walk = new RevWalk(reader)) {
            walk.setRevFilter(RevFilter.MERGE_BASE);
            String[] ends = revision.split("\\.\\.\\.", 2);
            for (String end : ends) {
                boolean head = end.equals("@") || (end.isEmpty() && ends.length == 2);
                ObjectId id = end.isBlank() && !head
                        ? null
                        : repository.resolve(head ? "HEAD" : end.replaceFirst("^@(?=[~^])", "HEAD"));
                if (id == null) {
                    return Optional.empty();
                }
                if (ends.length == 1) {
                    return Optional.of(walk.parseCommit(id));
                }
                walk.markStart(walk.parseCommit(id));
            }
            return Optional.ofNullable(walk.next());
        } catch (RevisionSyntaxException
                | AmbiguousObjectException
                | IncorrectObjectTypeException
                | MissingObjectException _) {
            return Optional.empty();
        }
    }

    void read(RevCommit commit) throws IOException {
        try (TreeWalk walk = new TreeWalk(reader)) {
            walk.addTree(commit.getTree());
            walk.setRecursive(true);
            while (walk.next()) {
                entries.put(walk.getPathString(), new Entry(walk.getObjectId(0), walk.getFileMode(0)));
            }
        }
    }

    void readIndex(Path file) throws IOException {
        DirCache index = DirCache.read(file.toFile(), repository.getFS());
        for (int i = 0; i < index.getEntryCount(); i++) {
            DirCacheEntry entry = index.getEntry(i);
            if (!entry.isIntentToAdd()) {
                entries.put(entry.getPathString(), new Entry(entry.getObjectId(), entry.getFileMode()));
            }
        }
    }

    NavigableMap<String, Entry> entries() {
        return entries;
    }

    void copy(Entry entry, OutputStream out) throws IOException {
        reader.open(entry.id).copyTo(out);
    }

    @Override
    public void close() {
        reader.close();
        repository.close();
    }
}
