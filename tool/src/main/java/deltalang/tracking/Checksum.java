package deltalang.tracking;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/**
 * Tells whether content is what the index saw last. Sizes and times can lie, so every byte is read; two CRCs are
 * computed in hardware even by a JVM that has just started, where SHA-256 would take most of a command's time.
 */
final class Checksum {
    private final CRC32 one = new CRC32();
    private final CRC32C other = new CRC32C();
    private long length;

    Checksum add(byte[] bytes, int count) {
        one.update(bytes, 0, count);
        other.update(bytes, 0, count);
        length += count;
        return this;
    }

    Checksum add(String text) {
        byte[] bytes = (text + '\0').getBytes(StandardCharsets.UTF_8);
        return add(bytes, bytes.length);
    }

    Checksum add(Path file, byte[] buffer) throws IOException {
        try (InputStream in = new FileInputStream(file.toFile())) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                add(buffer, count);
            }
        }
        return this;
    }

    String value() {
        return Long.toHexString(one.getValue() << 32 | other.getValue()) + "." + Long.toHexString(length);
    }
}
