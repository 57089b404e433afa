package deltalang.project.maven;

import deltalang.project.Host;
import deltalang.text.Hashes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * An answer of Maven's, kept in the cache so that Maven need not be loaded again. It is a list of words, and it holds
 * for as long as its witnesses, the files and folders that it was worked out from, have the same content. A memo that
 * is damaged or cannot be written is just absent.
 */
public final class Memo {
    /** Part of every key, with the time of Delta's own jar: another build may answer otherwise. */
    private static final int FORMAT = 1;

    private final Host host;
    private final Path base;
    private final Path file;

    /** Creates the memo for a question, whose witnesses are relative to {@code base}. */
    public Memo(Host host, Path base, String question) {
        this.host = host;
        this.base = base;
        StringBuilder key = new StringBuilder()
                .append(FORMAT)
                .append(' ')
                .append(build())
                .append('\n')
                .append(host.home());
        for (String variable : List.of("MAVEN_OPTS", "MAVEN_HOME", "M2_HOME", MavenSettings.FILE_VARIABLE)) {
            key.append('\n').append(host.environment().getOrDefault(variable, ""));
        }
        this.file = host.cache()
                .resolve("deps")
                .resolve(Hashes.of(key.append('\n').append(question).toString()));
    }

    private static long build() {
        try {
            return new File(Memo.class
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .lastModified();
        } catch (URISyntaxException _) {
            return 0;
        }
    }

    public Optional<Words> read() {
        try {
            byte[] bytes = Files.readAllBytes(file);
            DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
            if (in.readLong() != checksum(bytes, Long.BYTES)) {
                return Optional.empty();
            }
            for (int count = in.readInt(); count > 0; count--) {
                if (!stateOf(in.readUTF()).equals(in.readUTF())) {
                    return Optional.empty();
                }
            }
            List<String> words = new ArrayList<>();
            while (in.available() > 0) {
                words.add(in.readUTF());
            }
            if (Files.isWritable(file)) {
                Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
            }
            return Optional.of(new Words(words));
        } catch (IOException _) {
            return Optional.empty();
        }
    }

    /** A witness is a path, or a dollar sign and the name of an environment variable. */
    public void write(Words answer, Collection<String> witnesses) {
        try {
            ByteArrayOutputStream body = new ByteArrayOutputStream();
            DataOutputStream out = new DataOutputStream(body);
            out.writeInt(witnesses.size());
            for (String witness : witnesses) {
                out.writeUTF(witness);
                out.writeUTF(stateOf(witness));
            }
            for (String word : answer.all()) {
                out.writeUTF(word);
            }
            Path folder = Files.createDirectories(
                    host.cache().resolve("deps"),
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            Path aside = Files.createTempFile(folder, null, null);
            try (DataOutputStream stored = new DataOutputStream(Files.newOutputStream(aside))) {
                stored.writeLong(checksum(body.toByteArray(), 0));
                body.writeTo(stored);
                Files.move(aside, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(aside);
            }
        } catch (IOException _) {
            // It will be worked out again.
        }
    }

    public void forget() {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String stateOf(String witness) throws IOException {
        if (witness.startsWith("$")) {
            return Hashes.of(String.valueOf(host.environment().get(witness.substring(1))));
        }
        Path path = base.resolve(witness);
        String[] names = path.toFile().list();
        if (names != null) {
            Arrays.sort(names);
            return Hashes.of(String.join("/", names));
        }
        return Files.isRegularFile(path) ? Hashes.of(Files.readAllBytes(path)) : "";
    }

    private static long checksum(byte[] bytes, int from) {
        CRC32 crc = new CRC32();
        crc.update(bytes, from, bytes.length - from);
        return crc.getValue();
    }
}
