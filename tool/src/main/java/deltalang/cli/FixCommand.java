package deltalang.cli;

import deltalang.problem.Problem;
import deltalang.rewrite.Mending;
import deltalang.rules.Demands;
import deltalang.setup.Fixes;
import deltalang.syntax.Reason;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        description = "Add a missing edition, and mend what the rules ask.",
        footer = "delta fix report.delta")
final class FixCommand implements Command {
    @Parameters(arity = "0..1", paramLabel = "PATH", description = "The script or package.")
    private @Nullable Path path = null;

    @CommandLine.Option(
            names = {"-m", "--message"},
            paramLabel = "REASON",
            description = "The reason for what the rules change.")
    private @Nullable String message = null;

    @Override
    public int run(Invocation invocation) {
        Reason reason = message == null ? null : Reason.given(null, message, null);
        List<Problem> problems = new ArrayList<>();
        List<Fixes.Done> first = Fixes.apply(invocation.location(path), invocation.host());
        first.forEach(fix -> print(invocation, fix.path(), fix.what()));
        List<Mending.Done> mended = Tracked.with(invocation, path, tracker -> {
            if (!Demands.anyRule(tracker.project().manifest().rules())) {
                return List.of();
            }
            Mending mending = new Mending(tracker, invocation.program(tracker.project(), true), reason);
            mending.meetRules();
            problems.addAll(mending.problems());
            return mending.commit("fix");
        });
        mended.forEach(fix -> print(invocation, fix.path(), fix.what()));
        if (first.isEmpty() && mended.isEmpty() && problems.isEmpty()) {
            invocation.terminal().out().println("Nothing to fix");
        }
        invocation.report(problems);
        return problems.stream().anyMatch(Problem::isError) ? REFUSED : DONE;
    }

    private static void print(Invocation invocation, String path, String what) {
        invocation.terminal().out().println(Style.plain(invocation.shown(path) + ": " + what));
    }
}
