package deltalang.cli;

import deltalang.refactor.body.move.Regrouping;
import picocli.CommandLine;

@CommandLine.Command(
        description = "Gather each folder's top-level functions into functions.delta.",
        footer = "delta join")
final class JoinCommand implements Command {
    @Override
    public int run(Invocation invocation) {
        return Regrouper.run(invocation, "join", Regrouping::join);
    }
}
