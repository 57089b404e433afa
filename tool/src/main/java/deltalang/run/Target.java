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
 * @param replays whether the histories of its packages are compiled into it, for {@code delta.Data}
 */
public record Target(
        Project project,
        Dependencies dependencies,
        Build build,
        List<Path> libraries,
        boolean testsLeftIn,
        boolean replays) {
    public static Target of(Project project, Builder builder) {
        return of(project, builder, false);
    }

    /** With {@code forData}, it can replay stored data even if its own code stores none. */
    static Target of(Project project, Builder builder, boolean forData) {
        builder.warn(project.manifest().warnings());
        Optional<Project> lean = ScriptTests.without(project);
        if (lean.isPresent()) {
            try {
                return compile(project, lean.get(), false, builder, forData);
            } catch (Refusal refusal) {
                // The rest of the script uses something of the tests', or has a mistake that the whole shows better.
                return compile(project, project, true, builder, forData);
            }
        }
        return compile(project, project, false, builder, forData);
    }

    private static Target compile(
            Project project, Project compiled, boolean withTests, Builder builder, boolean forData) {
        Dependencies dependencies = Dependencies.of(compiled, withTests);
        Program program = builder.program(dependencies);
        Replays replays = Replays.of(project, dependencies, program, forData);
        Build build = builder.build(
                program,
                compiled.resources(withTests),
                Builder.Purpose.RUN,
                project.manifest().rules(),
                replays);
        return new Target(project, dependencies, build, program.classPath(), withTests, replays.isUsed());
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
