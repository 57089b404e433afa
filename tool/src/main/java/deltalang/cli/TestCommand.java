package deltalang.cli;

import deltalang.project.Project;
import deltalang.run.Plan;
import deltalang.run.TestRun;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(
        description = "Run the JUnit tests of a package, or those inside a script.",
        footer = {"delta test", "delta test report.delta --filter totals --junit-xml results.xml"})
final class TestCommand implements Command {
    @CommandLine.Parameters(
            paramLabel = "[PATH] FILTER",
            description = "The package or script, if not the one around here; then any filters.")
    private List<String> words = new ArrayList<>();

    @CommandLine.Option(
            names = {"-k", "--filter"},
            paramLabel = "TEXT",
            description = "Run only the tests with this in their class, method or display name; * is any text.")
    private List<String> filters = new ArrayList<>();

    @CommandLine.Option(
            names = {"--junit-xml", "--xml"},
            paramLabel = "FILE",
            description = "Also write the results for a CI server.")
    private @Nullable Path xml;

    @CommandLine.Option(names = "--json", description = "Report as JSON.")
    private boolean json;

    @Override
    public int run(Invocation invocation) {
        Path here = invocation.terminal().workingDirectory();
        List<String> all = new ArrayList<>(words);
        Project project =
                invocation.project(!all.isEmpty() && isPath(all.getFirst(), here) ? Path.of(all.removeFirst()) : null);
        Gate.pass(invocation, project);
        all.addAll(filters);
        String format = json ? "json" : invocation.terminal().outStyle().colour() ? "colour" : "plain";
        Plan plan =
                new TestRun(here, format, xml == null ? null : here.resolve(xml)).plan(project, invocation.builder());
        return new Starter(invocation).startIn(project.script().isPresent() ? here : project.root(), plan, all);
    }

    private static boolean isPath(String word, Path here) {
        return word.contains("/")
                || word.endsWith(".delta")
                || word.endsWith(".java")
                || Files.exists(here.resolve(word));
    }
}
