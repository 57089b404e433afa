package deltalang.rewrite;

import deltalang.problem.Problem;
import deltalang.syntax.Literals;
import deltalang.text.Hashes;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What it takes to reverse one rewrite. Stored, it is a line {@code delta undo 1}, the quoted description, and for each
 * file a line {@code HASH LENGTH MODE "PATH"} followed by its old bytes; a last line holds the hash of all before it.
 * {@code HASH} is that of the new content, and {@code -} stands wherever there is no file.
 */
record UndoEntry(String description, List<Restore> files) {
    private static final String HEADER = "delta undo ";
    private static final String VERSION = "1";
    static final String NONE = "-";

    /** One file, by its path from the project's root. */
    record Restore(String path, String hash, String mode, Optional<byte[]> before) {}

    byte[] write() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        line(out, HEADER + VERSION);
        line(out, Literals.quote(description));
        for (Restore file : files) {
            String length =
                    file.before().map(bytes -> Integer.toString(bytes.length)).orElse(NONE);
            line(out, String.join(" ", file.hash(), length, file.mode(), Literals.quote(file.path())));
            file.before().ifPresent(out::writeBytes);
        }
        line(out, Hashes.of(out.toByteArray()));
        return out.toByteArray();
    }

    /** Refuses what is damaged, or of a later format. */
    static UndoEntry read(byte[] bytes, Path file) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        String header = line(in);
        if (header.matches(HEADER + "\\d+") && !header.equals(HEADER + VERSION)) {
            throw Problem.error(RewriteCode.NEWER_UNDO_FORMAT).refusal();
        }
        int end = bytes.length - Hashes.of("").length() - 1;
        if (end < in.position()
                || !Hashes.of(Arrays.copyOf(bytes, end))
                        .equals(new String(bytes, end, bytes.length - end, StandardCharsets.UTF_8).strip())) {
            throw Problem.error(RewriteCode.DAMAGED_UNDO, file).refusal();
        }
        String description = Literals.read(line(in)).orElseThrow();
        List<Restore> files = new ArrayList<>();
        while (in.position() < end) {
            String[] fields = line(in).split(" ", 4);
            Optional<byte[]> before = Optional.of(fields[1])
                    .filter(length -> !length.equals(NONE))
                    .map(length -> new byte[Integer.parseInt(length)]);
            before.ifPresent(in::get);
            files.add(new Restore(Literals.read(fields[3]).orElseThrow(), fields[0], fields[2], before));
        }
        return new UndoEntry(description, files);
    }

    private static void line(ByteArrayOutputStream out, String text) {
        out.writeBytes((text + "\n").getBytes(StandardCharsets.UTF_8));
    }

    private static String line(ByteBuffer in) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (byte next; in.hasRemaining() && (next = in.get()) != '\n'; ) {
            line.write(next);
        }
        return line.toString(StandardCharsets.UTF_8);
    }
}
