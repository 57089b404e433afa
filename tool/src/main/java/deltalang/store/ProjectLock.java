package deltalang.store;

import deltalang.problem.Problem;
import deltalang.text.Hashes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Keeps other commands out of a project, and first settles any write that one of them left unfinished. The system
 * drops the lock of a process that is killed. A thread may take it again while it holds it.
 */
public final class ProjectLock implements AutoCloseable {
    /** File locks belong to a process, so its threads take turns by themselves. */
    private static final Map<Path, ReentrantLock> THREADS = new ConcurrentHashMap<>();

    private final ReentrantLock turn;
    private @Nullable FileChannel channel;
    private List<Problem> warnings = List.of();

    private ProjectLock(ReentrantLock turn) {
        this.turn = turn;
    }

    /** Waits for the project whose {@code delta.toml} or script is {@code anchor}. Read the project afterwards. */
    public static ProjectLock take(Path cache, Path anchor) {
        Path key = anchor.toAbsolutePath().normalize();
        ProjectLock lock = new ProjectLock(THREADS.computeIfAbsent(key, _ -> new ReentrantLock()));
        lock.acquire(cache.resolve("locks").resolve(Hashes.of(key.toString()).substring(0, 32)), key);
        return lock;
    }

    /** Settles an unfinished write, if there is one, and returns what the user should hear of it. */
    public static List<Problem> recover(Path cache, Path anchor) {
        if (!new Journal(anchor).isLeftOver()) {
            return List.of();
        }
        try (ProjectLock lock = take(cache, anchor)) {
            return lock.warnings;
        }
    }

    @SuppressWarnings("LockNotBeforeTry") // It is close that unlocks.
    private void acquire(Path file, Path anchor) {
        turn.lock();
        if (turn.getHoldCount() > 1) {
            return;
        }
        boolean held = false;
        try {
            Files.createDirectories(Journal.folderOf(file));
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            var _ = channel.lock();
            warnings = new Journal(anchor).settle();
            held = true;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            if (!held) {
                close();
            }
        }
    }

    @Override
    public void close() {
        try {
            if (channel != null) {
                channel.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            turn.unlock();
        }
    }
}
