package deltalang.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;

/** A finished file in the cache is dated 1970, so that any later write to it shows without reading it. */
final class Sealed {
    private static final FileTime DATE = FileTime.fromMillis(1000);

    private Sealed() {}

    static boolean isIntact(Path file) {
        try {
            return Files.getLastModifiedTime(file).equals(DATE) && Files.size(file) > 0;
        } catch (IOException e) {
            return false;
        }
    }

    static void seal(Path file) throws IOException {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Files.setLastModifiedTime(file, DATE);
    }

    /** Readers see the old file or the whole new one. */
    static void write(Path file, byte[] bytes) throws IOException {
        Path aside = aside(file);
        try {
            Files.write(aside, bytes);
            seal(aside);
            Files.move(aside, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(aside);
        }
    }

    /** A name beside the file that no other writer has. The JDK's temporary files wait for secure random numbers. */
    static Path aside(Path file) {
        return file.resolveSibling(".part-" + ProcessHandle.current().pid() + "-"
                + Thread.currentThread().threadId() + "-" + System.nanoTime());
    }
}
