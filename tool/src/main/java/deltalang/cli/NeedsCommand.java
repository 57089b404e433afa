package deltalang.cli;

import deltalang.compiler.Program;
import deltalang.needs.Need;
import deltalang.needs.Report;
import deltalang.problem.Place;
import deltalang.problem.Severity;
import deltalang.rewrite.Mending;
import deltalang.syntax.Reason;
import deltalang.syntax.UnitName;
import deltalang.text.Words;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        description = "Show what functions take from their surroundings, and through which calls.",
        footer = {"delta needs", "delta needs Cart.total", "delta needs --write"})
final class NeedsCommand implements Command {
    private static final int WIDEST_NAME = 44;

    @Parameters(arity = "0..1", paramLabel = "UNIT", description = "A function or a type; by default, all.")
    private @Nullable String unit = null;

    @Option(names = "--write", description = "Write the clauses into the .delta files, and bring old ones up to date.")
    private boolean write = false;

    @Option(
            names = {"-m", "--message"},
            paramLabel = "REASON",
            description = "The reason for what --write changes.")
    private @Nullable String message = null;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json = false;

    @Override
    public int run(Invocation invocation) {
        if (message != null && !write) {
            throw new WrongUsage("needs", "`-m` goes with `--write`");
        }
        UnitName name = unit == null ? null : Tracked.unit(unit);
        if (write) {
            write(invocation, name);
        }
        if (json || !write) {
            report(invocation, name);
        }
        return DONE;
    }

    private void write(Invocation invocation, @Nullable UnitName name) {
        Reason reason = message == null ? null : Reason.given(null, message, null);
        Terminal terminal = invocation.terminal();
        List<String> lines = Tracked.with(invocation, null, tracker -> {
            boolean unexplained =
                    tracker.isTracked() && reason == null && tracker.pending().task() == null;
            Mending mending = new Mending(tracker, invocation.program(tracker.project(), true), reason);
            mending.writeClauses(name);
            List<String> said = new ArrayList<>();
            mending.commit("needs --write")
                    .forEach(done -> said.add(invocation.shown(done.path()) + ": " + done.what()));
            said.add(
                    said.isEmpty()
                            ? "Every clause is up to date. Only .delta files have them."
                            : "Wrote " + Words.count(said.size(), "clause")
                                    + (unexplained ? ". `delta record -m \"why\"` gives the reason." : "."));
            return said;
        });
        (json ? List.<String>of() : lines).forEach(line -> terminal.out().println(Style.plain(line)));
    }

    private void report(Invocation invocation, @Nullable UnitName name) {
        Program program = Tracked.with(invocation, null, tracker -> invocation.program(tracker.project(), true));
        Report report = Report.of(program, name);
        List<Report.Row> rows = report.rows();
        if (json) {
            new Json()
                    .put("functions", rows.stream().map(NeedsCommand::json).toList())
                    .print(invocation.terminal().out());
        } else if (name != null && rows.size() == 1) {
            Report.Row row = rows.getFirst();
            invocation
                    .terminal()
                    .out()
                    .println(invocation.terminal().outStyle().bold(row.name()) + " needs "
                            + Style.plain(Need.join(row.needs())));
            tree(invocation, row.calls(), "  ");
        } else {
            table(invocation, rows);
        }
        invocation.report(report.errors().stream()
                .map(error -> error.as(Severity.WARNING))
                .toList());
    }

    private static Json json(Report.Row row) {
        Json json = new Json()
                .put("unit", row.unit().fullName())
                .put("needs", row.needs())
                .put("file", row.file())
                .put("line", row.line());
        return row.calls().isEmpty()
                ? json
                : json.put("calls", row.calls().stream().map(NeedsCommand::json).toList());
    }

    private static Json json(Report.Branch branch) {
        Place place = branch.place();
        return new Json()
                .put("name", branch.name())
                .put("at", place == null ? null : place.file() + ":" + place.line())
                .put("brings", branch.needs())
                .put("calls", branch.calls().stream().map(NeedsCommand::json).toList());
    }

    private static void table(Invocation invocation, List<Report.Row> rows) {
        PrintWriter out = invocation.terminal().out();
        Style style = invocation.terminal().outStyle();
        Map<String, List<Report.Row>> byFile =
                rows.stream().collect(Collectors.groupingBy(Report.Row::file, LinkedHashMap::new, Collectors.toList()));
        byFile.forEach((file, ofFile) -> {
            out.println(style.bold(invocation.shown(file)));
            int width = ofFile.stream()
                    .mapToInt(row -> row.name().length())
                    .filter(length -> length <= WIDEST_NAME)
                    .max()
                    .orElse(0);
            for (Report.Row row : ofFile) {
                String needs = Need.join(row.needs());
                out.println("  " + Style.plain(row.name())
                        + " ".repeat(Math.max(0, width - row.name().length()) + 2)
                        + (row.needs().isEmpty() ? style.dim(needs) : Style.plain(needs)));
            }
        });
        if (rows.isEmpty()) {
            out.println("There are no functions.");
        }
    }

    private static void tree(Invocation invocation, List<Report.Branch> branches, String indent) {
        Style style = invocation.terminal().outStyle();
        for (Report.Branch branch : branches) {
            Place place = branch.place();
            invocation
                    .terminal()
                    .out()
                    .println(indent + Style.plain(branch.name() + (branch.cut() ? " ..." : "")) + ": "
                            + style.cyan(Need.join(branch.needs()))
                            + (place == null
                                    ? ""
                                    : "  "
                                            + style.dim(
                                                    "(" + invocation.shown(place.file()) + ":" + place.line() + ")")));
            tree(invocation, branch.calls(), indent + "  ");
        }
    }
}
