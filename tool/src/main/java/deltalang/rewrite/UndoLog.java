package deltalang.rewrite;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Location;
import deltalang.store.Transaction;
import deltalang.text.Hashes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The last rewrites of a project, kept in the cache so that nothing appears beside the code. Its caller holds the lock. */
public final class UndoLog {
    private static final int KEPT = 20;

    /** What was taken back, and how many files that changed. */
    public record Undone(String description, int files) {}

    private final Path folder;
    private final Location location;

    public UndoLog(Path cache, Location location) {
        this.folder = cache.resolve("undo")
                .resolve(Hashes.of(location.file().toString()).substring(0, 32));
        this.location = location;
    }

    public void commit(Transaction transaction, String description) {
        List<Transaction.Write> writes = transaction.writes();
        if (writes.isEmpty()) {
            return;
        }
        try {
            List<UndoEntry.Restore> files = new ArrayList<>();
            for (Transaction.Write write : writes) {
                boolean goes = write.after().isEmpty() && Files.exists(write.file());
                String mode = goes
                        ? PosixFilePermissions.toString(Files.getPosixFilePermissions(write.file()))
                        : UndoEntry.NONE;
                files.add(new UndoEntry.Restore(
                        location.relative(write.file()),
                        write.after().map(Hashes::of).orElse(UndoEntry.NONE),
                        mode,
                        write.before()));
            }
            List<Integer> numbers = numbers();
            transaction.create(
                    entry(numbers.isEmpty() ? 1 : numbers.getLast() + 1), new UndoEntry(description, files).write());
            transaction.commit();
            dropEmptyFolders(writes);
            for (int old : numbers.subList(0, Math.max(0, numbers.size() + 1 - KEPT))) {
                Files.deleteIfExists(entry(old));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Takes the last rewrite back, or refuses if there is none or one of its files has been edited since. */
    public Undone undo() {
        try {
            List<Integer> numbers = numbers();
            if (numbers.isEmpty()) {
                throw Problem.error(RewriteCode.NOTHING_TO_UNDO).refusal();
            }
            Path stored = entry(numbers.getLast());
            byte[] bytes = Files.readAllBytes(stored);
            UndoEntry entry = UndoEntry.read(bytes, stored);
            Transaction transaction = new Transaction(location.file());
            List<Problem> edited = new ArrayList<>();
            for (UndoEntry.Restore restore : entry.files()) {
                Path file = location.root().resolve(restore.path());
                Optional<byte[]> now =
                        Files.isRegularFile(file) ? Optional.of(Files.readAllBytes(file)) : Optional.empty();
                if (!now.map(Hashes::of).orElse(UndoEntry.NONE).equals(restore.hash())) {
                    edited.add(Problem.error(RewriteCode.EDITED_SINCE, entry.description())
                            .at(Place.ofFile(restore.path())));
                }
                transaction.add(new Transaction.Write(file, now, restore.before(), modelFor(restore.mode())));
            }
            Refusal.ifAnyError(edited);
            List<Transaction.Write> writes = transaction.writes();
            transaction.delete(stored, bytes).commit();
            dropEmptyFolders(writes);
            return new Undone(entry.description(), writes.size());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A transaction takes a new file's mode from another file, so there is an empty one for each mode. */
    private @Nullable Path modelFor(String mode) throws IOException {
        if (mode.equals(UndoEntry.NONE)) {
            return null;
        }
        Path model = folder.resolve("mode" + mode);
        if (!Files.exists(model)) {
            Files.createFile(model);
        }
        return Files.setPosixFilePermissions(model, PosixFilePermissions.fromString(mode));
    }

    /** The folders directly under the root stay: the manifest may name them. */
    private void dropEmptyFolders(List<Transaction.Write> writes) {
        for (Transaction.Write write : writes) {
            Path parent = write.after().isEmpty() ? write.file().getParent() : null;
            while (parent != null
                    && parent.startsWith(location.root())
                    && parent.getNameCount() > location.root().getNameCount() + 1
                    && Files.isDirectory(parent, LinkOption.NOFOLLOW_LINKS)
                    && parent.toFile().delete()) {
                parent = parent.getParent();
            }
        }
    }

    private Path entry(int number) {
        return folder.resolve(Integer.toString(number));
    }

    private List<Integer> numbers() throws IOException {
        try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.matches("\\d{1,9}"))
                    .map(Integer::valueOf)
                    .sorted()
                    .toList();
        }
    }
}
