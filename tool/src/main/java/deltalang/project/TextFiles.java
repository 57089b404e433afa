package deltalang.project;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.text.Encoding;
import deltalang.text.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.UnaryOperator;

/** The one place where a user's bytes become text. */
public final class TextFiles {
    public static final int LARGEST = 16 << 20;

    private TextFiles() {}

    /** Reads a source file's bytes, and refuses one past the limit without reading it all. */
    public static byte[] bytes(Path file, String path) {
        try (InputStream in = Files.newInputStream(file)) {
            long size = Files.size(file);
            byte[] bytes = size > 0 && size <= LARGEST ? in.readAllBytes() : in.readNBytes(LARGEST + 1);
            checkSize(path, bytes);
            return bytes;
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    /** Decodes by the byte-order mark, or else as declared. Bytes that do not fit are refused, never replaced. */
    public static Source decode(String path, byte[] bytes, Charset declared) {
        return decode(
                path,
                bytes,
                declared,
                name -> ", or name its encoding in the manifest, as in `encoding = \"" + name + "\"`");
    }

    /** For a file that the manifest's {@code encoding} does not govern. */
    public static Source decodeUnicode(String path, byte[] bytes) {
        return decode(path, bytes, StandardCharsets.UTF_8, _ -> "");
    }

    private static Source decode(String path, byte[] bytes, Charset declared, UnaryOperator<String> otherWay) {
        checkSize(path, bytes);
        Encoding encoding = Encoding.detect(bytes, declared);
        int mark = encoding.markLength();
        String text = new String(bytes, mark, bytes.length - mark, encoding.charset());
        Source source = new Source(path, text, encoding);
        if (text.length() > 3 && (text.charAt(0) == 0 || text.charAt(1) == 0)) {
            throw Problem.error(ProjectCode.UNMARKED_UTF_16, otherWay.apply("UTF-16LE"))
                    .at(Place.ofLine(path, 1))
                    .refusal();
        }
        // The quick decoder marks what it cannot read; only then is the strict one needed.
        if (text.indexOf('\uFFFD') >= 0) {
            CharsetDecoder decoder = encoding.charset().newDecoder();
            CharBuffer sound = CharBuffer.allocate(text.length() + 1);
            if (decoder.decode(ByteBuffer.wrap(bytes, mark, bytes.length - mark), sound, true)
                    .isError()) {
                Place place = Place.of(source, sound.position());
                throw Problem.error(
                                ProjectCode.WRONG_ENCODING,
                                place.line(),
                                encoding.charset(),
                                otherWay.apply("ISO-8859-1"))
                        .at(place)
                        .refusal();
            }
        }
        return source;
    }

    /** Decodes whatever the bytes are, well enough to find the encoding that the file itself declares. */
    static Source skim(String path, byte[] bytes) {
        Encoding encoding = Encoding.detect(bytes, StandardCharsets.UTF_8);
        int mark = encoding.markLength();
        return new Source(path, new String(bytes, mark, bytes.length - mark, encoding.charset()), encoding);
    }

    public static Refusal unreadable(String path, IOException e) {
        return Problem.error(ProjectCode.UNREADABLE_FILE, path, cause(e)).refusal();
    }

    /** Why a file operation failed, in words. */
    public static String cause(IOException e) {
        return switch (e) {
            case NoSuchFileException _ -> "it does not exist";
            case AccessDeniedException _ -> "permission denied";
            case FileSystemException other when other.getReason() != null -> other.getReason();
            default -> String.valueOf(e.getMessage());
        };
    }

    private static void checkSize(String path, byte[] bytes) {
        if (bytes.length > LARGEST) {
            throw Problem.error(ProjectCode.FILE_TOO_LARGE, path)
                    .at(Place.ofFile(path))
                    .refusal();
        }
    }
}
