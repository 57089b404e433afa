package deltalang.rewrite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import deltalang.problem.Code;
import deltalang.problem.Refusal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class UndoEntryTest {
    private static final String VERSION_1 = """
            delta undo 1
            "renamed A to B"
            - 11 rw-r----- "src/A.java"
            class A {}
            0123 - - "src/B.java"
            2b1d45822f4f3ae237128d80ec1d858ea0495eb8e33eb39024daa09e1a66ecec
            """;

    @Test
    void theFirstFormatIsReadAndWrittenAsItWas() {
        UndoEntry entry = read(VERSION_1.getBytes(UTF_8));
        assertEquals("renamed A to B", entry.description());
        assertEquals(
                "class A {}\n", new String(entry.files().getFirst().before().orElseThrow(), UTF_8));
        assertEquals(
                new UndoEntry.Restore("src/B.java", "0123", "-", Optional.empty()),
                entry.files().getLast());
        assertArrayEquals(VERSION_1.getBytes(UTF_8), entry.write());
    }

    @Test
    void whatIsCutShortAnywhereIsRefused() {
        byte[] whole = VERSION_1.getBytes(UTF_8);
        for (int length = 0; length < whole.length; length++) {
            assertEquals(RewriteCode.DAMAGED_UNDO, refusal(Arrays.copyOf(whole, length)));
        }
    }

    @Test
    void aLaterFormatAsksForALaterDelta() {
        assertEquals(RewriteCode.NEWER_UNDO_FORMAT, refusal("delta undo 2\n".getBytes(UTF_8)));
    }

    private static Code refusal(byte[] bytes) {
        return assertThrows(Refusal.class, () -> read(bytes))
                .problems()
                .getFirst()
                .code();
    }

    private static UndoEntry read(byte[] bytes) {
        return UndoEntry.read(bytes, Path.of("1"));
    }
}
