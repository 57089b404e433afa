package deltalang.cli;

import deltalang.cli.RecordPrinter.Item;
import deltalang.history.Entry;
import deltalang.history.History;
import deltalang.history.Lineage;
import deltalang.page.HistoryPage;
import deltalang.project.Project;
import deltalang.syntax.Reason;
import deltalang.syntax.UnitName;
import deltalang.tracking.Past;
import deltalang.tracking.Releases;
import deltalang.tracking.Tracker;
import deltalang.units.UnitId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        description = "List the records, newest first.",
        footer = {"delta log Cart --kind design", "delta log --html >history.html"})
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

    @Option(names = "--html", description = "Write one web page: the timeline, and each unit's reasons and diffs.")
    private boolean html = false;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json = false;

    @Override
    public int run(Invocation invocation) {
        Reason.Kind wanted = Tracked.kind("log", kind);
        UnitName name = unit == null ? null : Tracked.unit(unit);
        if (html) {
            if (json || changelog) {
                throw new WrongUsage("log", "`--html` goes with neither `--json` nor `--changelog`");
            }
            String page = Tracked.with(invocation, null, tracker -> page(tracker, name, wanted));
            invocation.terminal().out().print(page);
            return DONE;
        }
        // Printed once the project is free again: a pager may take its time.
        Runnable printing = Tracked.with(invocation, null, tracker -> {
            Stream<Item> found = name == null
                    ? tracker.history().records().reversed().stream().map(Item::whole)
                    : new Past(tracker).of(name, true).stream().map(Item::of);
            List<Item> items = found.map(item -> item.ofKind(wanted))
                    .filter(item -> !item.lines().isEmpty())
                    .toList();
            History history = tracker.history();
            Releases releases = new Releases(tracker.project());
            return () -> print(invocation.terminal(), history, releases, items);
        });
        printing.run();
        return DONE;
    }

    private static String page(Tracker tracker, @Nullable UnitName name, Reason.@Nullable Kind wanted) {
        Map<String, Set<UnitId>> touched = new HashMap<>();
        if (name != null) {
            for (Lineage.Step step : new Past(tracker).of(name, true)) {
                touched.put(
                        step.record().id(),
                        Stream.concat(step.own().stream(), step.inherited().stream())
                                .map(Entry::id)
                                .collect(Collectors.toSet()));
            }
        }
        Project project = tracker.project();
        String title = project.manifest()
                .name()
                .orElse(String.valueOf(project.script().orElse(project.root()).getFileName()));
        return new HistoryPage(
                        tracker.history(),
                        new Releases(project)::at,
                        (record, entry) -> name == null
                                || touched.getOrDefault(record.id(), Set.of()).contains(entry.id()),
                        reason -> wanted == null || reason.kind() == wanted)
                .render(name == null ? title : name + " in " + title);
    }

    private void print(Terminal terminal, History history, Releases releases, List<Item> items) {
        int most = all ? Integer.MAX_VALUE : MOST_STATEMENTS;
        if (changelog && json) {
            new Changelog(history, releases.all(), items).json().print(terminal.out());
        } else if (changelog) {
            new Changelog(history, releases.all(), items).print(terminal.out(), most);
        } else if (json) {
            RecordPrinter.json(terminal, Item.marked(items, releases));
        } else if (items.isEmpty()) {
            terminal.out().println("No records.");
        } else {
            RecordPrinter.text(terminal, Item.marked(items, releases), most);
        }
    }
}
