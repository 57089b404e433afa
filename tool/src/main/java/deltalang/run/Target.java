package deltalang.run;

import deltalang.compiler.Program;
import deltalang.deps.Dependencies;
import deltalang.problem.Refusal;
import deltalang.project.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A package or script, compiled to be run or exported.
 *
 * @param libraries all that it was compiled against
 * @param testsLeftIn whether a script's tests could not be parted from the rest of it
 */
public record Target(
        Project project, Dependencies dependencies, Build build, List<Path> libraries, boolean testsLeftIn) {
    public static Target of(Project project, Builder builder) {
        builder.warn(project.manifest().warnings());
        Optional<Project> lean = ScriptTests.without(project);
        if (lean.isPresent()) {
            try {
                return compile(project, lean.get(), false, builder);
            } catch (Refusal refusal) {
                // The rest of the script uses something of the tests', or has a mistake that the whole shows better.
                return compile(project, project, true, builder);
            }
        }
        return compile(project, project, false, builder);
    }

    private static Target compile(Project project, Project compiled, boolean withTests, Builder builder) {
        Dependencies dependencies = Dependencies.of(compiled, withTests);
        Program program = builder.program(dependencies);
        Build build = builder.build(
                program,
                compiled.resources(withTests),
                Builder.Purpose.RUN,
                project.manifest().rules());
        return new Target(project, dependencies, build, program.classPath(), withTests);
    }

    public Plan plan() {
        List<Path> classPath = classPath();
        return new Plan(build, classPath, options(project), MainClasses.choose(project, build, classPath));
    }

    List<Path> classPath() {
        List<Path> classPath = new ArrayList<>(List.of(build.jar()));
        classPath.addAll(libraries);
        return classPath;
    }

    /** For the JVM that runs any of the project's code. */
    static List<String> options(Project project) {
        List<String> options = new ArrayList<>();
        if (project.script().isPresent() && !project.location().fileName().startsWith("<stdin>")) {
            options.add("-Ddelta.script=" + project.script().get());
        }
        options.addAll(project.manifest().java().options());
        String preview = "--enable-preview";
        if (project.manifest().java().compilerOptions().contains(preview) && !options.contains(preview)) {
            options.add(preview);
        }
        return options;
    }
}
