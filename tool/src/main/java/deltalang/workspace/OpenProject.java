package deltalang.workspace;

import deltalang.assist.Catalogue;
import deltalang.compiler.Program;
import deltalang.needs.Need;
import deltalang.needs.Report;
import deltalang.syntax.CodeFile;
import deltalang.text.Source;
import deltalang.units.UnitId;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A package or script that an editor has a file of, with all that is kept about it between requests. */
public final class OpenProject implements AutoCloseable {
    /** About what the needs of can be inferred while a person waits for a tooltip. */
    private static final int LARGEST_INFERRED_AT_ONCE = 400_000;

    private final Home home;
    private final Loader loader;
    private final Findings findings;
    private final Catalogue catalogue = new Catalogue();
    private final Slow<Map<UnitId, List<Need>>> needs;
    private int reading;

    OpenProject(Home home, Services services) {
        this.home = home;
        this.loader = new Loader(home.location(), services);
        this.findings = new Findings(loader, services.onNews());
        this.needs = new Slow<>(LARGEST_INFERRED_AT_ONCE, () -> {});
    }

    public Version version() {
        return loader.version();
    }

    /** The code with whatever Delta's own syntax rejects blanked, for questions about it. */
    public Program program() {
        return version().mended().program();
    }

    /** As {@link #program}, less the Maven modules that cannot be compiled together with this file. */
    public Program programAround(String path) {
        return findings.programAround(path);
    }

    public Catalogue catalogue() {
        if (reading != loader.readings()) {
            reading = loader.readings();
            catalogue.forgetLibraries();
        }
        return catalogue;
    }

    public Findings findings() {
        return findings;
    }

    public Reasons reasons() {
        return findings.reasons();
    }

    public Proposals proposals() {
        return new Proposals(loader, reasons(), catalogue());
    }

    /** Empty while the code has never parsed, and until a large project has been analysed once. */
    public Optional<List<Need>> needsOf(UnitId function) {
        return needs.of(version(), program(), program -> {
                    Map<UnitId, List<Need>> all = new HashMap<>();
                    Report report = Report.of(program, null);
                    // What leads to code that does not compile is said to need reflection, which would only mislead
                    // here.
                    report.rows().stream()
                            .filter(row -> report.errors().isEmpty()
                                    || row.needs().stream().noneMatch(need -> need.kind() == Need.Kind.REFLECTION))
                            .forEach(row -> all.put(row.unit(), row.needs()));
                    return all;
                })
                .map(all -> all.get(function));
    }

    public boolean isInferringNeeds() {
        return needs.isRunning();
    }

    /** A file as the editor would name it, from its path in the project. */
    public Path fileOf(String path) {
        return home.fileOf(path);
    }

    /** The text that the project's offsets speak of. */
    public Source source(String path) {
        return version()
                .file(path)
                .map(CodeFile::source)
                .or(() -> version().project().unsaved(path))
                .orElseGet(() -> new Source(path, Texts.of(fileOf(path))));
    }

    Loader loader() {
        return loader;
    }

    @Override
    public void close() {
        loader.close();
    }
}
