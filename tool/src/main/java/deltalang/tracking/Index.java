package deltalang.tracking;

import deltalang.project.Project;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What earlier commands learnt about a project, by the checksum of the content that they learnt it from. It is only a
 * cache: one that is missing, damaged or cannot be written costs time and nothing else.
 */
final class Index {
    private static final String FORMAT = "delta index 1\n";

    private final @Nullable Path file;
    private final Map<String, String> known = new HashMap<>();
    private final Map<String, String> kept = new HashMap<>();

    private Index(@Nullable Path file) {
        this.file = file;
    }

    /** One that knows nothing and is never saved. */
    static Index none() {
        return new Index(null);
    }

    /** Opens the project's index of this {@code kind}. */
    static Index of(Project project, String kind) {
        Checksum name = new Checksum().add(project.location().file().toString());
        Path file = project.host().cache().resolve("index").resolve(name.value() + "." + kind);
        Index index = new Index(file);
        index.load(file);
        return index;
    }

    private void load(Path file) {
        try {
            String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
            int last = text.lastIndexOf('\n') + 1;
            if (text.startsWith(FORMAT)
                    && text.substring(last)
                            .equals(new Checksum().add(text.substring(0, last)).value())) {
                for (int at = FORMAT.length(); at < last; ) {
                    int space = text.indexOf(' ', at);
                    int end = text.indexOf('\n', space);
                    known.put(text.substring(at, space), text.substring(space + 1, end));
                    at = end + 1;
                }
            }
        } catch (IOException missing) {
            known.clear();
        }
    }

    /** What is asked for is kept by {@link #save}, and the rest dropped. */
    synchronized @Nullable String get(String key) {
        String value = kept.getOrDefault(key, known.get(key));
        if (value != null) {
            kept.put(key, value);
        }
        return value;
    }

    /** Neither may hold a line end, nor the key a space. */
    synchronized void put(String key, String value) {
        kept.put(key, value);
    }

    /** All that the index held when it was opened. */
    Map<String, String> known() {
        return known;
    }

    /** Saves without dropping anything, for a command that looked at only part of the project. */
    synchronized void saveAdding() {
        known.forEach(kept::putIfAbsent);
        save();
    }

    synchronized void save() {
        if (file == null) {
            return;
        }
        try {
            if (kept.equals(known)) {
                Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
                return;
            }
            StringBuilder text = new StringBuilder(FORMAT);
            kept.forEach(
                    (key, value) -> text.append(key).append(' ').append(value).append('\n'));
            Path aside = file.resolveSibling(
                    file.getFileName() + "." + ProcessHandle.current().pid() + "."
                            + Thread.currentThread().threadId());
            Files.createDirectories(file.resolveSibling(""));
            Files.writeString(aside, text + new Checksum().add(text.toString()).value());
            Files.move(aside, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException unwritable) {
            kept.clear();
        }
    }
}
