package deltalang.cli;

import deltalang.project.Project;
import deltalang.run.Export;
import deltalang.run.Target;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(
        description = "Write one runnable jar, with the libraries in it.",
        footer = "delta -C report.delta export -o report.jar && java -jar report.jar")
final class ExportCommand implements Command {
    @CommandLine.Parameters(arity = "0..1", paramLabel = "PATH", description = "The package or script.")
    private @Nullable Path path;

    @CommandLine.Option(
            names = {"-o", "--output"},
            paramLabel = "FILE.jar",
            description = "Where to write it; by default here, named after the package or script.")
    private @Nullable Path output;

    @Override
    public int run(Invocation invocation) {
        Project project = invocation.project(path);
        Gate.pass(invocation, project);
        Export export = new Export(Target.of(project, invocation.builder()));
        Path named = output == null ? Path.of(export.defaultName()) : output;
        Path file = invocation.terminal().workingDirectory().resolve(named);
        try {
            invocation.report(export.write(file));
            String size = Progress.size(Files.size(file));
            invocation.terminal().out().println("Wrote " + Style.plain(named.toString()) + " (" + size + ")");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return DONE;
    }
}
