package delta.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Brings one file to today's shape, a record at a time. */
final class Migration {
    private static final int RECORDS_A_GLANCE = 1 << 10;

    private static final OutputStream NOWHERE = new OutputStream() {
        @Override
        public void write(int b) {}

        @Override
        public void write(byte[] bytes, int from, int length) {}
    };

    final Path file;
    long records;

    /** The records that had another stamp than today's, or none. */
    long migrated;

    private @Nullable Staged staged;
    private @Nullable List<Object> original;

    Migration(Path file) {
        this.file = file;
    }

    /** Reads all of it and, unless it is a {@code trial}, writes the result beside it. */
    void stage(Reader reader, String type, boolean trial, DoubleConsumer progress) throws IOException {
        original = state();
        OutputStream out = NOWHERE;
        if (!trial) {
            Staged.sweep(file);
            staged = new Staged(file);
            out = staged.stream();
        }
        try (FileChannel channel = FileChannel.open(file);
                Source source = new Source(file, Channels.newInputStream(channel))) {
            double size = Math.max(1, channel.size());
            Fields stored = source.next();
            Store.requireContent(stored, source, file);
            Sink sink = new Sink(out, form(source));
            for (; stored != null; stored = source.next()) {
                try {
                    Reader.Plan plan = reader.plan(source.stamp(), stored);
                    Fields today = plan.apply(stored);
                    String stamp = plan.root.stamp(today);
                    migrated += stamp.equals(source.stamp()) ? 0 : 1;
                    sink.add(stamp, today);
                } catch (Fault fault) {
                    throw source.locate(fault, file, type);
                }
                if (++records % RECORDS_A_GLANCE == 0 && channel.isOpen()) {
                    progress.accept(channel.position() / size);
                }
            }
            sink.finish();
        }
        if (migrated == 0) {
            drop();
        } else if (staged != null) {
            staged.seal();
        }
    }

    /** What was on one line stays so, whatever the file is called. */
    private Sink.Form form(Source source) {
        if (source.isList()) {
            return Sink.Form.LIST;
        }
        return source.firstHasOneLine() || Sink.isNamedForLines(file) ? Sink.Form.LINES : Sink.Form.ONE;
    }

    /** A writer that has added to the file meanwhile would lose what it wrote. */
    void requireUnchanged() throws IOException {
        if (staged != null && !state().equals(original)) {
            throw new FileSystemException(file.toString(), null, "it changed while it was being migrated");
        }
    }

    private List<Object> state() throws IOException {
        BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
        if (!now.isRegularFile()) {
            throw new FileSystemException(file.toString(), null, "it is not a regular file");
        }
        return Arrays.asList(now.size(), now.lastModifiedTime(), String.valueOf(now.fileKey()));
    }

    void commit() throws IOException {
        if (staged != null) {
            staged.commit();
        }
    }

    void drop() {
        Staged dropped = staged;
        staged = null;
        try {
            if (dropped != null) {
                dropped.close();
            }
        } catch (IOException e) {
            // The next migration of this file sweeps it away.
        }
    }
}
