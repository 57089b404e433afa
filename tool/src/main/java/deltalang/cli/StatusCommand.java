package deltalang.cli;

import deltalang.changes.Change;
import deltalang.problem.Severity;
import deltalang.syntax.Reason;
import deltalang.text.Words;
import deltalang.tracking.Status;
import deltalang.tracking.Tracker;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
        description = "Show what changed since the last record, and what lacks a reason.",
        footer = "delta status --json")
final class StatusCommand implements Command {
    @Option(names = "--json", description = "Print JSON.")
    private boolean json = false;

    @Override
    public int run(Invocation invocation) {
        Status status = Tracked.with(invocation, null, Tracker::status);
        PrintWriter out = invocation.terminal().out();
        Reason task = status.task();
        Gained gained = Gained.in(status.review(), invocation);
        if (json) {
            ChangePrinter.json(status.review().changes(), status::reasonFor, gained)
                    .put("tracked", status.tracked())
                    .put("task", task == null ? null : task.text())
                    .print(out);
        } else {
            if (task != null) {
                out.println("Open task: " + Style.plain(task.text()));
            }
            print(invocation, status, gained);
        }
        invocation.report(status.problems().stream()
                .map(problem -> problem.as(Severity.WARNING))
                .toList());
        return DONE;
    }

    private static void print(Invocation invocation, Status status, Gained gained) {
        PrintWriter out = invocation.terminal().out();
        List<Change> changes = status.review().changes();
        if (changes.isEmpty()) {
            out.println(
                    status.tracked()
                            ? "Nothing changed since the last record"
                                    + (status.whole() ? "." : " in the files that parse.")
                            : "There is no history yet. `delta record -m \"why\"` starts one.");
            return;
        }
        ChangePrinter printer = new ChangePrinter(invocation.terminal());
        String file = null;
        for (Change change : changes) {
            if (!change.main().latest().file().equals(file)) {
                file = change.main().latest().file();
                out.println(invocation.terminal().outStyle().bold(invocation.shown(file)));
            }
            printer.statement(change, change.statement().reason());
        }
        gained.print(invocation.terminal());
        long lacking = changes.stream()
                .filter(change -> status.reasonFor(change) == null)
                .count();
        out.println(Words.count(changes.size(), "change")
                + (lacking == 0
                        ? ", all explained. `delta record` seals them."
                        : ", " + lacking + " without a reason. `delta record -m \"why\"` gives one."));
    }
}
