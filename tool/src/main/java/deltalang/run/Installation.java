package deltalang.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files that came with this Delta. The launcher says where they are. */
public final class Installation {
    private Installation() {}

    /** What users' code may call, such as {@code delta.Easy}. */
    public static Path runtime() {
        return home().resolve("runtime.jar");
    }

    /** Delta's own helpers in a program's JVM, such as the test runner. */
    static Path support() {
        return home().resolve("support.jar");
    }

    /** The libraries that edit lines in the REPL. */
    static List<Path> lineEditor() throws IOException {
        try (Stream<Path> jars = Files.list(home().resolve("repl"))) {
            return jars.sorted().toList();
        }
    }

    /** Differs between any two builds of Delta, and any two JDKs. */
    static String identity() {
        return System.getProperty("delta.build", "") + " " + jdk() + " " + System.getProperty("java.runtime.version");
    }

    static Path jdk() {
        return Path.of(System.getProperty("java.home"));
    }

    private static Path home() {
        return Path.of(System.getProperty("delta.home", "../target/home"))
                .toAbsolutePath()
                .normalize();
    }
}
