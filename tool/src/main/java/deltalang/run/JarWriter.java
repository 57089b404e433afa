package deltalang.run;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.HashSet;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a jar whose bytes depend on its files alone. */
final class JarWriter implements Closeable {
    private static final LocalDateTime DATE = LocalDateTime.of(1980, 2, 1, 0, 0);

    private final ZipOutputStream zip;
    private final boolean compressed;
    private final Set<String> names = new HashSet<>();

    JarWriter(OutputStream out, boolean compressed) {
        this.zip = new ZipOutputStream(out);
        this.compressed = compressed;
    }

    /** The first file of a name wins, as on a class path. Folders get entries too: class path scanners need them. */
    void add(String name, byte[] bytes) throws IOException {
        for (int slash = name.indexOf('/'); slash >= 0; slash = name.indexOf('/', slash + 1)) {
            put(name.substring(0, slash + 1), new byte[0]);
        }
        put(name, bytes);
    }

    private void put(String name, byte[] bytes) throws IOException {
        if (!names.add(name)) {
            return;
        }
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(DATE);
        if (!compressed || bytes.length == 0) {
            CRC32 sum = new CRC32();
            sum.update(bytes);
            entry.setMethod(ZipEntry.STORED);
            entry.setSize(bytes.length);
            entry.setCrc(sum.getValue());
        }
        zip.putNextEntry(entry);
        zip.write(bytes);
        zip.closeEntry();
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
