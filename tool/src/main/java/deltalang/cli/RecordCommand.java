package deltalang.cli;

import deltalang.changes.Given;
import deltalang.compiler.Program;
import deltalang.history.ChangeRecord;
import deltalang.problem.Place;
import deltalang.problem.Refusal;
import deltalang.project.Project;
import deltalang.syntax.Reason;
import deltalang.syntax.Statement;
import deltalang.syntax.StatementParser;
import deltalang.text.Source;
import deltalang.text.Span;
import deltalang.text.Words;
import deltalang.tracking.Recorder;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        description = "Seal the changes and their reasons into the history.",
        footer = "delta record -m \"sum should add three numbers\"")
final class RecordCommand implements Command {
    private static final int MOST_SHOWN = 10;

    @Parameters(
            paramLabel = "STATEMENT",
            description = "Statements, beside those in the source and in changes/pending.")
    private List<String> statements = List.of();

    @Option(
            names = {"-m", "--message"},
            paramLabel = "REASON",
            description = "The reason for all that has none yet.")
    private @Nullable String message = null;

    @Option(names = "--kind", paramLabel = "KIND", description = "requirement, design, code or test.")
    private @Nullable String kind = null;

    @Override
    public int run(Invocation invocation) {
        Reason.Kind kindOfReasons = Tracked.kind("record", kind);
        Reason fallback = message == null ? null : Reason.given(null, message, null);
        List<Given> givens = statements.stream()
                .map(text -> new Source(StatementParser.COMMAND_LINE, text))
                .map(source -> new Given(
                        Statement.parse(source),
                        Place.of(source, new Span(0, source.text().length()))))
                .toList();
        Optional<ChangeRecord> made = Tracked.with(
                invocation,
                null,
                tracker -> new Recorder(tracker, () -> libraries(invocation, tracker.project()), invocation::report)
                        .record(givens, fallback, kindOfReasons));
        PrintWriter out = invocation.terminal().out();
        if (made.isEmpty()) {
            out.println("Nothing to record.");
            return DONE;
        }
        ChangeRecord record = made.get();
        int count = record.statementTexts().size();
        out.println("Recorded " + record.shortId() + ": " + Words.count(count, "statement"));
        for (int i = 0; i < count && count <= MOST_SHOWN; i++) {
            out.println("  " + Style.plain(record.statement(i).claim().toString()));
        }
        return DONE;
    }

    /** Recording works on code whose libraries are missing. */
    private static Optional<Program> libraries(Invocation invocation, Project project) {
        try {
            return Optional.of(invocation.program(project, true));
        } catch (Refusal missing) {
            return Optional.empty();
        }
    }
}
