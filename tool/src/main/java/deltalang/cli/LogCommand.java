package deltalang.cli;

import deltalang.cli.RecordPrinter.Item;
import deltalang.history.History;
import deltalang.syntax.Reason;
import deltalang.syntax.UnitName;
import deltalang.tracking.Past;
import deltalang.tracking.Releases;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(description = "List the records, newest first.", footer = "delta log Cart --kind design")
final class LogCommand implements Command {
    private static final int MOST_STATEMENTS = 20;

    @Parameters(
            arity = "0..1",
            paramLabel = "UNIT",
            description = "Only what touched this unit, or anything inside it.")
    private @Nullable String unit = null;

    @Option(names = "--kind", paramLabel = "KIND", description = "Only reasons of this kind.")
    private @Nullable String kind = null;

    @Option(names = "--all", description = "Show every statement of a long record.")
    private boolean all = false;

    @Option(names = "--changelog", description = "Write release notes from the reasons, in Markdown.")
    private boolean changelog = false;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json = false;

    @Override
    public int run(Invocation invocation) {
        Reason.Kind wanted = Tracked.kind("log", kind);
        UnitName name = unit == null ? null : Tracked.unit(unit);
        // Printed once the project is free again: a pager may take its time.
        Runnable printing = Tracked.with(invocation, null, tracker -> {
            Stream<Item> found = name == null
                    ? tracker.history().records().reversed().stream().map(Item::whole)
                    : new Past(tracker).of(name, true).stream().map(Item::of);
            List<Item> items = found.map(item -> item.ofKind(wanted))
                    .filter(item -> !item.lines().isEmpty())
                    .toList();
            History history = tracker.history();
            List<Releases.Filed> releases = new Releases(tracker.project()).all();
            return () -> print(invocation.terminal(), history, releases, items);
        });
        printing.run();
        return DONE;
    }

    private void print(Terminal terminal, History history, List<Releases.Filed> releases, List<Item> items) {
        int most = all ? Integer.MAX_VALUE : MOST_STATEMENTS;
        if (changelog && json) {
            new Changelog(history, releases, items).json().print(terminal.out());
        } else if (changelog) {
            new Changelog(history, releases, items).print(terminal.out(), most);
        } else if (json) {
            RecordPrinter.json(terminal, Item.marked(items, releases));
        } else if (items.isEmpty()) {
            terminal.out().println("No records.");
        } else {
            RecordPrinter.text(terminal, Item.marked(items, releases), most);
        }
    }
}
