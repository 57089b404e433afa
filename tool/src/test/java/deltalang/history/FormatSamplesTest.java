package deltalang.history;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import deltalang.fixtures.Sandbox;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Files that a release wrote, which every later release must open. The samples are never edited, only added to. */
class FormatSamplesTest {
    static String sample(String name) throws IOException {
        try (InputStream in = FormatSamplesTest.class.getResourceAsStream("/formats/" + name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static void restore(Sandbox sandbox) throws IOException {
        for (String name : List.of("first", "second")) {
            sandbox.write("changes/" + name + ".record", sample("record-1/" + name));
        }
        for (String name : List.of("delta.toml", "src/shop.delta", "src/app.properties")) {
            sandbox.write(name, sample("record-1/" + name));
        }
    }

    @Test
    void recordsOfFormatOneStillDescribeTheirCode() throws IOException {
        try (Sandbox sandbox = new Sandbox()) {
            restore(sandbox);
            assertEquals(
                    "Nothing changed since the last record.\n",
                    sandbox.delta("status").ok().out());
            String why = sandbox.delta("why", "subtotal").ok().out();
            assertTrue(why.contains("extracted subtotal from report") && why.contains("first version"), why);
        }
    }

    @Test
    void recordsOfFormatOneAreWrittenAsTheyWereRead() throws IOException {
        for (String name : List.of("record-1/first", "record-1/second")) {
            assertEquals(sample(name), RecordWriter.write(RecordReader.read(name, sample(name))));
        }
    }

    @Test
    void aPendingFileOfFormatOneStillCoversWhatWasWritten() throws IOException {
        try (Sandbox sandbox = new Sandbox()) {
            restore(sandbox);
            sandbox.write("src/shop.delta", sample("record-1/src/shop.delta").replace("subtotal", "net"));
            sandbox.write("changes/pending", sample("pending-1"));
            String status = sandbox.delta("status").ok().out();
            assertTrue(
                    status.contains("Open task: tidy up")
                            && status.contains("renamed subtotal to net, reason \"shorter\""),
                    status);
            sandbox.delta("check", "--reasons").ok();
        }
    }

    @Test
    void aJournalOfFormatOneIsFinished() throws IOException {
        try (Sandbox sandbox = new Sandbox()) {
            sandbox.write("delta.toml", "edition = 25\n");
            sandbox.write("src/a.delta", "int a;\n");
            sandbox.write("src/.a339e22aa2761a89.new.delta-tmp", "int b;\n");
            sandbox.write(".03537f27c58af475.committed.delta-tmp", sample("journal-1"));
            sandbox.delta("status").ok();
            assertEquals("int b;\n", sandbox.read("src/a.delta"));
        }
    }
}
