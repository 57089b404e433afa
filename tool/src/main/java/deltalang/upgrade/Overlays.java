package deltalang.upgrade;

import deltalang.api.ClassFiles;
import deltalang.compiler.Program;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Jars for javac that are made from an API, and last as long as one migration. */
final class Overlays implements AutoCloseable {
    private final List<Path> made = new ArrayList<>();

    Path jar(Shelf shelf) {
        Map<String, byte[]> files = ClassFiles.of(shelf.whole());
        try {
            Path jar = Files.createTempFile("delta-api-", ".jar");
            made.add(jar);
            try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)))) {
                out.setLevel(Deflater.NO_COMPRESSION);
                for (Map.Entry<String, byte[]> file : files.entrySet()) {
                    out.putNextEntry(new ZipEntry(file.getKey()));
                    out.write(file.getValue());
                }
            }
            return jar;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The program with what is remembered of the old jars that cannot be had. */
    Program before(Program program, Shelf remembered) {
        return remembered.names().isEmpty()
                ? program
                : program.withClassPath(Stream.concat(Stream.of(jar(remembered)), program.classPath().stream())
                        .toList());
    }

    @Override
    public void close() {
        made.forEach(jar -> {
            boolean _ = jar.toFile().delete();
        });
    }
}
