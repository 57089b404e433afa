package deltalang.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import deltalang.fixtures.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.parallel.ResourceLock;

/** One server is shared by all the tests that extend this, as by the projects of one workspace. Each has a folder of its own. */
@ResourceLock("editor")
abstract class EditorTest {
    static final String HEAD = "---\nedition = \"25\"\n---\n";

    static Sandbox sandbox;
    static Editor editor;
    private static Path root;
    private static int tests;

    @BeforeEach
    void enterFolder() throws IOException {
        if (editor == null) {
            // The server ends with its input, when this process does.
            sandbox = new Sandbox();
            root = sandbox.directory();
            editor = new Editor(sandbox, Editor.CAPABLE, true);
        }
        sandbox.enter(
                Files.createDirectory(root.resolve("pro ject+é中 " + ++tests)).toString());
        editor.shown.clear();
    }

    @AfterEach
    void closeFiles() {
        editor.closeAll();
        List<String> logged = List.copyOf(editor.logged);
        editor.logged.clear();
        assertEquals(List.of(), logged);
    }

    /** Paths and texts, in turn. */
    static void write(String... files) throws IOException {
        for (int i = 0; i < files.length; i += 2) {
            sandbox.write(files[i], files[i + 1]);
        }
    }

    static void writePackage(String... files) throws IOException {
        write("delta.toml", "edition = \"25\"\n");
        write(files);
    }

    static void record(String reason) {
        sandbox.delta("record", "-m", reason).ok();
    }
}
