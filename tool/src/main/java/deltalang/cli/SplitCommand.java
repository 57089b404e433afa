package deltalang.cli;

import deltalang.refactor.body.move.Regrouping;
import picocli.CommandLine;

@CommandLine.Command(description = "Give each top-level function a file of its own.", footer = "delta split")
final class SplitCommand implements Command {
    @CommandLine.Mixin
    private final Regrouper regrouper = new Regrouper();

    @Override
    public int run(Invocation invocation) {
        return regrouper.run(invocation, "split", Regrouping::split);
    }
}
