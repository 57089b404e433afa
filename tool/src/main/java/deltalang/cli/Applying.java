package deltalang.cli;

import deltalang.compiler.Program;
import deltalang.problem.Problem;
import deltalang.project.Project;
import deltalang.refactor.Site;
import deltalang.rewrite.Applier;
import deltalang.rewrite.FileChange;
import deltalang.rewrite.Patches;
import deltalang.syntax.Reason;
import deltalang.syntax.Statement;
import deltalang.text.Words;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code apply} and its short forms share: their options, and how they tell what they did. */
final class Applying {
    @Option(
            names = {"-m", "--message"},
            paramLabel = "REASON",
            description = "The reason for statements that give none.")
    private @Nullable String message = null;

    @Option(names = "--dry-run", description = "Show the diff, and write nothing.")
    private boolean dryRun = false;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json = false;

    /** With no statements, it applies those that are written in the project. */
    int run(Invocation invocation, @Nullable Path path, BiFunction<Project, Program, List<Statement>> statements) {
        Reason fallback = message == null ? null : Reason.given(null, message, null);
        return Tracked.with(invocation, path, tracker -> {
            Program program = invocation.program(tracker.project(), true);
            Applier applier = new Applier(tracker, program, dryRun);
            List<Statement> given = statements.apply(tracker.project(), program);
            if (given.isEmpty()) {
                applier.applyWritten(fallback);
            }
            given.forEach(statement -> applier.apply(statement, fallback, null));
            List<FileChange> changes = applier.changes();
            List<Problem> warnings = applier.warnings();
            if (!dryRun) {
                applier.commit();
            }
            tell(invocation, applier.applied(), changes);
            invocation.report(warnings);
            return Command.DONE;
        });
    }

    private void tell(Invocation invocation, List<Applier.Applied> applied, List<FileChange> changes) {
        PrintWriter out = invocation.terminal().out();
        Style style = invocation.terminal().outStyle();
        if (json) {
            new Json()
                    .put("written", !dryRun)
                    .put(
                            "statements",
                            applied.stream()
                                    .map(each -> each.statement().claim().toString())
                                    .toList())
                    .put("files", changes.stream().map(FileChange::path).toList())
                    .put(
                            "sites",
                            applied.stream()
                                    .flatMap(each -> each.sites().stream())
                                    .map(ImpactCommand::json)
                                    .toList())
                    .print(out);
        } else if (applied.isEmpty()) {
            out.println("Nothing to apply.");
        } else if (dryRun) {
            diff(invocation, changes);
        } else {
            for (Applier.Applied each : applied) {
                long files = each.sites().stream().map(Site::file).distinct().count();
                out.println("Applied " + style.bold(each.statement().claim().toString()) + ": "
                        + Words.count(each.sites().size(), "site") + " in " + Words.count(files, "file"));
            }
        }
    }

    static void diff(Invocation invocation, List<FileChange> changes) {
        changes.stream()
                .flatMap(change -> Patches.of(change).stream())
                .map(line -> paint(invocation.terminal().outStyle(), line))
                .forEach(invocation.terminal().out()::println);
    }

    static String paint(Style style, String line) {
        if (line.startsWith("+++") || line.startsWith("---")) {
            return style.bold(line);
        }
        return line.startsWith("+")
                ? style.green(line)
                : line.startsWith("-") ? style.red(line) : line.startsWith("@@") ? style.cyan(line) : Style.plain(line);
    }
}
