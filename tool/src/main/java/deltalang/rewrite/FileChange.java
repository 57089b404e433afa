package deltalang.rewrite;

import deltalang.compiler.Program;
import deltalang.store.Transaction;
import deltalang.syntax.CodeFile;
import deltalang.text.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One file before and after a rewrite. It is new if there is no {@code before}, and gone if there is no {@code after}. */
public record FileChange(@Nullable Source before, @Nullable Source after) {
    /** By path. A file that moved is one change. */
    public static List<FileChange> between(Program before, Program after, Map<String, String> oldPaths) {
        Map<String, Source> old = new HashMap<>();
        before.files().forEach(file -> old.put(file.path(), file.source()));
        List<FileChange> changes = new ArrayList<>();
        for (CodeFile file : after.files()) {
            boolean vacated = oldPaths.containsValue(file.path()) && !oldPaths.containsKey(file.path());
            Source was = vacated ? null : old.remove(oldPaths.getOrDefault(file.path(), file.path()));
            if (!file.source().equals(was)) {
                changes.add(new FileChange(was, file.source()));
            }
        }
        old.values().forEach(gone -> changes.add(new FileChange(gone, null)));
        changes.sort(Comparator.comparing(FileChange::path));
        return changes;
    }

    public String path() {
        return Objects.requireNonNull(after == null ? before : after).path();
    }

    /** Adds the writes for these changes. A moved file keeps its mode. */
    public static void addTo(Transaction transaction, Path root, List<FileChange> changes) {
        Map<String, byte[]> was = new TreeMap<>();
        for (FileChange change : changes) {
            if (change.before != null) {
                was.put(change.before.path(), Transaction.bytesOf(change.before));
            }
        }
        for (FileChange change : changes) {
            if (change.after != null) {
                transaction.add(new Transaction.Write(
                        root.resolve(change.after.path()),
                        Optional.ofNullable(was.remove(change.after.path())),
                        Optional.of(Transaction.bytesOf(change.after)),
                        change.before == null ? null : root.resolve(change.before.path())));
            }
        }
        was.forEach((path, bytes) -> transaction.delete(root.resolve(path), bytes));
    }
}
