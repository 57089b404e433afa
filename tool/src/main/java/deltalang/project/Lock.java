package deltalang.project;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.text.Source;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The pinned artifacts: the {@code [lock]} table of {@code delta.lock} or of a script's frontmatter. */
public record Lock(List<Pin> pins, @Nullable Place place) {
    public static final String FILE_NAME = "delta.lock";
    static final String COMMENT = "// delta: ";
    private static final String FORMAT = "1";
    private static final String ALGORITHM = "sha256:";

    /** One artifact, by {@link Dependency.Library#coordinates()}, and the hash of its file. */
    public record Pin(
            String coordinates, String sha256, @Nullable Place place) {}

    /** Reads a {@code delta.lock}. */
    public static Lock parse(Source source) {
        Setting root = Toml.parse(source, new Span(0, source.text().length()));
        root.allowOnly(List.of("lock"));
        Setting table = root.get("lock");
        return of(table == null ? root : table);
    }

    /** In a {@code .java} script, each of the table's lines stands behind {@link #COMMENT}, which JBang ignores. */
    static Optional<Lock> inComments(Source script) {
        if (!script.text().contains(COMMENT + "[lock]")) {
            return Optional.empty();
        }
        String toml = script.text()
                .lines()
                .map(line ->
                        line.startsWith(COMMENT) ? " ".repeat(COMMENT.length()) + line.substring(COMMENT.length()) : "")
                .collect(Collectors.joining("\n"));
        return Optional.of(parse(script.withText(toml)));
    }

    static Lock of(Setting table) {
        Setting format = table.get("format");
        if (format == null) {
            throw table.wrong("a table that starts with its format", "format = 1");
        }
        if (!format.textOrNumber().equals(FORMAT)) {
            throw Problem.error(ProjectCode.NEWER_LOCK, format.textOrNumber())
                    .at(format.place())
                    .refusal();
        }
        List<Pin> pins = new ArrayList<>();
        for (Setting entry : table.entries()) {
            if (!entry.key().equals("format")) {
                String example = "\"group:artifact:1.0\" = \"sha256:…\"";
                String hash = entry.text(example);
                Dependency.Library library = Dependency.Library.parse(entry.key(), null);
                if (!hash.startsWith(ALGORITHM)
                        || library == null
                        || library.version().isEmpty()) {
                    throw entry.wrong("an artifact with its SHA-256, as `delta lock` writes it", example);
                }
                pins.add(new Pin(entry.key(), hash.substring(ALGORITHM.length()), entry.place()));
            }
        }
        return new Lock(List.copyOf(pins), table.place());
    }

    /** The table's lines. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>(List.of("[lock]", "format = " + FORMAT));
        for (Pin pin : pins) {
            lines.add(Toml.quote(pin.coordinates()) + " = " + Toml.quote(ALGORITHM + pin.sha256()));
        }
        return lines;
    }
}
