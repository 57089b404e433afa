package delta;

import delta.internal.Store;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Stores records as JSON, and reads back what any earlier version of the program stored, by replaying the statements
 * that changed them since. Bad data is a {@link DataException}, and a file that cannot be read or written an
 * {@link java.io.UncheckedIOException}.
 */
public final class Data {
    private Data() {}

    /**
     * Replaces a file, all at once, with a record or with a collection or array of them. One whose name ends in
     * {@code .jsonl} or {@code .ndjson} gets a record on each line.
     */
    @Needs("files")
    public static void write(Path file, Object value) {
        Store.write(file, value);
    }

    @Needs("files")
    public static void write(String file, Object value) {
        write(Paths.get(file), value);
    }

    /** The one record in a file. The type may also be a sealed interface, or an array type for all the records. */
    @Needs("files")
    public static <T> T read(Path file, Class<T> type) {
        return Store.read(file, type);
    }

    @Needs("files")
    public static <T> T read(String file, Class<T> type) {
        return read(Paths.get(file), type);
    }

    /** All the records in a file, in a new list. */
    @Needs("files")
    public static <T> List<T> readList(Path file, Class<T> type) {
        List<T> all = new ArrayList<>();
        forEach(file, type, all::add);
        return all;
    }

    @Needs("files")
    public static <T> List<T> readList(String file, Class<T> type) {
        return readList(Paths.get(file), type);
    }

    /** Hands over the records in a file one by one, and holds only one of them in memory. */
    @Needs("files")
    public static <T> void forEach(Path file, Class<T> type, Consumer<? super T> action) {
        Store.forEach(file, type, action);
    }

    @Needs("files")
    public static <T> void forEach(String file, Class<T> type, Consumer<? super T> action) {
        forEach(Paths.get(file), type, action);
    }
}
