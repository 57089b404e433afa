package deltalang.cli;

import deltalang.syntax.Reason;
import deltalang.tracking.PendingWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        description = "Open a task, whose reason explains every edit until the next record.",
        footer = "delta begin \"totals overflow on large carts\"")
final class BeginCommand implements Command {
    @Parameters(paramLabel = "REASON", description = "Text, or a link to a ticket.")
    private String text = "";

    @Option(names = "--kind", paramLabel = "KIND", description = "requirement, design, code or test.")
    private @Nullable String kind = null;

    @Override
    public int run(Invocation invocation) {
        Reason reason = Reason.given(Tracked.kind("begin", kind), text, null);
        return Tracked.with(invocation, null, tracker -> {
            new PendingWriter(tracker).begin(reason).commit();
            invocation.terminal().out().println("Began: " + Style.plain(reason.text()));
            return DONE;
        });
    }
}
