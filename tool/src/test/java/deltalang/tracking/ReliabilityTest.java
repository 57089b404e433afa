package deltalang.tracking;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import deltalang.fixtures.Sandbox;
import deltalang.problem.Refusal;
import deltalang.store.Faults;
import deltalang.store.StoreCode;
import deltalang.store.Transaction;
import deltalang.syntax.Reason;
import deltalang.text.Source;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReliabilityTest {
    private static void withStatements(Sandbox sandbox) throws IOException {
        sandbox.write("delta.toml", "edition = 25\n");
        sandbox.write("src/a.delta", "int a() { return 1; }\n");
        sandbox.write("src/b.delta", "int b() { return 1; }\n");
        sandbox.delta("record", "-m", "start").ok();
        sandbox.delta("begin", "the task").ok();
        sandbox.write("src/a.delta", "changed a, reason \"for a\"\nint a() { return 2; }\n");
        sandbox.write("src/b.delta", "changed b, reason \"for b\"\nint b() { return 2; }\nint c;\n");
    }

    @ParameterizedTest
    @EnumSource(Faults.Fault.class)
    void aFaultAtAnyWriteOfRecordLosesNothing(Faults.Fault fault) throws Exception {
        Faults.requireAllOrNothing(fault, ReliabilityTest::withStatements, project -> {
            var _ = new Recorder(new Tracker(project)).record(List.of(), null, Reason.Kind.CODE);
        });
    }

    @Test
    void recordsAtOnceMakeOneRecordWithEveryReason() throws Exception {
        try (Sandbox sandbox = new Sandbox()) {
            withStatements(sandbox);
            sandbox.shell("for i in 1 2 3; do { delta record || echo failed; } > out$i 2>&1 & done; wait", "")
                    .ok();
            String said = sandbox.read("out1") + sandbox.read("out2") + sandbox.read("out3");
            assertEquals(2, said.lines().filter("Nothing to record."::equals).count(), said);
            String log = sandbox.delta("log").ok().out();
            assertTrue(log.contains("for a") && log.contains("for b") && log.contains("the task"), log);
            sandbox.delta("check", "--reasons").ok();
        }
    }

    @Test
    void aFileThatWasEditedMeanwhileIsNotOverwritten() throws Exception {
        try (Sandbox sandbox = new Sandbox()) {
            sandbox.write("a", "the editor's");
            Path root = sandbox.directory();
            Transaction write = new Transaction(root.resolve("delta.toml"))
                    .create(root.resolve("b"), new byte[1])
                    .replace(root.resolve("a"), new Source("a", "as Delta read it"), "Delta's");
            assertEquals(
                    StoreCode.EDITED_MEANWHILE,
                    assertThrows(Refusal.class, write::commit)
                            .problems()
                            .getFirst()
                            .code());
            assertEquals("the editor's", sandbox.read("a"));
            assertTrue(Files.notExists(root.resolve("b")));
        }
    }

    @Test
    void recordKeepsEncodingLineEndsModesAndLinks() throws Exception {
        try (Sandbox sandbox = new Sandbox()) {
            withStatements(sandbox);
            Path real = sandbox.directory().resolve("elsewhere");
            Path link = sandbox.directory().resolve("src/a.delta");
            Files.writeString(
                    real, "\uFEFFchanged a, reason \"é\"\r\nint a() { return 'é'; }\r\n", StandardCharsets.UTF_16LE);
            Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rwxr-----"));
            Files.delete(link);
            Files.createSymbolicLink(link, real);
            sandbox.delta("record").ok();
            assertEquals("\uFEFFint a() { return 'é'; }\r\n", Files.readString(real, StandardCharsets.UTF_16LE));
            assertEquals("rwxr-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(real)));
            assertTrue(Files.isSymbolicLink(link));
        }
    }
}
