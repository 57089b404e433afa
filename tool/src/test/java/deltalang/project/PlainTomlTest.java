package deltalang.project;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import deltalang.text.Source;
import deltalang.text.Span;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PlainTomlTest {
    private static final String BEFORE = "#!/usr/bin/env deltalang\r\n---\n";
    private static final String USUAL = """
            edition = 25 # é
            sources = ["a", "b/*.delta"]

            [dependencies]
              "a:b" = "1.0"
            "a:c" = { version = "2", bom = true, exclude = [] }
            "a:d" = {}
            [rules] # strict
            """;

    @Test
    void theUsualManifestNeedsNoFullParser() {
        assertNotNull(PlainToml.parse(source(USUAL), body(USUAL)));
    }

    @Test
    void whateverItAcceptsItReadsAsTheFullParserDoes() {
        String alphabet = "\"'[]{},=#.\\ \t\r\nabcd1-_é\u007f";
        Random random = new Random(1);
        int accepted = 0;
        for (int round = 0; round < 6000; round++) {
            StringBuilder toml = new StringBuilder(USUAL);
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(toml.length() - 1);
                String added = random.nextBoolean() ? "" : "" + alphabet.charAt(random.nextInt(alphabet.length()));
                toml.replace(at, at + random.nextInt(2), added);
            }
            String text = toml.toString();
            Setting.Table plain = PlainToml.parse(source(text), body(text));
            if (plain != null) {
                accepted++;
                assertEquals(FullToml.parse(source(text), body(text)), plain, text);
            }
        }
        assertTrue(accepted > 1000 && accepted < 5000, "accepted " + accepted);
    }

    private static Source source(String toml) {
        return new Source("a.delta", BEFORE + toml + "---\n");
    }

    private static Span body(String toml) {
        return new Span(BEFORE.length(), BEFORE.length() + toml.length());
    }
}
