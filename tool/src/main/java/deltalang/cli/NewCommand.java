package deltalang.cli;

import deltalang.project.Location;
import deltalang.setup.Starter;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

@CommandLine.Command(description = "Make a script (NAME.delta) or a package.", footer = "delta new hello.delta")
final class NewCommand implements Command {
    @Parameters(paramLabel = "PATH", description = "A script if it ends in .delta or .java, and otherwise a folder.")
    private Path path = Path.of("");

    @Override
    public int run(Invocation invocation) {
        Path full = invocation.folder().resolve(path).normalize();
        Location location = Starter.create(full, path.toString(), invocation.host());
        String made = location.isScript() ? "Made the script " : "Made the package ";
        invocation.terminal().out().println(made + Style.plain(path.toString()));
        return DONE;
    }
}
