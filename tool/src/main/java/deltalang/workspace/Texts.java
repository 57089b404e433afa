package deltalang.workspace;

import deltalang.problem.Refusal;
import deltalang.project.TextFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a file only to find one's way in it, where a refusal would help nobody. */
public final class Texts {
    private Texts() {}

    /** Empty if it cannot be read at all. */
    public static String of(Path file) {
        try {
            byte[] bytes = Files.isRegularFile(file) ? TextFiles.bytes(file, "") : new byte[0];
            try {
                return TextFiles.decode("", bytes, StandardCharsets.UTF_8).text();
            } catch (Refusal notUtf8) {
                return new String(bytes, StandardCharsets.ISO_8859_1);
            }
        } catch (Refusal unreadable) {
            return "";
        }
    }
}
