package deltalang.cli;

import deltalang.compiler.DeepStack;
import deltalang.gate.Since;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Project;
import deltalang.store.ProjectLock;
import deltalang.tracking.IncrementalCheck;
import deltalang.tracking.Tracker;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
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
        List<Problem> problems = orRefusal(() -> problems(invocation, invocation.project(path)));
        switch (json ? "json" : format) {
            case "json" -> ProblemFormats.json(invocation, problems);
            case "github" -> ProblemFormats.github(invocation, problems);
            default -> invocation.report(problems);
        }
        return problems.stream().anyMatch(Problem::isError) ? REFUSED : DONE;
    }

    /** The reasons and the compiler need nothing from each other, so they work side by side. */
    private List<Problem> problems(Invocation invocation, Project project) {
        if (reasonsOnly) {
            return reasons(project);
        }
        var reasons = CompletableFuture.supplyAsync(
                () -> orRefusal(() -> reasons(project)), task -> DeepStack.start("reasons", task));
        List<Problem> compiled = orRefusal(() -> IncrementalCheck.run(project, invocation.program(project, true)));
        return Stream.concat(reasons.join().stream(), compiled.stream())
                .distinct()
                .toList();
    }

    private List<Problem> reasons(Project project) {
        try (var _ = ProjectLock.take(project.host().cache(), project.location().file())) {
            Tracker tracker = new Tracker(project);
            return since == null ? tracker.enforce() : Since.check(tracker, since);
        }
    }

    private static List<Problem> orRefusal(Supplier<List<Problem>> work) {
        try {
            return work.get();
        } catch (Refusal refusal) {
            return refusal.problems();
        }
    }
}
