package deltalang.cli;

import deltalang.project.Location;
import deltalang.project.Project;
import deltalang.setup.Starter;
import deltalang.syntax.Reason;
import deltalang.text.Words;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
        description = "Adopt this folder as a package, or grow a script into one.",
        footer = "delta init --from ../report.delta")
final class InitCommand implements Command {
    @Option(names = "--from", paramLabel = "SCRIPT", description = "Make the package of this script and its history.")
    private @Nullable Path from = null;

    @Option(
            names = {"-m", "--message"},
            paramLabel = "REASON",
            description = "The reason for the record that it writes.")
    private @Nullable String message = null;

    @Override
    public int run(Invocation invocation) {
        Location location = Location.ofPackage(invocation.folder());
        Reason reason = message == null ? null : Reason.given(null, message, null);
        if (from == null) {
            invocation.report(Starter.adopt(location, invocation.host()));
        } else {
            Project script =
                    invocation.project(invocation.terminal().workingDirectory().resolve(from));
            if (script.script().isEmpty()) {
                throw new WrongUsage("init", "--from must name a script");
            }
            reason = Starter.grow(script, invocation.program(script, true), location, reason);
        }
        int count = Starter.track(invocation.location(null), invocation.host(), reason);
        invocation
                .terminal()
                .out()
                .println("Made a package of " + Words.count(count, "file") + ", with its history in changes/");
        return DONE;
    }
}
