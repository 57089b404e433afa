package deltalang.cli;

import deltalang.changes.Change;
import deltalang.changes.Review;
import deltalang.text.Words;
import deltalang.tracking.Comparison;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        description = "Say what changed between two versions, as statements.",
        footer = "delta diff lib-1.0-sources.jar lib-2.0-sources.jar")
final class DiffCommand implements Command {
    private static final int MOST_WITH_TEXTS = 100;

    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "OLD",
            description =
                    "A version, a record's id, a git revision, a folder, a source file or a source jar; by default the last record.")
    private @Nullable String old = null;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "NEW",
            description = "Likewise; by default the code as it is.")
    private @Nullable String now = null;

    @Option(names = "--text", description = "Show each unit's edits. That is the default up to 100 changes.")
    private boolean text = false;

    @Option(
            names = "--brief",
            description = "Show only the statements, with edits to bodies and comments folded together.")
    private boolean brief = false;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json = false;

    @Override
    public int run(Invocation invocation) {
        Terminal terminal = invocation.terminal();
        Review review =
                new Comparison(terminal.workingDirectory(), invocation.host(), invocation::project).between(old, now);
        List<Change> changes = review.changes();
        Gained gained = Gained.in(review, invocation);
        if (json) {
            ChangePrinter.json(changes, change -> change.statement().reason(), gained)
                    .print(terminal.out());
            return DONE;
        }
        boolean withTexts = text || (!brief && changes.size() <= MOST_WITH_TEXTS);
        Map<String, List<Change>> byFile = new LinkedHashMap<>();
        changes.forEach(change -> byFile.computeIfAbsent(change.main().latest().file(), _ -> new ArrayList<>())
                .add(change));
        PrintWriter out = terminal.out();
        byFile.forEach((file, ofFile) -> {
            out.println(terminal.outStyle().bold(file));
            if (withTexts) {
                printTexts(terminal, ofFile);
            } else {
                new ReleaseNotes(terminal).print(ofFile);
            }
        });
        gained.print(terminal);
        out.println(
                changes.isEmpty()
                        ? "No changes."
                        : summary(changes) + (withTexts || brief ? "" : " `--text` shows the edits."));
        return DONE;
    }

    private static void printTexts(Terminal terminal, List<Change> changes) {
        ChangePrinter printer = new ChangePrinter(terminal);
        for (Change change : changes) {
            printer.statement(change, change.statement().reason());
            printer.texts(change);
        }
    }

    private static String summary(List<Change> changes) {
        Map<String, Long> counts = changes.stream()
                .collect(Collectors.groupingBy(
                        change -> change.claim().verb(),
                        () -> new TreeMap<>(Comparator.comparingInt(ReleaseNotes.VERBS::indexOf)),
                        Collectors.counting()));
        return Words.count(changes.size(), "change") + ": "
                + counts.entrySet().stream()
                        .map(each -> each.getValue() + " " + each.getKey())
                        .collect(Collectors.joining(", "))
                + ".";
    }
}
