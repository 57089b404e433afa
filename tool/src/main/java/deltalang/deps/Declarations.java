package deltalang.deps;

import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Dependency;
import deltalang.project.Dependency.Library;
import deltalang.project.HeaderEditor;
import deltalang.project.Input;
import deltalang.project.Location;
import deltalang.project.Manifest;
import deltalang.project.Project;
import deltalang.project.Toml;
import deltalang.project.TomlEditor;
import deltalang.text.Source;
import deltalang.text.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Adds dependencies to a manifest and removes them. */
public final class Declarations {
    private static final String MAIN = "dependencies";
    private static final String TEST = "test-dependencies";

    private Declarations() {}

    /** Adds libraries, or changes their versions. It refuses unless the result resolves. */
    public static Update add(Project project, List<Library> libraries, boolean forTests) {
        refuseIfPom(project);
        List<String> added = new ArrayList<>();
        Project edited = project;
        for (Library asked : libraries) {
            Library library = asked.version().isEmpty() ? versioned(edited, asked) : asked;
            edited = edited.withManifest(put(edited, library, forTests));
            added.add(library.coordinates() + (library.version().isEmpty() ? ", at the version of its BOM" : ""));
        }
        return checked(edited, added);
    }

    /** Adds a path dependency on the package in that folder. */
    public static Update addPackage(Project project, Path folder, boolean forTests) {
        refuseIfPom(project);
        if (project.manifestSource().isJava()) {
            throw Problem.error(DependencyCode.NOT_IN_JBANG_HEADERS, "a path dependency")
                    .refusal();
        }
        Project other = Project.at(Location.find(folder, Path.of(Manifest.FILE_NAME)), project.host());
        String name = other.manifest().name().orElse("local:" + other.root().getFileName());
        String path = "./" + project.location().relative(other.root());
        Source source = editor(project)
                .set(
                        List.of(forTests ? TEST : MAIN, name),
                        "{ path = " + Toml.quote(path.replaceFirst("^\\./(?=.)", "")) + " }")
                .source();
        return checked(project.withManifest(source), List.of(name));
    }

    /** Removes dependencies, each named as {@code group:artifact}, or by its artifact alone. */
    public static Update remove(Project project, List<String> names) {
        List<String> removed = new ArrayList<>();
        Project edited = project;
        for (String asked : names) {
            String name = declaredName(edited, asked);
            Source source = edited.manifestSource();
            source = source.isJava()
                    ? HeaderEditor.remove(source, name)
                    : without(without(editor(edited), MAIN, name), TEST, name).source();
            if (source.equals(edited.manifestSource())) {
                Dependency elsewhere = declared(edited)
                        .filter(each -> each.name().equals(name))
                        .findFirst()
                        .orElseThrow();
                throw Problem.error(DependencyCode.DECLARED_ELSEWHERE, name)
                        .at(elsewhere.place())
                        .refusal();
            }
            edited = edited.withManifest(source);
            removed.add(name);
        }
        return new Update(Locker.follow(edited), removed, List.of());
    }

    private static TomlEditor without(TomlEditor editor, String table, String name) {
        TomlEditor after = editor.remove(List.of(table, name));
        return after.source().equals(editor.source()) ? editor : after.removeIfEmpty(table);
    }

    private static Update checked(Project edited, List<String> added) {
        try {
            Dependencies.unchecked(edited, true, Locks.of(edited), false);
        } catch (Refusal refusal) {
            // Their lines are those of a manifest that will not be written.
            throw new Refusal(
                    refusal.problems().stream().map(each -> each.at(null)).toList());
        }
        return new Update(Locker.follow(edited), added, List.of());
    }

    /** With the newest stable version, or still with none if one of the project's BOMs gives it. */
    private static Library versioned(Project project, Library library) {
        Packages packages = new Packages(project, true);
        try (Resolver resolver = new Resolver(project.host(), packages.repositories(), List.of(), true)) {
            Collector collector = resolver.collector();
            if (collector.managedVersion(library, packages.rootWants()).isPresent()) {
                return library;
            }
            List<String> versions = collector.versions(library);
            return library.withVersion(Versions.newestStable(versions)
                    .orElseThrow(
                            () -> Problem.error(DependencyCode.NO_STABLE_VERSION, library.name(), versions.getLast())
                                    .refusal()));
        }
    }

