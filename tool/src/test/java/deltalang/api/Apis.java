package deltalang.api;

import static org.junit.jupiter.api.Assertions.assertFalse;

import deltalang.compiler.Compiled;
import deltalang.compiler.Program;
import deltalang.fixtures.Artifacts;
import deltalang.rules.Checks;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Edition;
import deltalang.text.Source;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** APIs for tests, from source text and from real jars. */
public final class Apis {
    private Apis() {}

    /** Of one {@code .delta} file in the package {@code p}. */
    public static Api of(String text) {
        CodeFile file = new CodeFile(new Source("lib.delta", text), CodeFile.Role.SOURCE, "p");
        Compiled compiled = Checks.compileLibrary(new Program(List.of(file), Edition.NEWEST));
        assertFalse(compiled.failed(), () -> compiled.problems().toString());
        return ApiReader.read(compiled.files());
    }

    public static Api ofJar(String coordinates) throws IOException, InterruptedException {
        Map<String, byte[]> files = new TreeMap<>();
        try (ZipFile jar = new ZipFile(Artifacts.file(coordinates).toFile())) {
            for (ZipEntry entry : jar.stream().toList()) {
                files.put(entry.getName(), jar.getInputStream(entry).readAllBytes());
            }
        }
        return ApiReader.read(files);
    }
}
