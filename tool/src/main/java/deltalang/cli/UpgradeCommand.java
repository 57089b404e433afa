package deltalang.cli;

import deltalang.compiler.Program;
import deltalang.deps.Dependencies;
import deltalang.project.Dependency.Library;
import deltalang.project.TextFiles;
import deltalang.syntax.Reason;
import deltalang.text.Source;
import deltalang.upgrade.Outlook;
import deltalang.upgrade.Told;
import deltalang.upgrade.Upgrade;
import deltalang.upgrade.Wish;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        description = "Move a dependency to a newer version, and the code with it.",
        footer = "delta upgrade commons-lang:commons-lang --to org.apache.commons:commons-lang3")
final class UpgradeCommand implements Command {
    @Parameters(
            arity = "0..1",
            paramLabel = "GROUP:ARTIFACT[:VERSION]",
            description = "With no version: the newest stable one. With no library: list what could be upgraded.")
    private @Nullable String library = null;

    @Option(names = "--to", paramLabel = "GROUP:ARTIFACT[:VERSION]", description = "Follow it to other coordinates.")
    private @Nullable String to = null;

    @Option(names = "--with", paramLabel = "FILE", description = "Your own statements about what the library changed.")
    private List<Path> with = new ArrayList<>();

    @Option(names = "--partial", description = "Write what can be rewritten, even if sites are left for you.")
    private boolean partial = false;

    @Option(names = "--allow-needs", description = "Accept replacements that give your code a new need.")
    private boolean allowNeeds = false;

    @Option(
            names = {"-m", "--message"},
            paramLabel = "REASON",
            description = "Your reason, to stand before the library's.")
    private @Nullable String message = null;

    @Option(names = "--dry-run", description = "Show the diff, and write nothing.")
    private boolean dryRun = false;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json = false;

    @Override
    public int run(Invocation invocation) {
        UpgradePrinter printer = new UpgradePrinter(invocation, json);
        Function<Dependencies, Program> build =
                dependencies -> invocation.builder().program(dependencies);
        if (library == null) {
            if (to != null || !with.isEmpty() || partial || allowNeeds || message != null) {
                throw new WrongUsage("upgrade", "name the library to upgrade, as GROUP:ARTIFACT[:VERSION]");
            }
            printer.outlooks(Tracked.with(
                    invocation,
                    null,
                    tracker -> Outlook.of(tracker.project(), build, problem -> invocation.report(List.of(problem)))));
            return DONE;
        }

        Wish wish = wish(invocation, library);
        Reason reason = message == null ? null : Reason.given(null, message, null);
        return Tracked.with(invocation, null, tracker -> {
            Upgrade upgrade = new Upgrade(tracker.project(), build, wish);
            boolean waits = !upgrade.needs().isEmpty() && !allowNeeds;
            boolean held = waits || (!upgrade.left().isEmpty() && !partial);
            boolean writes = !held && !dryRun && !upgrade.isDone();
            if (writes) {
                upgrade.commit(tracker, reason);
            }
            printer.result(upgrade, writes, dryRun || waits);
            printer.problems(upgrade, writes, partial, allowNeeds);
            return held ? REFUSED : DONE;
        });
    }

    private Wish wish(Invocation invocation, String asked) {
        Library from = asked.contains(":") ? parse(asked) : null;
        Library target = to == null ? from : parse(to);
        List<Source> files = with.stream()
                .map(path ->
                        invocation.terminal().workingDirectory().resolve(path).normalize())
                .map(file -> TextFiles.decodeUnicode(file.toString(), TextFiles.bytes(file, file.toString())))
                .toList();
        return new Wish(
                from == null ? asked : from.name(),
                to == null || target == null ? "" : target.name(),
                target == null ? "" : target.version(),
                Told.read(files),
                allowNeeds);
    }

    private static Library parse(String text) {
        Library library = Library.parse(text, null);
        if (library == null || !library.classifier().isEmpty()) {
            throw new WrongUsage("upgrade", "`" + text + "` is not of the form GROUP:ARTIFACT[:VERSION]");
        }
        return library;
    }
}
