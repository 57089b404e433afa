package deltalang.run;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Compiled code in the cache: a folder named after everything that went into it.
 *
 * @param mainClasses as {@link MainClasses} lists them
 * @param hadWarnings whether it must be compiled again for them to be shown
 */
public record Build(Path folder, List<String> mainClasses, Traits traits, boolean hadWarnings) {
    private static final String FORMAT = "delta build 1";
    private static final String JAR = "program.jar";
    private static final String ABOUT = "about";

    /** Its classes and resources. */
    public Path jar() {
        return folder.resolve(JAR);
    }

    static Optional<Build> find(Path folder) throws IOException {
        if (!Sealed.isIntact(folder.resolve(JAR)) || !Sealed.isIntact(folder.resolve(ABOUT))) {
            return Optional.empty();
        }
        List<String> lines = Files.readAllLines(folder.resolve(ABOUT));
        if (lines.size() < 2 || !lines.getFirst().equals(FORMAT)) {
            return Optional.empty();
        }
        Files.setLastModifiedTime(folder, FileTime.fromMillis(System.currentTimeMillis()));
        String marks = lines.get(1);
        Traits traits = new Traits(marks.contains("environment"), marks.contains("names"));
        return Optional.of(new Build(folder, lines.subList(2, lines.size()), traits, marks.contains("warnings")));
    }

    /** Each file is written aside and renamed. Processes that race write the same bytes, so any of them may win. */
    void store(Map<String, byte[]> files) throws IOException {
        Files.createDirectories(folder, Cache.PRIVATE);
        Path aside = Sealed.aside(jar());
        try {
            try (JarWriter jar = new JarWriter(new BufferedOutputStream(Files.newOutputStream(aside)), false)) {
                for (Map.Entry<String, byte[]> file : files.entrySet()) {
                    jar.add(file.getKey(), file.getValue());
                }
            }
            Sealed.seal(aside);
            Files.move(aside, jar(), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(aside);
        }
        List<String> lines = new ArrayList<>(List.of(FORMAT));
        lines.add("marks" + (traits.readsEnvironment() ? " environment" : "") + (traits.handlesNames() ? " names" : "")
                + (hadWarnings ? " warnings" : ""));
        lines.addAll(mainClasses);
        Sealed.write(folder.resolve(ABOUT), (String.join("\n", lines) + "\n").getBytes(StandardCharsets.UTF_8));
    }
}
