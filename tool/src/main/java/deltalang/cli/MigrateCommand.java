package deltalang.cli;

import deltalang.problem.Refusal;
import deltalang.project.Project;
import deltalang.run.Migration;
import deltalang.syntax.UnitName;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        description = "Bring stored JSON and JSON Lines files to today's shape.",
        footer = {"delta migrate Order orders.jsonl", "delta migrate Order --from 0bf625a8 --dry-run export.json"})
final class MigrateCommand implements Command {
    @Parameters(index = "0", paramLabel = "TYPE", description = "The record, or sealed interface, that the files hold.")
    private String type = "";

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "FILE", description = "All are rewritten, or none.")
    private List<String> files = List.of();

    @Option(names = "--from", paramLabel = "POINT", description = "Data with no stamp has the shape of this point.")
    private @Nullable String from = null;

    @Option(names = "--dry-run", description = "Read and replay everything, and write nothing.")
    private boolean dryRun = false;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json = false;

    @Override
    public int run(Invocation invocation) {
        Migration migration;
        try {
            Project project = invocation.project();
            Gate.pass(invocation, project);
            migration = Migration.of(project, invocation.builder(), UnitName.parse(type), from);
        } catch (Refusal refusal) {
            if (!json) {
                throw refusal;
            }
            ProblemFormats.json(invocation, refusal.problems());
            return REFUSED;
        }
        boolean draws = invocation.host().downloads() instanceof Progress;
        List<String> arguments = new ArrayList<>(migration.arguments());
        arguments.add((dryRun ? "dry-run" : "") + (json ? ",json" : "") + (draws ? ",progress" : ""));
        arguments.addAll(files);
        return new Starter(invocation).startIn(invocation.terminal().workingDirectory(), migration.plan(), arguments);
    }
}
