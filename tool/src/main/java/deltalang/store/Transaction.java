package deltalang.store;

import deltalang.problem.Problem;
import deltalang.text.Hashes;
import deltalang.text.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Writes to several files, all or nothing. A failure before the commit changes no file, and an interruption after it
 * is finished by the next {@link ProjectLock}. Hold that lock from before reading the files until this is committed.
 */
public final class Transaction {
    /**
     * One file's change. Empty bytes mean that the file is not there.
     *
     * @param model the file whose mode a new file gets
     */
    public record Write(
            Path file,
            Optional<byte[]> before,
            Optional<byte[]> after,
            @Nullable Path model) {}

    private final Path anchor;
    private final Map<Path, Write> writes = new LinkedHashMap<>();

    /** Starts one for the project whose {@code delta.toml} or script is {@code anchor}, which need not exist yet. */
    public Transaction(Path anchor) {
        this.anchor = anchor.toAbsolutePath();
    }

    /** The bytes of a text in its own encoding, or a refusal if that cannot hold it. */
    public static byte[] bytesOf(Source source) {
        try {
            return source.encoding().encode(source.text());
        } catch (CharacterCodingException e) {
            throw Problem.error(
                            StoreCode.UNENCODABLE_TEXT,
                            source.path(),
                            source.encoding().charset())
                    .refusal();
        }
    }

    public Transaction create(Path file, byte[] bytes) {
        return add(new Write(file, Optional.empty(), Optional.of(bytes), null));
    }

    /** Replaces a file that must still hold {@code before}, keeping its encoding and mode. */
    public Transaction replace(Path file, Source before, String text) {
        return add(new Write(file, Optional.of(bytesOf(before)), Optional.of(bytesOf(before.withText(text))), null));
    }

    public Transaction delete(Path file, byte[] before) {
        return add(new Write(file, Optional.of(before), Optional.empty(), null));
    }

    public Transaction add(Write write) {
        Path file = write.file().toAbsolutePath().normalize();
        if (writes.put(file, new Write(file, write.before(), write.after(), write.model())) != null) {
            throw new IllegalArgumentException("two writes to " + file);
        }
        return this;
    }

    public List<Write> writes() {
        return List.copyOf(writes.values());
    }

    /** Refuses, and writes nothing, if a file no longer holds what its write expects. */
    public void commit() {
        if (writes.isEmpty()) {
            return;
        }
        Journal journal = new Journal(anchor);
        try {
            List<Journal.Entry> entries = new ArrayList<>();
            for (Write write : writes.values()) {
                entries.add(verified(write));
            }
            try {
                journal.plan(entries);
                stage(entries);
                journal.commit();
            } finally {
                journal.settle();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Journal.Entry verified(Write write) throws IOException {
        Path file = write.file();
        String expected = write.before().map(Hashes::of).orElse(Journal.NO_FILE);
        if (!Journal.hashOf(file).equals(expected) || Files.isDirectory(file)) {
            throw Problem.error(StoreCode.EDITED_MEANWHILE, file).refusal();
        }
        if (write.before().isPresent() && !Files.isWritable(file)) {
            throw Problem.error(StoreCode.READ_ONLY_FILE, file).refusal();
        }
        // A link stays a link: it is the file behind it that is replaced.
        boolean throughLink = write.after().isPresent() && write.before().isPresent() && Files.isSymbolicLink(file);
        return new Journal.Entry(throughLink ? file.toRealPath() : file, expected);
    }

    private void stage(List<Journal.Entry> entries) throws IOException {
        Disk disk = Disk.current();
        int index = 0;
        for (Write write : writes.values()) {
            Journal.Entry entry = entries.get(index++);
            if (write.after().isEmpty()) {
                disk.create(entry.tombstone(), new byte[0], null);
            } else {
                disk.createFolder(Journal.folderOf(entry.file()));
                disk.create(entry.staged(), write.after().get(), write.model() != null ? write.model() : entry.file());
            }
        }
    }
}
