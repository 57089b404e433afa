package deltalang.run;

import deltalang.store.Disk;
import deltalang.text.Hashes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Jars as values: files by their paths. */
public final class Jars {
    private Jars() {}

    /** The same files give the same bytes. The manifest comes first, where streaming readers look for it. */
    public static byte[] bytesOf(Map<String, byte[]> files) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarWriter jar = new JarWriter(bytes, true)) {
            if (files.get(JarFile.MANIFEST_NAME) instanceof byte[] manifest) {
                jar.add(JarFile.MANIFEST_NAME, manifest);
            }
            for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
                jar.add(file.getKey(), file.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Throws if it is no jar, or unpacks to more than a library can be. */
    public static Map<String, byte[]> filesOf(Path jar) throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        int room = 1 << 30;
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    byte[] bytes = in.readNBytes(room);
                    room -= bytes.length;
                    if (room == 0) {
                        throw new ZipException("it unpacks to more than 1 GiB");
                    }
                    if (!entry.isDirectory()) {
                        files.putIfAbsent(entry.getName(), bytes);
                    }
                }
            }
        }
        return files;
    }

    /** Readers see the old file or the whole new one, which keeps the old one's mode. */
    public static void write(Path file, byte[] bytes) throws IOException {
        Path real = Files.exists(file) ? file.toRealPath() : file;
        Files.createDirectories(real.resolveSibling(""));
        Path aside = Sealed.aside(real);
        try {
            new Disk().create(aside, bytes, real);
            Files.move(aside, real, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(aside);
        }
    }

    /** A jar of these files in the cache, for a class path. */
    public static Path cached(Cache cache, Map<String, byte[]> files) throws IOException {
        byte[] bytes = bytesOf(files);
        Path jar = cache.folder("builds").resolve(Hashes.of(bytes).substring(0, 32) + ".jar");
        Files.createDirectories(cache.folder("builds"), Cache.PRIVATE);
        Sealed.write(jar, bytes);
        return jar;
    }

    /** A class that any JVM of the target's edition can start, which is added to the files if it must be made. */
    public static String mainClass(Target target, Map<String, byte[]> files) {
        String main = target.plan().mainClass();
        return target.project().manifest().edition().atLeast(25) ? main : StaticMain.add(main, files);
    }
}
