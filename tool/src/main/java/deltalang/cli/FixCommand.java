package deltalang.cli;

import deltalang.setup.Fixes;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

@CommandLine.Command(description = "Add a missing edition.", footer = "delta fix report.delta")
final class FixCommand implements Command {
    @Parameters(arity = "0..1", paramLabel = "PATH", description = "The script or package.")
    private @Nullable Path path = null;

    @Override
    public int run(Invocation invocation) {
        List<Fixes.Done> done = Fixes.apply(invocation.location(path), invocation.host());
        PrintWriter out = invocation.terminal().out();
        done.forEach(fix -> out.println(Style.plain(invocation.shown(fix.path()) + ": " + fix.what())));
        if (done.isEmpty()) {
            out.println("Nothing to fix");
        }
        return DONE;
    }
}
