package deltalang.units;

import deltalang.syntax.Literals;
import deltalang.syntax.Tokens;
import deltalang.text.Hashes;
import deltalang.text.Lines;
import deltalang.text.Span;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A hash of what a unit says, blind to its layout. Histories store these, so what this class computes is part of the
 * record format and must never change.
 */
public final class Fingerprint {
    /** Stands for a unit that is not there. */
    public static final String ABSENT = "-";

    private static final int BYTES = 12;
    private static final int SNIFFED_BYTES = 8000;
    private static final Pattern TOML_TOKEN = Pattern.compile(
            "\"\"\"(?:[^\"\\\\]++|\\\\.|\"(?!\"\"))*+\"{3,5}|'''.*?'{3,5}|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'[^'\\n]*'"
                    + "|#[^\\n]*|[\\w-]+|\\S",
            Pattern.DOTALL);

    private Fingerprint() {}

    public static String of(Kind kind, String text) {
        String canonical = kind == Kind.MANIFEST ? manifest(text) : code(text);
        return hex(Hashes.digest().digest(canonical.getBytes(StandardCharsets.UTF_8)));
    }

    /** Of an opaque file: its bytes, but in a text file without the carriage returns that git may add. */
    public static String ofFile(InputStream in) throws IOException {
        MessageDigest digest = Hashes.digest();
        byte[] chunk = in.readNBytes(SNIFFED_BYTES);
        boolean binary = new String(chunk, StandardCharsets.ISO_8859_1).indexOf(0) >= 0;
        boolean marked =
                chunk.length >= 3 && chunk[0] == (byte) 0xEF && chunk[1] == (byte) 0xBB && chunk[2] == (byte) 0xBF;
        boolean heldReturn = false;
        for (int from = marked && !binary ? 3 : 0; chunk.length > 0; from = 0, chunk = in.readNBytes(1 << 16)) {
            int run = from;
            for (int i = from; !binary && i < chunk.length; i++) {
                if (heldReturn && chunk[i] != '\n') {
                    digest.update((byte) '\r');
                }
                heldReturn = chunk[i] == '\r';
                if (heldReturn) {
                    digest.update(chunk, run, i - run);
                    run = i + 1;
                }
            }
            digest.update(chunk, run, chunk.length - run);
        }
        return hex(heldReturn ? digest.digest(new byte[] {'\r'}) : digest.digest());
    }

    /** A token as it counts: as written, but a text block without its incidental indentation. */
    public static String token(Tokens tokens, int i) {
        String written = tokens.span(i).of(tokens.source());
        return tokens.kind(i) == Tokens.Kind.TEXT_BLOCK && written.length() >= 6
                ? "\"\"\"" + Literals.textBlockBody(written)
                : written;
    }

    private static String code(String text) {
        Tokens tokens = Tokens.of(text);
        StringBuilder canonical = new StringBuilder(text.length());
        int next = 0;
        char open = 0;
        for (Span span : tokens.comments(new Span(0, text.length()))) {
            for (; tokens.start(next) < span.start(); next++, open = 0) {
                canonical.append(token(tokens, next)).append('\0');
            }
            String comment = span.of(text);
            char style = Comments.isDoc(comment) ? '\1' : comment.startsWith("//") ? '\2' : '\3';
            // A run of line comments is one comment, so that it can be wrapped anew.
            if (style != open || comment.startsWith("/*")) {
                canonical.append(style);
            }
            open = style;
            Comments.words(comment).forEach(word -> canonical.append(word).append('\4'));
        }
        for (; next < tokens.size(); next++) {
            canonical.append(token(tokens, next)).append('\0');
        }
        return canonical.toString();
    }

    private static String manifest(String text) {
        StringBuilder canonical = new StringBuilder();
        for (Matcher token = TOML_TOKEN.matcher(Lines.withLineFeeds(text)); token.find(); ) {
            if (token.group().startsWith("#")) {
                Comments.words("// " + token.group().substring(1))
                        .forEach(word -> canonical.append(word).append('\4'));
            } else {
                canonical.append(token.group()).append('\0');
            }
        }
        return canonical.toString();
    }

    private static String hex(byte[] hash) {
        return HexFormat.of().formatHex(hash, 0, BYTES);
    }
}
