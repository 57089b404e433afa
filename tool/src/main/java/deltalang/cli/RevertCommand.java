package deltalang.cli;

import deltalang.project.Location;
import deltalang.rewrite.UndoLog;
import deltalang.store.Transaction;
import deltalang.syntax.Reason;
import deltalang.syntax.Statement;
import deltalang.text.Words;
import deltalang.tracking.Reverter;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(description = "Take a record back, as a new change.", footer = "delta revert 3f2a91c0")
final class RevertCommand implements Command {
    @Parameters(paramLabel = "ID", description = "The record, as `delta log` names it.")
    private String point = "";

    @Option(
            names = {"-m", "--message"},
            paramLabel = "REASON",
            description = "Why; by default, that it reverts the record.")
    private @Nullable String message = null;

    @Override
    public int run(Invocation invocation) {
        Reason reason = message == null ? null : Reason.given(null, message, null);
        List<Statement> statements = Tracked.with(invocation, null, tracker -> {
            Location location = tracker.project().location();
            Transaction transaction = new Transaction(location.file());
            List<Statement> made = new Reverter(tracker, transaction).revert(point, reason);
            new UndoLog(invocation.cacheDirectory(), location).commit(transaction, "revert " + point);
            return made;
        });
        PrintWriter out = invocation.terminal().out();
        statements.forEach(
                statement -> out.println("  " + Style.plain(statement.claim().toString())));
        out.println(
                "Reverted, with " + Words.count(statements.size(), "statement") + " pending. `delta record` seals it.");
        return DONE;
    }
}
