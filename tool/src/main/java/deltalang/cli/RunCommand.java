package deltalang.cli;

import deltalang.project.Project;
import deltalang.run.Inputs;
import deltalang.run.Target;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

@CommandLine.Command(
        description = "Run a package or a script.",
        customSynopsis = "delta run [--offline] [PATH] [-- ARG...]",
        footer = {"delta run", "delta run tools/report.delta -- --month 5"})
final class RunCommand implements Command {
    @CommandLine.Parameters(
            paramLabel = "PATH",
            description = "The package or script; by default, the one around here.")
    private List<String> paths;

    private final List<String> arguments;

    RunCommand() {
        this(List.of(), List.of());
    }

    RunCommand(List<String> paths, List<String> arguments) {
        this.paths = new ArrayList<>(paths);
        this.arguments = arguments;
    }

    @Override
    public int run(Invocation invocation) {
        if (paths.size() > 1) {
            throw new WrongUsage("run", "the program's arguments go after `--`, as in `-- " + paths.get(1) + "`");
        }
        Path path = paths.isEmpty() ? null : Path.of(paths.getFirst());
        Project project = invocation.project(path);
        Gate.pass(invocation, project);
        Target target = Target.of(project, invocation.builder());
        Path named = path == null ? invocation.target() : path;
        Path start = invocation.terminal().workingDirectory().resolve(named == null ? Path.of("") : named);
        return new Starter(invocation).startAndRemember(target.plan(), arguments, () -> Inputs.of(target, start));
    }
}