    /** The manifest with the library in it. Nothing is resolved. */
    public static Source put(Project project, Library library, boolean forTests) {
        if (project.manifestSource().isJava()) {
            if (forTests || !library.exclusions().isEmpty()) {
                throw Problem.error(
                                DependencyCode.NOT_IN_JBANG_HEADERS, forTests ? "a test dependency" : "an exclusion")
                        .refusal();
            }
            return HeaderEditor.put(project.manifestSource(), library);
        }
        if (!library.type().equals("jar") && !library.bom()) {
            throw Problem.error(DependencyCode.NOT_A_JAR, library.coordinates()).refusal();
        }
        boolean inTests =
                forTests || find(project.manifest().testDependencies(), library).isPresent();
        Optional<Dependency> old = find(
                inTests
                        ? project.manifest().testDependencies()
                        : project.manifest().dependencies(),
                library);
        List<String> path = List.of(inTests ? TEST : MAIN, library.name());
        TomlEditor editor = editor(project);
        if (!(old.orElse(null) instanceof Library) || !editor.isTable(path)) {
            return editor.set(path, value(library)).source();
        }
        // What the entry says besides, such as its exclusions, stays.
        if (library.version().isEmpty()) {
            editor = editor.remove(child(path, "version"));
        }
        for (List<String> detail : details(library)) {
            editor = editor.set(child(path, detail.getFirst()), detail.getLast());
        }
        return (editor.isTable(path) ? editor : editor.set(path, "{}")).source();
    }

    /** A library's value in a manifest. */
    public static String value(Library library) {
        List<List<String>> details = details(library);
        if (details.size() == 1 && !library.version().isEmpty()) {
            return details.getFirst().getLast();
        }
        return details.isEmpty()
                ? "{}"
                : details.stream().map(pair -> String.join(" = ", pair)).collect(Collectors.joining(", ", "{ ", " }"));
    }

    private static List<List<String>> details(Library library) {
        List<List<String>> details = new ArrayList<>();
        if (!library.version().isEmpty()) {
            details.add(List.of("version", Toml.quote(library.version())));
        }
        if (!library.classifier().isEmpty()) {
            details.add(List.of("classifier", Toml.quote(library.classifier())));
        }
        if (library.bom()) {
            details.add(List.of("bom", "true"));
        }
        if (!library.exclusions().isEmpty()) {
            details.add(List.of("exclude", Toml.list(library.exclusions())));
        }
        return details;
    }

    private static String declaredName(Project project, String asked) {
        List<String> names = declared(project).map(Dependency::name).distinct().toList();
        List<String> matches = names.stream()
                .filter(name -> (asked + ":").startsWith(name + ":") || name.endsWith(":" + asked))
                .toList();
        if (matches.size() > 1) {
            throw Problem.error(DependencyCode.AMBIGUOUS_DEPENDENCY, asked, String.join(", ", matches))
                    .refusal();
        }
        if (matches.isEmpty()) {
            refuseIfPom(project);
            String guess = Spelling.nearest(asked, names)
                    .map(name -> "; did you mean " + name + "?")
                    .orElse(".");
            throw Problem.error(DependencyCode.NOT_A_DEPENDENCY, asked, guess).refusal();
        }
        return matches.getFirst();
    }

    private static void refuseIfPom(Project project) {
        for (Input input : project.manifest().inputs()) {
            if (input.kind() == Input.Kind.BUILD) {
                throw Problem.error(DependencyCode.DEPENDENCIES_IN_POM, input.pattern())
                        .refusal();
            }
        }
    }

    private static Stream<Dependency> declared(Project project) {
        return Stream.concat(
                project.manifest().dependencies().stream(), project.manifest().testDependencies().stream());
    }

    private static Optional<Dependency> find(List<Dependency> dependencies, Library library) {
        return dependencies.stream()
                .filter(each -> each.name().equals(library.name()))
                .findFirst();
    }

    private static List<String> child(List<String> path, String key) {
        return Stream.concat(path.stream(), Stream.of(key)).toList();
    }

    private static TomlEditor editor(Project project) {
        return new TomlEditor(project.location(), project.manifestSource());
    }
}
