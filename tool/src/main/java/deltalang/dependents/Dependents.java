package deltalang.dependents;

import deltalang.compiler.Program;
import deltalang.problem.Problem;
import deltalang.project.Location;
import deltalang.project.Manifest;
import deltalang.project.Project;
import deltalang.project.ProjectCode;
import deltalang.project.TextFiles;
import deltalang.refactor.Impact;
import deltalang.refactor.Resolved;
import deltalang.syntax.Claim;
import deltalang.syntax.CodeFile;
import deltalang.text.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Works out what a statement would do to other packages and to jars. It writes nothing. */
public final class Dependents {
    private static final String POM = "pom.xml";

    private Dependents() {}

    /**
     * One for each path, in their order.
     *
     * @param programs gives a project's code with its libraries
     */
    public static List<Dependent> of(
            Project library, Claim claim, Impact.Level level, List<Path> paths, Function<Project, Program> programs) {
        Map<String, Project> sources = new LinkedHashMap<>();
        Map<String, List<ClassFiles.Found>> binaries = new LinkedHashMap<>();
        List<String> names = new ArrayList<>();
        for (Path path : paths) {
            String name = library.location().relative(path.normalize());
            try {
                if (!Files.exists(path)) {
                    throw Problem.error(ProjectCode.NO_SUCH_PATH, path).refusal();
                }
                Path real = path.toRealPath();
                Optional<Project> project = project(real, library);
                name = library.location().relative(project.map(Dependents::home).orElse(real));
                if (project.isPresent()) {
                    sources.put(name, project.get());
                } else {
                    binaries.put(name, ClassFiles.in(real, name));
                }
                names.add(name);
            } catch (IOException e) {
                throw TextFiles.unreadable(name, e);
            }
        }
        Program all = programs.apply(library);
        Claim exact;
        ClassUses uses;
        Map<String, Dependent> found = new LinkedHashMap<>();
        try (Resolved code = Resolved.of(all)) {
            Subject subject = new Subject(code, claim);
            exact = subject.inFull();
            uses = new ClassUses(new Footprint(subject, level), binaries.values());
            binaries.forEach((name, classes) -> found.put(name, new Dependent(name, true, uses.in(classes))));
            if (!subject.isShipped()) {
                sources.keySet().forEach(name -> found.put(name, new Dependent(name, false, List.of())));
                sources.clear();
            }
        }
        Program shipped = all.withFiles(all.files().stream()
                .filter(file -> file.role() == CodeFile.Role.SOURCE)
                .toList());
        Together together = new Together(library, shipped);
        sources.forEach((name, project) ->
                found.put(name, new Dependent(name, false, together.sites(name, project, programs, exact))));
        return names.stream().distinct().map(found::get).toList();
    }

    private static Path home(Project project) {
        return project.script().orElse(project.root());
    }

    /** Empty for compiled code. */
    private static Optional<Project> project(Path real, Project library) throws IOException {
        Path path = real.endsWith(POM) || real.endsWith(Manifest.FILE_NAME) ? real.resolveSibling("") : real;
        Project project;
        if (Files.exists(path.resolve(Manifest.FILE_NAME))) {
            project = Project.at(Location.ofPackage(path), library.host());
        } else if (Files.isRegularFile(path.resolve(POM))) {
            project = Project.ofFolder(path, library.host())
                    .withManifest(new Source(Manifest.FILE_NAME, "maven = \"" + POM + "\"\n"));
        } else if (Files.isDirectory(path) || ClassFiles.isCompiled(path)) {
            return Optional.empty();
        } else {
            project = Project.at(new Location(path, true), library.host());
        }
        if (project.location().equals(library.location())) {
            throw Problem.error(DependentCode.NOT_A_DEPENDENT, real, "is the code that the statement is about")
                    .refusal();
        }
        return Optional.of(project);
    }
}
