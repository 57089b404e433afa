package deltalang.workspace;

import deltalang.assist.Mended;
import deltalang.compiler.Memory;
import deltalang.compiler.Program;
import deltalang.deps.JUnit;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Location;
import deltalang.project.Manifest;
import deltalang.project.Project;
import deltalang.project.ProjectFile;
import deltalang.project.maven.Pom;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Edition;
import deltalang.text.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Keeps a project up to date with unsaved text and with the disk, reading and resolving no more than has changed. */
final class Loader implements AutoCloseable {
    private final Location location;
    private final Services services;
    private final Memory memory = new Memory();
    private Map<String, String> unsaved = Map.of();
    private Stamps stamps = new Stamps();
    private @Nullable Project project;
    private @Nullable Version version;
    private List<CodeFile> files = List.of();
    private Libraries libraries = Libraries.NONE;
    private List<?> resolvedFor = List.of();
    private List<String> testTexts = List.of();
    private List<?> junit = List.of();
    private List<Problem> unreadable = List.of();
    private boolean mustRead = true;
    private boolean mustResolve = true;
    private int readings;

    Loader(Location location, Services services) {
        this.location = location;
        this.services = services;
    }

    void type(Map<String, String> texts) {
        if (!texts.equals(unsaved)) {
            mustRead |= unsaved.entrySet().stream()
                            .anyMatch(closed ->
                                    !texts.containsKey(closed.getKey()) && !isSaved(closed.getKey(), closed.getValue()))
                    || texts.keySet().stream()
                            .anyMatch(path -> !unsaved.containsKey(path)
                                    && !Files.exists(location.root().resolve(path)));
            unsaved = texts;
            version = null;
        }
    }

    private boolean isSaved(String path, String text) {
        Path file = location.root().resolve(path);
        return Files.exists(file) && Texts.of(file).equals(text);
    }

    /** Says whether the disk has changed. What is open in the editor does not depend on it. */
    boolean look(boolean must) {
        Set<Path> open = unsaved.keySet().stream()
                .map(path -> location.root().resolve(path).normalize())
                .collect(Collectors.toSet());
        boolean changed = !mustRead && stamps.changed(open::contains, must);
        if (changed) {
            resolveAgain();
        }
        return changed;
    }

    void readAgain() {
        mustRead = true;
        version = null;
    }

    void resolveAgain() {
        mustResolve = true;
        readAgain();
    }

    /** Whether typing has asked for other libraries. They are not fetched at each keystroke, but on {@link #resolveAgain}. */
    boolean wantsOtherLibraries() {
        return !wants(version().project()).equals(resolvedFor) && unreadable.isEmpty();
    }

    boolean has(String path) {
        return files.stream().anyMatch(file -> file.path().equals(path));
    }

    List<Project> pathDependencies() {
        return libraries.packages();
    }

    boolean isReadable() {
        return unreadable.isEmpty();
    }

    boolean lacksLibraries() {
        return !libraries.problems().isEmpty();
    }

    /** Catches up, and says whether that took a second or later reading of the files. */
    boolean readsAgain() {
        int before = readings;
        var _ = version();
        return before > 0 && readings > before;
    }

    /** How often the files have been read from disk. */
    int readings() {
        return readings;
    }

    Version version() {
        if (version == null) {
            Project now = catchUp();
            files = files.stream()
                    .map(file -> unsaved.get(file.path()) instanceof String text
                                    && !text.equals(file.source().text())
                            ? file.withText(text)
                            : file)
                    .toList();
            boolean processes = !libraries.program().processorPath().isEmpty()
                    && now.manifest().maven().isPresent();
            Program typed = new Program(
                    files.stream()
                            .filter(file -> !processes || !Pom.isProcessorOutput(file.path()))
                            .toList(),
                    now.manifest().edition(),
                    libraries.program().classPath(),
                    now.manifest().java().compilerOptions(),
                    libraries.program().processorPath(),
                    libraries.program().libraryNames(),
                    memory);
            version =
                    new Version(now, typed, Mended.of(typed), unreadable.isEmpty() ? libraries.problems() : unreadable);
        }
        return version;
    }

