package deltalang.setup;

import deltalang.compiler.Program;
import deltalang.deps.Declarations;
import deltalang.deps.ModuleEditions;
import deltalang.deps.Supplements;
import deltalang.editions.Departed;
import deltalang.editions.EditionCode;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.project.Dependency.Library;
import deltalang.project.HeaderEditor;
import deltalang.project.Project;
import deltalang.project.Toml;
import deltalang.project.TomlEditor;
import deltalang.project.maven.Pom;
import deltalang.project.maven.PomLevels;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Edition;
import deltalang.text.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Writes an edition where a project keeps it, with the libraries and processors that the edition makes it name. */
final class EditionSettings {
    private static final int NO_MORE_DISCOVERY = 23;

    private final Project project;
    private final Edition to;
    private final List<Problem> warnings = new ArrayList<>();

    EditionSettings(Project project, Edition to) {
        this.project = project;
        this.to = to;
    }

    static Library library(Departed.Need need) {
        return Objects.requireNonNull(Library.parse(need.coordinates(), null));
    }

    /** Whether the manifest names an edition, which in a Maven build it seldom does. */
    static boolean isInManifest(Project project) {
        Source source = project.manifestSource();
        return project.manifest().maven().isEmpty()
                || !new TomlEditor(project.location(), source)
                        .remove(List.of("edition"))
                        .source()
                        .equals(source);
    }

    List<Problem> warnings() {
        return warnings;
    }

    /** The new text of the script or {@code delta.toml}, given its text so far, and of the lock if that follows. */
    List<Source> manifest(Source current, List<Departed.Need> needs) {
        Source source = current.isJava()
                ? HeaderEditor.withEdition(current, to)
                : new TomlEditor(project.location(), current)
                        .set(List.of("edition"), Toml.quote(to.toString()))
                        .source();
        if (project.manifest().maven().isPresent()) {
            return List.of(source);
        }

        List<String> options = project.manifest().java().compilerOptions();
        List<String> raised = new Program(List.of(), to, List.of(), options, List.of())
                .withEdition(to)
                .options();
        if (!source.isJava() && !raised.equals(options)) {
            source = setJava(source, "compiler-options", raised);
        }

        // JBang runs the processors among a script's libraries under every Java.
        List<Library> processors =
                source.isJava() ? List.of() : discovered(project.manifest().edition());
        if (!processors.isEmpty()) {
            source = setJava(
                    source,
                    "processors",
                    processors.stream().map(Library::coordinates).toList());
        }

        for (Departed.Need need : needs) {
            source = Declarations.put(project.withManifest(source), library(need), onlyTests(need.files()));
        }
        return needs.isEmpty() && processors.isEmpty()
                ? List.of(source)
                : Supplements.withLock(project.withManifest(source));
    }

    /** The POMs that were looked at, with the modules raised. */
    List<Source> poms(String top, List<Pom.Part> modules, List<Departed.Need> needs) {
        PomLevels poms = new PomLevels(project.location(), to);
        poms.raise(project.host(), top, modules.stream().map(Pom.Part::pom).collect(Collectors.toSet()));
        for (Pom.Part module : modules) {
            for (Departed.Need need : needs) {
                List<CodeFile> users = need.files().stream()
                        .filter(file -> ModuleEditions.holds(module, file))
                        .toList();
                if (!users.isEmpty()) {
                    poms.addDependency(module.pom(), library(need).withScope(onlyTests(users) ? "test" : "compile"));
                }
            }

            for (Library processor : discovered(module.edition())) {
                if (names(module, processor) || modules.stream().noneMatch(other -> names(other, processor))) {
                    poms.addProcessor(module.pom(), processor);
                }
            }
        }

        poms.elsewhere()
                .forEach(what -> warnings.add(
                        Problem.warning(EditionCode.EDITION_SET_ELSEWHERE, what).at(Place.ofFile(top))));
        return poms.sources();
    }

    private static boolean names(Pom.Part module, Library library) {
        return module.libraries().stream().anyMatch(each -> each.name().equals(library.name()));
    }

    /** The processors that ran only because javac found them on the class path, where it stops looking. */
    private List<Library> discovered(Edition from) {
        return to.atLeast(NO_MORE_DISCOVERY)
                        && !from.atLeast(NO_MORE_DISCOVERY)
                        && project.manifest().java().discoversProcessors()
                ? Supplements.processors(project)
                : List.of();
    }

    private static boolean onlyTests(List<CodeFile> files) {
        return files.stream().allMatch(file -> file.role() == CodeFile.Role.TEST);
    }

    private Source setJava(Source manifest, String key, List<String> values) {
        return new TomlEditor(project.location(), manifest)
                .set(List.of("java", key), Toml.list(values))
                .source();
    }
}
