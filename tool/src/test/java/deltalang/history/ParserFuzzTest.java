package deltalang.history;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A short seeded run of Jazzer. {@code -Dfuzz.runs=5000000} makes it a long one. */
class ParserFuzzTest {
    @Test
    void theParsersAnswerOrRefuse(@TempDir Path folder) throws Exception {
        Path corpus = Files.createDirectory(folder.resolve("corpus"));
        List<String> seeds = List.of(
                """
                0#!/bin/x
                /* c */
                --- delta
                edition = 25
                ---
                import a.b;
                changed f, reason "r"
                int a, b = 1;
                <T> int f(int x = 1) throws E needs env("A"?) { new A() { }; }
                enum E { A(1) { }; static { } }
                record R(int x = 2) { R { } }
                interface I { upcoming int g(); }
                """,
                "1changed A.f(int), added optional int z = g(0) after x, retyped y to L<T> via y, needs files, reason code \"r\"",
                "1merged a, b into c",
                "1extracted a from b, lines 1-2",
                "2" + FormatSamplesTest.sample("pending-1"),
                "3" + FormatSamplesTest.sample("record-1/second"));
        for (int i = 0; i < seeds.size(); i++) {
            Files.writeString(corpus.resolve("seed" + i), seeds.get(i));
        }
        String runs = System.getProperty("fuzz.runs", "20000");
        Path log = folder.resolve("log");
        Process jazzer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+EnableDynamicAgentLoading",
                        "--enable-native-access=ALL-UNNAMED",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "com.code_intelligence.jazzer.Jazzer",
                        "--target_class=" + ParserFuzzTarget.class.getName(),
                        "--instrumentation_includes=deltalang.**",
                        "--custom_hook_includes=deltalang.**",
                        "-seed=1",
                        "-runs=" + runs,
                        "-timeout=30",
                        "-max_len=2000",
                        corpus.toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        int status = jazzer.waitFor();
        String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        String end = output.substring(Math.max(0, output.length() - 5000));
        assertEquals(0, status, end);
        assertTrue(output.contains("Done " + runs + " runs"), end);
    }
}
