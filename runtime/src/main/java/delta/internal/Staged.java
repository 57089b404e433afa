package delta.internal;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/** The new content of a file, beside it until one rename puts it in its place. Closing it before that drops it. */
final class Staged implements Closeable {
    private static final String SUFFIX = ".delta-data";
    private static final int MOST_LINKS = 40;
    private static final int BUFFER_BYTES = 1 << 18;

    private final Path target;
    private final Path aside;
    private final FileChannel channel;

    Staged(Path file) throws IOException {
        target = followed(file);
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw new FileSystemException(file.toString(), null, "it is not a regular file");
        }
        aside = target.resolveSibling(
                prefix(target) + Long.toHexString(ThreadLocalRandom.current().nextLong()) + SUFFIX);
        channel = FileChannel.open(aside, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        try {
            lock();
            keepAccess();
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    /** A link stays a link, also one that leads to nothing yet. */
    private static Path followed(Path file) throws IOException {
        Path path = file.toAbsolutePath();
        for (int i = 0; Files.isSymbolicLink(path); i++) {
            if (i == MOST_LINKS) {
                throw new FileSystemException(file.toString(), null, "its links form a loop");
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        return path;
    }

    /** Not the name itself, which may be as long as a name can be. */
    private static String prefix(Path target) {
        return "." + Integer.toHexString(String.valueOf(target.getFileName()).hashCode()) + "-";
    }

    /** Shows {@link #sweep} that its writer is alive. */
    private void lock() {
        try {
            channel.tryLock();
        } catch (IOException | UnsupportedOperationException hasNoLocks) {
            // Then no sweep can take one either.
        }
    }

    private void keepAccess() throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(aside, PosixFileAttributeView.class);
        if (view == null || !Files.exists(target)) {
            return;
        }
        PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
        view.setPermissions(old.permissions());
        try {
            view.setGroup(old.group());
            view.setOwner(old.owner());
        } catch (FileSystemException notPermitted) {
            // Only some users may give a file away.
        }
    }

    /** Deletes what killed writers of this file have left. */
    static void sweep(Path file) {
        try {
            Path target = followed(file);
            try (DirectoryStream<Path> left = Files.newDirectoryStream(
                    Objects.requireNonNull(target.getParent()), prefix(target) + "*" + SUFFIX)) {
                for (Path each : left) {
                    try (FileChannel channel = FileChannel.open(each, StandardOpenOption.READ)) {
                        if (channel.tryLock(0, Long.MAX_VALUE, true) != null) {
                            Files.delete(each);
                        }
                    }
                }
            }
        } catch (IOException e) {
            // They take up room, and do no other harm.
        }
    }

    /** Flush it before {@link #seal}. */
    OutputStream stream() {
        return new BufferedOutputStream(Channels.newOutputStream(channel), BUFFER_BYTES);
    }

    /** The content must be on the disk before the name is, or a power cut could leave an empty file. */
    void seal() throws IOException {
        channel.force(false);
        channel.close();
    }

    void commit() throws IOException {
        Files.move(aside, target, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            Files.deleteIfExists(aside);
        }
    }

    static String cause(IOException e) {
        if (e instanceof NoSuchFileException || e instanceof AccessDeniedException) {
            return e instanceof NoSuchFileException ? "no such file" : "permission denied";
        }
        String reason = e instanceof FileSystemException ? ((FileSystemException) e).getReason() : e.getMessage();
        return reason != null ? reason : e.toString();
    }
}
