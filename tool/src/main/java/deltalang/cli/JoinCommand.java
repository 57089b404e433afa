package deltalang.cli;

import deltalang.refactor.body.move.Regrouping;
import picocli.CommandLine;

@CommandLine.Command(
        description = "Gather each folder's top-level functions into functions.delta.",
        footer = "delta join")
final class JoinCommand implements Command {
    @CommandLine.Mixin
    private final Regrouper regrouper = new Regrouper();

    @Override
    public int run(Invocation invocation) {
        return regrouper.run(invocation, "join", Regrouping::join);
    }
}
