package deltalang.cli;

import deltalang.project.Location;
import deltalang.setup.Starter;
import picocli.CommandLine;

@CommandLine.Command(description = "Adopt this folder as a package, or grow a script into one.", footer = "delta init")
final class InitCommand implements Command {
    @Override
    public int run(Invocation invocation) {
        Location location = Location.ofPackage(ProjectCommands.folder(invocation));
        invocation.report(Starter.adopt(location, invocation.host()));
        invocation
                .terminal()
                .out()
                .println("Adopted " + invocation.project().files().size() + " files");
        return DONE;
    }
}
