package deltalang.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Uses Delta as people do, in a scratch folder, so that the JVM can note what to put in Delta's ahead-of-time archive.
 * {@code rehearsal.txt} holds the files and the commands. Their programs are planned, and never started.
 * Every archived class is loaded at every start, so what is seldom used, such as Maven's resolver, is left out.
 */
public final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] arguments) throws IOException {
        System.setProperty(Starter.LAUNCHER, "0");
        System.setProperty(Starter.ENTRY, "rehearsal");
        play(Path.of(arguments[0]).toAbsolutePath(), new PrintWriter(System.out, true, StandardCharsets.UTF_8));
        Main.main(new String[] {"--version"});
    }

    /** A line {@code $ word|word} is a command, and {@code -- path} opens a file. */
    static void play(Path folder, PrintWriter log) throws IOException {
        Map<String, String> environment =
                Map.of("DELTA_CACHE", folder + "/cache", "DELTA_OFFLINE", "1", "HOME", folder.toString());
        for (String part : script().split("(?m)^(?=\\$ |-- )", -1)) {
            String first = part.lines().findFirst().orElse("");
            if (first.startsWith("-- ")) {
                Path file = folder.resolve(first.substring(3));
                Files.createDirectories(file.resolveSibling(""));
                Files.writeString(file, part.substring(first.length() + 1));
            } else if (first.startsWith("$ ")) {
                Terminal terminal =
                        new Terminal(folder, environment, InputStream.nullInputStream(), log, log, false, false, false);
                log.println(first + " -> "
                        + Main.run(terminal, List.of(first.substring(2).split("\\|", -1))));
            }
        }
    }

    private static String script() throws IOException {
        try (InputStream in = Objects.requireNonNull(Rehearsal.class.getResourceAsStream("rehearsal.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
