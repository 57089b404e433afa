package deltalang.cli;

import deltalang.refactor.body.move.Regrouping;
import picocli.CommandLine;

@CommandLine.Command(description = "Give each top-level function a file of its own.", footer = "delta split")
final class SplitCommand implements Command {
    @Override
    public int run(Invocation invocation) {
        return Regrouper.run(invocation, "split", Regrouping::split);
    }
}