    private Project catchUp() {
        try {
            Project before = project;
            Project now = before == null || mustRead || !unreadable.isEmpty() ? null : before.withUnsaved(unsaved);
            boolean same = before != null
                    && now != null
                    && now.allFiles().equals(before.allFiles())
                    // A package's manifest is a unit of its own, and says how to read the files.
                    && (location.isScript() || now.manifestSource().equals(before.manifestSource()));
            project = now != null && same ? now : read();
            unreadable = List.of();
        } catch (Refusal refusal) {
            unreadable = refusal.problems();
            if (project == null) {
                project = standIn();
            }
            // Whatever mends it must be noticed, although the files that it names are not known.
            stamps.add(location.root());
            stamps.add(location.root().resolve("pom.xml"));
            stamps.addAll(project);
            unreadable.stream()
                    .map(Problem::place)
                    .filter(Objects::nonNull)
                    .forEach(place -> stamps.add(location.root().resolve(place.file())));
        }
        mustRead = false;
        return project;
    }

    private Project read() {
        readings++;
        stamps = new Stamps();
        stamps.add(location.file());
        stamps.addWithContents(location.historyDirectory());
        for (Path folder = location.root(); folder != null; folder = folder.getParent()) {
            stamps.add(folder.resolve(Manifest.FILE_NAME));
        }
        Project fresh = Project.at(location, services.host(), unsaved);
        stamps.addAll(fresh);
        // The old objects are kept where they can be, since what was worked out from them is found by comparing.
        Map<String, CodeFile> known = files.stream().collect(Collectors.toMap(CodeFile::path, file -> file));
        files = fresh.code(true).stream()
                .map(file -> known.get(file.path()) instanceof CodeFile old && old.equals(file) ? old : file)
                .toList();
        if (mustResolve) {
            mustResolve = false;
            resolvedFor = wants(fresh);
            memory.close();
            libraries = libraries.resolvedFor(fresh, services);
        }
        libraries.inputs().forEach(stamps::add);
        return fresh;
    }

    /** All that the libraries depend on. JUnit needs no dependency line, so what is typed can ask for it. */
    private List<?> wants(Project now) {
        Manifest manifest = now.manifest();
        List<String> tests = files.stream()
                .filter(file -> location.isScript() || file.role() == CodeFile.Role.TEST)
                .map(file -> file.source().text())
                .toList();
        if (!tests.equals(testTexts)) {
            testTexts = tests;
            junit = JUnit.usedBy(tests);
        }
        return List.of(
                manifest.dependencies(),
                manifest.testDependencies(),
                manifest.repositories(),
                manifest.java().processors(),
                manifest.lock(),
                manifest.maven().isPresent(),
                junit);
    }

    /** With the plainest manifest, so that navigation and completion work while the real one does not. */
    private Project standIn() {
        String edition = "edition = \"" + Edition.NEWEST + "\"\n";
        Map<String, String> texts = new HashMap<>(unsaved);
        texts.put(
                location.fileName(),
                !location.isScript()
                        ? edition
                        : location.fileName().endsWith(".java") ? "" : "---\n" + edition + "---\n");
        Project plain = Project.at(location, services.host(), texts);
        List<CodeFile> readable = new ArrayList<>();
        for (ProjectFile file : plain.allFiles()) {
            if (file.isCode()) {
                readable.add(new CodeFile(
                        new Source(file.path(), unsaved.containsKey(file.path()) ? "" : Texts.of(file.file())),
                        file.role(),
                        file.impliedPackage()));
            }
        }
        files = readable;
        return plain;
    }

    @Override
    public void close() {
        memory.close();
    }
}
