package deltalang.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Every operation that changes a user's files, in one place, so that a test can make each of them fail in turn. */
public class Disk {
    /** Replaces the real disk within a scope. */
    public static final ScopedValue<Disk> SUBSTITUTE = ScopedValue.newInstance();

    static Disk current() {
        return SUBSTITUTE.isBound() ? SUBSTITUTE.get() : new Disk();
    }

    /** Writes a new file and waits until it is on the disk. It has the mode of {@code model} before it has content. */
    public void create(Path file, byte[] bytes, @Nullable Path model) throws IOException {
        Files.deleteIfExists(file);
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            if (model != null && Files.exists(model)) {
                Files.setPosixFilePermissions(file, Files.getPosixFilePermissions(model));
            }
            for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
                channel.write(rest);
            }
            channel.force(false);
        }
    }

    public void createFolder(Path folder) throws IOException {
        Files.createDirectories(folder);
    }

    public void move(Path from, Path to) throws IOException {
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    }

    public void delete(Path file) throws IOException {
        Files.deleteIfExists(file);
    }
}
