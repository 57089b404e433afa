package deltalang.cli;

import deltalang.project.maven.Deployment;
import deltalang.publish.Made;
import deltalang.publish.Publisher;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        description = "Release a library to a Maven repository, and record its version in the history.",
        footer = "delta publish --to ../repo --dry-run")
final class PublishCommand implements Command {
    @Parameters(arity = "0..1", paramLabel = "PATH", description = "The package or script.")
    private @Nullable Path path = null;

    @Option(
            names = "--to",
            required = true,
            paramLabel = "REPO",
            description =
                    "A folder, a URL, a name under [repositories], or ID::URL to pick a server in Maven's settings.")
    private String to = "";

    @Option(names = "--dry-run", description = "Check everything and say the level, but write nothing.")
    private boolean dryRun = false;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json = false;

    @Override
    public int run(Invocation invocation) {
        Made made = Tracked.with(invocation, path, tracker -> {
            try {
                return new Publisher(tracker, invocation.builder(), invocation::report)
                        .publish(to, invocation.terminal().workingDirectory(), dryRun);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        Made told = dryRun ? new Made(made.library(), made.assembly(), made.files(), List.of()) : made;
        MadePrinter printer = new MadePrinter(invocation, told);
        if (json) {
            printer.json()
                    .put("published", !dryRun)
                    .put("files", made.files())
                    .print(invocation.terminal().out());
        } else {
            printer.text(
                    (dryRun ? "Would publish " : "Published ") + made.library() + " to " + Deployment.withoutLogin(to),
                    true);
        }
        return DONE;
    }
}
