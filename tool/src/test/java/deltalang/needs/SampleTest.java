package deltalang.needs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import deltalang.compiler.Program;
import deltalang.fixtures.Artifacts;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Edition;
import deltalang.text.Hashes;
import deltalang.text.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds what Delta infers for Commons Lang against a model-labelled sample of its functions. */
class SampleTest {
    private static final String PACKAGE = "org.apache.commons.lang3.";

    @Test
    void noNeedIsMissedAndFewAreInvented(@TempDir Path folder) throws IOException, InterruptedException {
        Artifacts.unpack("org.apache.commons:commons-lang3:3.17.0:jar:sources", folder);
        List<CodeFile> files = new ArrayList<>();
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path :
                    paths.filter(each -> each.toString().endsWith(".java")).toList()) {
                files.add(new CodeFile(
                        new Source(folder.relativize(path).toString(), Files.readString(path)),
                        CodeFile.Role.SOURCE,
                        ""));
            }
        }
        Report report = Report.of(new Program(files, Edition.NEWEST), null);
        assertEquals(List.of(), report.errors());
        List<Report.Row> sample = report.rows().stream()
                .sorted(Comparator.comparing(row -> Hashes.of(row.unit().fullName())))
                .limit(100)
                .toList();

        Map<String, Set<String>> labels = labels();
        List<String> missed = new ArrayList<>();
        List<String> invented = new ArrayList<>();
        for (Report.Row row : sample) {
            Set<String> label = Objects.requireNonNull(labels.get(row.unit().fullName()), row.name());
            Set<String> inferred =
                    row.needs().stream().map(need -> need.kind().word()).collect(Collectors.toSet());
            missed.addAll(inferred.containsAll(label) ? List.of() : List.of(row.name()));
            invented.addAll(label.containsAll(inferred) ? List.of() : List.of(row.name()));
        }
        assertEquals(labels.size(), sample.size());
        assertEquals(List.of(), missed);
        assertTrue(invented.size() <= 10, invented.toString());
    }

    private static Map<String, Set<String>> labels() throws IOException {
        try (InputStream in = Objects.requireNonNull(SampleTest.class.getResourceAsStream("commons-lang.tsv"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.split("\t", -1))
                    .collect(Collectors.toMap(
                            row -> PACKAGE + row[0],
                            row -> row[1].equals("nothing") ? Set.of() : Set.of(row[1].split(", ", -1))));
        }
    }
}
