package deltalang.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** How a file's text was stored, so that a rewrite can store it the same way. */
public record Encoding(Charset charset, boolean byteOrderMark) {
    public static final Encoding UTF_8 = new Encoding(StandardCharsets.UTF_8, false);

    /** A byte-order mark outranks what the manifest declares. */
    public static Encoding detect(byte[] bytes, Charset declared) {
        if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
            return new Encoding(StandardCharsets.UTF_8, true);
        }
        if (startsWith(bytes, 0xFF, 0xFE)) {
            return new Encoding(StandardCharsets.UTF_16LE, true);
        }
        if (startsWith(bytes, 0xFE, 0xFF)) {
            return new Encoding(StandardCharsets.UTF_16BE, true);
        }
        return new Encoding(declared, false);
    }

    public int markLength() {
        if (!byteOrderMark) {
            return 0;
        }
        return charset.equals(StandardCharsets.UTF_8) ? 3 : 2;
    }

    /** Fails on a character that the charset lacks, where {@code getBytes} would write a question mark. */
    public byte[] encode(String text) throws CharacterCodingException {
        ByteBuffer bytes = charset.newEncoder().encode(CharBuffer.wrap(byteOrderMark ? '\uFEFF' + text : text));
        byte[] result = new byte[bytes.remaining()];
        bytes.get(result);
        return result;
    }

    private static boolean startsWith(byte[] bytes, int... mark) {
        if (bytes.length < mark.length) {
            return false;
        }
        int[] head = new int[mark.length];
        Arrays.setAll(head, i -> bytes[i] & 0xFF);
        return Arrays.equals(head, mark);
    }
}
