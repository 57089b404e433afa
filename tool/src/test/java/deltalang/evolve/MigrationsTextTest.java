package deltalang.evolve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import deltalang.api.Api;
import deltalang.api.ApiText;
import deltalang.fixtures.Checkout;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MigrationsTextTest {
    private static String sample() throws IOException {
        return Files.readString(Checkout.ROOT.resolve("tool/src/test/resources/formats/migrations-1"));
    }

    private static Migrations read(String text) {
        return MigrationsText.read("m", text.getBytes(UTF_8));
    }

    private static String refusal(String text) {
        Problem problem =
                assertThrows(Refusal.class, () -> read(text)).problems().getFirst();
        return Objects.requireNonNull(problem.place()).line() + " "
                + problem.code().id() + " " + problem.arguments();
    }

    @Test
    void theFirstFormatIsReadAndWrittenUnchanged() throws IOException {
        assertEquals(sample(), MigrationsText.write(read(sample())));
        assertEquals(read(sample()), read("\uFEFF" + sample().replace("\n", "\r\n")));
    }

    @Test
    void theNewestTextTellsEveryEarlierApi() throws IOException {
        Migrations migrations = read(sample());
        assertTrue(ApiText.write(migrations.apiAt("1.0.1")).contains(" sum("));
        assertFalse(ApiText.write(migrations.apiAt("2.0.0")).contains(" sum("));
        assertEquals(Api.EMPTY, migrations.apiAt("0.9"));
        assertTrue(ApiText.write(migrations.since("1.0.0").getFirst().before()).contains(" add("));
        assertEquals(List.of(), migrations.since("2.0.0"));
    }

    @Test
    void eachFaultIsNamedWithItsLine() throws IOException {
        String good = sample();
        assertEquals("1 newer-format [2]", refusal(good.replace("migrations 1", "migrations 2")));
        assertEquals("42 malformed-migrations [it stops before its end]", refusal(good.replace("\nend\n", "\n\n")));
        assertEquals("43 malformed-migrations [there is text after its end]", refusal(good + "more"));
        assertEquals(
                "39 malformed-migrations [it drops calc.Gone, which is not there]",
                refusal(good.replace("drop calc.Span", "drop calc.Gone")));
        assertEquals(
                "25 malformed-migrations [0.5 is not higher than 1.0.0]",
                refusal(good.replace("release 2.0.0", "release 0.5")));
        assertEquals(
                "37 malformed-migrations [the statement is about a file, and not about the library's API]",
                refusal(good.replace("changed calc.add(int, int)", "changed \"src/**\"")));
        for (String value : List.of("3; int more", "3 } class X {", "3 /*", "3 //", "\"3", "3\\u003b", "(3]")) {
            assertTrue(refusal(good.replace("MAX = 3", "MAX = " + value)).startsWith("10 malformed"), value);
        }
        assertTrue(refusal(good.replace("int MAX", "a.B<".repeat(5000))).contains("nested less deeply"));
        assertTrue(refusal(good + " ".repeat(MigrationsText.MOST_BYTES)).contains("oversized-migrations"));
    }

    @Test
    void anyDamageIsReadOrRefused() throws IOException {
        Random random = new Random(7);
        String good = sample();
        String letters = " \n<>(),.\"\\=$a0?-";
        int refused = 0;
        for (int i = 0; i < 2000; i++) {
            int at = random.nextInt(good.length() - 9);
            String text = good.substring(0, at)
                    + letters.charAt(random.nextInt(letters.length()))
                    + good.substring(at + random.nextInt(9));
            try {
                Migrations migrations = read(text);
                assertEquals(
                        migrations.api(), read(MigrationsText.write(migrations)).api());
            } catch (Refusal _) {
                refused++;
            }
        }
        assertTrue(refused > 1000);
    }

    @Test
    void theFirstFormatOfAReleaseIsReadAndWrittenUnchanged() throws IOException {
        String text = Files.readString(Checkout.ROOT.resolve("tool/src/test/resources/formats/release-1"));
        Migrations one = MigrationsText.readRelease("r", text.getBytes(UTF_8));
        assertEquals(
                text, MigrationsText.writeRelease(one.library(), one.releases().getFirst()));
    }

    @Test
    void aReleasesFileIsSealed() throws IOException {
        Release release = read(sample()).releases().getLast();
        String text = MigrationsText.writeRelease("a:b", release);
        assertEquals(
                new Migrations("a:b", List.of(release)),
                MigrationsText.readRelease("r", text.replace("\n", "\r\n").getBytes(UTF_8)));
        assertThrows(
                Refusal.class,
                () -> MigrationsText.readRelease(
                        "r", text.replace("+ bias", "- bias").getBytes(UTF_8)));
    }
}
