package deltalang.deps;

import deltalang.compiler.Compiled;
import deltalang.compiler.Javac;
import deltalang.compiler.Program;
import deltalang.problem.Refusal;
import deltalang.project.Dependency.Library;
import deltalang.project.Project;
import deltalang.project.maven.Pom;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Edition;
import deltalang.text.Hashes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Reads each module of a Maven build under its own edition, against the class files of the modules that it needs. */
public final class ModuleEditions {
    /** Modules of one edition, with their code as one program. */
    public record Group(List<Pom.Part> modules, Program program) {}

    private final Project project;
    private final Program whole;
    private final List<Pom.Part> parts;
    private final Map<Pom.Part, Edition> moved;
    private final Map<Pom.Part, Path> built = new HashMap<>();

    public ModuleEditions(Project project, Program whole) {
        this(project, whole, Map.of());
    }

    private ModuleEditions(Project project, Program whole, Map<Pom.Part, Edition> moved) {
        this.moved = moved;
        this.project = project;
        this.whole = whole;
        this.parts = project.manifest().maven().stream()
                .flatMap(pom -> pom.modules().stream())
                .filter(part -> !part.folders().isEmpty())
                .toList();
    }

    /** The build as it is once these modules have the edition, and the whole has this code. */
    public ModuleEditions after(List<Pom.Part> modules, Edition edition, Program code) {
        Map<Pom.Part, Edition> editions = new HashMap<>(moved);
        modules.forEach(module -> editions.put(module, edition));
        return new ModuleEditions(project, code, editions);
    }

    private Edition editionOf(Pom.Part module) {
        return moved.getOrDefault(module, module.edition());
    }

    /** The modules that can have code. */
    public List<Pom.Part> modules() {
        return parts;
    }

    /** Whether the modules say what their code means. They do not where the manifest names the edition or the sources. */
    public boolean decide() {
        return project.manifest()
                        .maven()
                        .filter(pom -> pom.edition() == whole.edition())
                        .isPresent()
                && whole.files().stream().allMatch(file -> parts.stream().anyMatch(part -> holds(part, file)));
    }

    public boolean differ() {
        return parts.stream().map(Pom.Part::edition).distinct().count() > 1 && decide();
    }

    /** The chosen modules by edition, the oldest first. Those that have a class name in common are kept apart. */
    public List<Group> groups(Collection<Pom.Part> chosen) {
        List<Group> groups = new ArrayList<>();
        Map<Edition, List<Pom.Part>> byEdition =
                chosen.stream().collect(Collectors.groupingBy(this::editionOf, TreeMap::new, Collectors.toList()));
        for (List<Pom.Part> modules : byEdition.values()) {
            Program together = whole.withFiles(filesOf(modules, true));
            if (Modules.apart(project, together).size() == 1) {
                groups.add(new Group(modules, program(modules, true)));
            } else {
                modules.forEach(module -> groups.add(new Group(List.of(module), program(List.of(module), true))));
            }
        }
        return groups;
    }

    /** The other modules that need one of these, directly or not. */
    public List<Pom.Part> dependents(List<Pom.Part> modules) {
        return parts.stream()
                .filter(part ->
                        !modules.contains(part) && needs(List.of(part)).stream().anyMatch(modules::contains))
                .toList();
    }

    /** The edition that a file is written in. */
    public static Edition of(Project project, CodeFile file) {
        Edition highest = project.manifest().edition();
        Pom pom = project.manifest().maven().orElse(null);
        for (Pom.Part module : pom != null && pom.edition() == highest ? pom.modules() : List.<Pom.Part>of()) {
            if (holds(module, file)) {
                return module.edition();
            }
        }
        return highest;
    }

    public static boolean holds(Pom.Part module, CodeFile file) {
        return module.folders().stream().anyMatch(folder -> Modules.holds(folder, file));
    }

    private List<CodeFile> filesOf(List<Pom.Part> modules, boolean withTests) {
        return whole.files().stream()
                .filter(file -> (withTests || file.role() != CodeFile.Role.TEST)
                        && modules.stream().anyMatch(module -> holds(module, file)))
                .toList();
    }

    private Program program(List<Pom.Part> modules, boolean withTests) {
        List<Path> classPath = new ArrayList<>();
        needs(modules).stream().filter(part -> !modules.contains(part)).forEach(part -> classPath.add(classes(part)));
        classPath.addAll(whole.classPath());
        return whole.withFiles(filesOf(modules, withTests))
                .withClassPath(classPath)
                .withEdition(editionOf(modules.getFirst()));
    }

    /** The modules themselves, then those that they need, the nearest first. */
    private Set<Pom.Part> needs(List<Pom.Part> modules) {
        List<Pom.Part> reached = new ArrayList<>(modules);
        for (int i = 0; i < reached.size(); i++) {
            for (Library library : reached.get(i).libraries()) {
                parts.stream()
                        .filter(part -> part.name().equals(library.name()) && !reached.contains(part))
                        .findFirst()
                        .ifPresent(reached::add);
            }
        }
        return new LinkedHashSet<>(reached);
    }

    private Path classes(Pom.Part module) {
        Path known = built.get(module);
        if (known != null) {
            return known;
        }

        Path folder = project.host().cache().resolve("deps");
        // Maven forbids a circle of modules; this keeps one from being followed for ever.
        built.put(module, folder.resolve("none.jar"));
        boolean sharesTests = parts.stream()
                .flatMap(part -> part.libraries().stream())
                .anyMatch(library -> library.name().equals(module.name())
                        && (library.type().equals("test-jar")
                                || library.classifier().equals("tests")));
        Compiled compiled = Javac.compile(program(List.of(module), sharesTests));
        Refusal.ifAnyError(compiled.problems());
        Path jar = store(folder, compiled.files());
        built.put(module, jar);
        return jar;
    }

    /** Named by its content, so that a check which passed against it need not be repeated. */
    private static Path store(Path folder, Map<String, byte[]> classes) {
        try {
            Path aside = Files.createTempFile(Files.createDirectories(folder), "module", ".part");
            try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(aside))) {
                for (Map.Entry<String, byte[]> file : new TreeMap<>(classes).entrySet()) {
                    ZipEntry entry = new ZipEntry(file.getKey());
                    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
                    zip.putNextEntry(entry);
                    zip.write(file.getValue());
                }
            }
            Path jar = folder.resolve(Hashes.of(Files.readAllBytes(aside)) + ".jar");
            return Files.move(aside, jar, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
