package deltalang.cli;

import deltalang.cli.RecordPrinter.Item;
import deltalang.history.Lineage;
import deltalang.syntax.UnitName;
import deltalang.tracking.Past;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        description = "Give the reasons why a unit is as it is, through renames, moves and extractions.",
        footer = "delta why Cart.total")
final class WhyCommand implements Command {
    @Parameters(paramLabel = "UNIT", description = "A function, field or type, or a file's path.")
    private String unit = "";

    @Option(names = "--json", description = "Print JSON.")
    private boolean json = false;

    @Override
    public int run(Invocation invocation) {
        UnitName name = Tracked.unit(unit);
        List<Lineage.Step> steps = Tracked.with(invocation, null, tracker -> new Past(tracker).of(name, false));
        List<Item> items = steps.stream()
                .map(Item::of)
                .filter(item -> !item.lines().isEmpty())
                .toList();
        if (json) {
            RecordPrinter.json(invocation.terminal(), items);
        } else if (items.isEmpty()) {
            invocation.terminal().out().println(Style.plain(name + " is new since the last record."));
        } else {
            RecordPrinter.text(invocation.terminal(), items, Integer.MAX_VALUE);
        }
        return DONE;
    }
}
