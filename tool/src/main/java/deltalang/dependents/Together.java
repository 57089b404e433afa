package deltalang.dependents;

import deltalang.compiler.Program;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Project;
import deltalang.refactor.Impact;
import deltalang.refactor.Site;
import deltalang.syntax.Claim;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Edition;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.syntax.TopLevel;
import deltalang.text.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** Makes one program of the package and a dependent, in which the engine finds the dependent's sites as it does any. */
final class Together {
    private final Project library;
    private final Program own;

    /** By which a build of the package is told on a class path, whatever it is called there. */
    private final Set<String> classFiles = new HashSet<>();

    Together(Project library, Program program) {
        this.library = library;
        List<Outline> all = program.files().stream().map(Outline::of).toList();
        // Nothing can be imported from the unnamed package, and a dependent may have a Main of its own there.
        List<Outline> named =
                all.stream().filter(file -> !file.packageName().isEmpty()).toList();
        List<Outline> files = named.isEmpty() ? all : named;
        this.own = program.withFiles(files.stream().map(Outline::file).toList());
        for (Outline file : files) {
            String folder =
                    file.packageName().isEmpty() ? "" : file.packageName().replace('.', '/') + "/";
            for (Member member : file.members()) {
                String name = member instanceof Member.Type type ? file.tokens().text(type.name()) : TopLevel.FRONT;
                classFiles.add(folder + name + ".class");
            }
        }
    }

    List<Site> sites(String name, Project dependent, Function<Project, Program> programs, Claim claim) {
        Program theirs;
        try {
            theirs = programs.apply(dependent);
        } catch (Refusal unresolved) {
            try {
                // What it lacks may be only this package, at a version that is not published yet.
                return sites(
                        name,
                        dependent,
                        new Program(dependent.code(true), dependent.manifest().edition()),
                        claim);
            } catch (Refusal _) {
                throw new Refusal(unresolved.problems().stream()
                        .map(problem -> placed(problem, dependent))
                        .toList());
            }
        }
        return sites(name, dependent, theirs, claim);
    }

    private Problem placed(Problem problem, Project dependent) {
        return problem.place() instanceof Place at
                ? problem.at(new Place(path(dependent, at.file()), at.line(), at.column(), at.length(), at.lineText()))
                : problem;
    }

    private List<Site> sites(String name, Project dependent, Program theirs, Claim claim) {
        Map<String, CodeFile> files = new LinkedHashMap<>();
        own.files().forEach(file -> files.put(file.path(), file));
        Set<String> paths = new HashSet<>();
        for (CodeFile file : theirs.files()) {
            Source source = new Source(
                    path(dependent, file.path()),
                    file.source().text(),
                    file.source().encoding());
            // A script may name the package's files as its own sources.
            if (files.putIfAbsent(source.path(), new CodeFile(source, file.role(), file.impliedPackage())) == null) {
                paths.add(source.path());
            }
        }
        try {
            return Impact.of(join(List.copyOf(files.values()), theirs), claim, 0).sites().stream()
                    .filter(site -> paths.contains(site.file()))
                    .toList();
        } catch (Refusal refusal) {
            List<Problem> problems = new ArrayList<>(refusal.problems());
            problems.addFirst(Problem.error(DependentCode.DEPENDENT_DOES_NOT_COMPILE, name));
            throw new Refusal(problems);
        }
    }

    private String path(Project dependent, String file) {
        return library.location().relative(dependent.root().resolve(file).normalize());
    }

    private Program join(List<CodeFile> files, Program theirs) {
        Edition edition = theirs.edition().atLeast(own.edition().release()) ? theirs.edition() : own.edition();
        Map<Path, String> names = new HashMap<>(own.libraryNames());
        names.putAll(theirs.libraryNames());
        List<Path> classPath = Stream.concat(
                        theirs.classPath().stream().filter(entry -> !isBuildOfLibrary(entry)), own.classPath().stream())
                .distinct()
                .toList();
        return new Program(
                files,
                edition,
                classPath,
                edition == theirs.edition() ? theirs.options() : own.options(),
                Stream.concat(theirs.processorPath().stream(), own.processorPath().stream())
                        .distinct()
                        .toList(),
                names);
    }

    private boolean isBuildOfLibrary(Path entry) {
        if (!Files.isRegularFile(entry)) {
            return classFiles.stream().anyMatch(file -> Files.exists(entry.resolve(file)));
        }
        try (ZipFile jar = new ZipFile(entry.toFile())) {
            return classFiles.stream().anyMatch(file -> jar.getEntry(file) != null);
        } catch (IOException unreadable) {
            // javac will say what is wrong with it.
            return false;
        }
    }
}
