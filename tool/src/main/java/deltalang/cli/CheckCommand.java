package deltalang.cli;

import deltalang.gate.Since;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Project;
import deltalang.tracking.IncrementalCheck;
import deltalang.tracking.Tracker;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(description = "Compile, and hold every change to its reason.", footer = "delta check --reasons")
final class CheckCommand implements Command {
    @Parameters(arity = "0..1", paramLabel = "PATH", description = "The script or package.")
    private @Nullable Path path = null;

    @Option(names = "--reasons", description = "Check only the reasons. It needs no libraries.")
    private boolean reasonsOnly = false;

    @Option(names = "--since", paramLabel = "REV", description = "Trust this git revision instead of the history.")
    private @Nullable String since = null;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json = false;

    @Option(names = "--format", paramLabel = "FORMAT", description = "text, json, or github for its annotations.")
    private String format = "text";

    @Override
    public int run(Invocation invocation) {
        if (!List.of("text", "json", "github").contains(format)) {
            throw new WrongUsage("check", "`" + format + "` is not text, json or github");
        }
        Set<Problem> found = new LinkedHashSet<>();
        try {
            Project project = Tracked.with(invocation, path, tracker -> reasons(tracker, found));
            if (!reasonsOnly) {
                found.addAll(IncrementalCheck.run(project, invocation.program(project, true)));
            }
        } catch (Refusal refusal) {
            found.addAll(refusal.problems());
        }
        List<Problem> problems = List.copyOf(found);
        switch (json ? "json" : format) {
            case "json" -> ProblemFormats.json(invocation, problems);
            case "github" -> ProblemFormats.github(invocation, problems);
            default -> invocation.report(problems);
        }
        return problems.stream().anyMatch(Problem::isError) ? REFUSED : DONE;
    }

    private Project reasons(Tracker tracker, Set<Problem> found) {
        found.addAll(since == null ? tracker.enforce() : Since.check(tracker, since));
        return tracker.project();
    }
}
