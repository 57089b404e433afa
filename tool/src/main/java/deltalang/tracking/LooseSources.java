package deltalang.tracking;

import deltalang.compiler.Javac;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Host;
import deltalang.project.Project;
import deltalang.project.ProjectCode;
import deltalang.project.ProjectFile;
import deltalang.project.TextFiles;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Edition;
import deltalang.syntax.Frontmatter;
import deltalang.syntax.Outline;
import deltalang.text.Source;
import deltalang.units.FileUnits;
import deltalang.units.Fingerprint;
import deltalang.units.Kind;
import deltalang.units.Snapshot;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The units of a folder, a source jar or a single file. With no manifest to ask, any edition's syntax will do. */
final class LooseSources {
    private final List<Outline> code = new ArrayList<>();
    private final List<Unit> opaque = new ArrayList<>();

    private LooseSources() {}

    static boolean isArchive(String name) {
        return name.endsWith(".jar") || name.endsWith(".zip");
    }

    /**
     * Reads what is at {@code path}, which the user called {@code name}.
     *
     * @param fileName what to call a single file, if not by its own name
     */
    static Snapshot read(Path path, String name, @Nullable String fileName, Host host) {
        LooseSources sources = new LooseSources();
        boolean single = !Files.isDirectory(path) && !isArchive(name);
        try {
            if (Files.isDirectory(path)) {
                for (ProjectFile file : Project.ofFolder(path, host).files()) {
                    try (InputStream in = Files.newInputStream(file.file())) {
                        sources.add(file.path(), file.isCode(), in);
                    }
                }
            } else if (single) {
                try (InputStream in = Files.newInputStream(path)) {
                    sources.add(fileName != null ? fileName : String.valueOf(path.getFileName()), true, in);
                }
            } else {
                sources.addArchive(path);
            }
            return sources.snapshot();
        } catch (ZipException e) {
            throw Problem.error(TrackingCode.UNREADABLE_ARCHIVE, name, String.valueOf(e.getMessage()))
                    .refusal();
        } catch (IOException e) {
            throw TextFiles.unreadable(name, e);
        } catch (Refusal refusal) {
            throw new Refusal(refusal.problems().stream()
                    .map(problem -> within(problem, name, single))
                    .toList());
        }
    }

    /** The place says which of the two versions it is in. */
    private static Problem within(Problem problem, String name, boolean single) {
        Place place = problem.place();
        if (place == null) {
            return problem;
        }
        String file = single ? name : name.replaceFirst("/$", "") + (isArchive(name) ? "!/" : "/") + place.file();
        return problem.at(new Place(file, place.line(), place.column(), place.length(), place.lineText()));
    }

    /** What the packaging adds under META-INF is not source. */
    private void addArchive(Path path) throws IOException {
        try (ZipFile zip = new ZipFile(path.toFile())) {
            for (ZipEntry entry :
                    zip.stream().sorted(Comparator.comparing(ZipEntry::getName)).toList()) {
                String name = entry.getName();
                if (!entry.isDirectory() && !name.matches("META-INF/(MANIFEST\\.MF|maven/.*)")) {
                    try (InputStream in = zip.getInputStream(entry)) {
                        add(name, name.endsWith(".java") || name.endsWith(".delta"), in);
                    }
                }
            }
        }
        if (code.isEmpty()) {
            throw new ZipException("it holds no source files");
        }
    }

    private void add(String path, boolean isCode, InputStream in) throws IOException {
        if (!isCode) {
            opaque.add(new Unit(UnitId.ofPath(Kind.FILE, path), path, 0, Fingerprint.ofFile(in), Unit.Text.NONE));
            return;
        }
        Source source = decode(path, in.readNBytes(TextFiles.LARGEST + 1));
        boolean script = !source.isJava() && Frontmatter.find(source).isPresent();
        code.add(Outline.of(new CodeFile(source, script ? CodeFile.Role.SCRIPT : CodeFile.Role.SOURCE, "")));
    }

    /** Old source jars are often Latin-1 and say so nowhere. A wrong guess only spoils how a diff is shown. */
    private static Source decode(String path, byte[] bytes) {
        try {
            return TextFiles.decode(path, bytes, StandardCharsets.UTF_8);
        } catch (Refusal refusal) {
            if (refusal.problems().getFirst().code() != ProjectCode.WRONG_ENCODING) {
                throw refusal;
            }
            return TextFiles.decode(path, bytes, StandardCharsets.ISO_8859_1);
        }
    }

    private Snapshot snapshot() {
        List<Problem> errors = Javac.syntaxErrors(code, Edition.NEWEST, false);
        Set<String> failing = filesOf(errors);
        List<Outline> doubtful = code.stream()
                .filter(file -> failing.contains(file.source().path()))
                .toList();
        Set<String> failingAlways = filesOf(Javac.syntaxErrors(doubtful, Edition.E8, false));
        Refusal.ifAnyError(errors.stream()
                .filter(error -> error.place() == null
                        || failingAlways.contains(error.place().file()))
                .toList());
        List<Unit> units = new ArrayList<>(opaque);
        code.forEach(file -> units.addAll(FileUnits.units(file)));
        return Snapshot.of(units);
    }

    private static Set<String> filesOf(List<Problem> problems) {
        return problems.stream()
                .map(problem -> problem.place() == null ? "" : problem.place().file())
                .collect(Collectors.toSet());
    }
}
