package deltalang.cli;

import deltalang.syntax.UnitName;
import deltalang.tracking.Past;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        description = "Print a unit's text, now or as it was at a record or a release.",
        footer = "delta show Cart.total@3f2a91c0")
final class ShowCommand implements Command {
    @Parameters(
            paramLabel = "UNIT[@POINT]",
            description = "The unit by any name that it has had, and a record's id or a version.")
    private String argument = "";

    @Option(names = "--json", description = "Print JSON.")
    private boolean json = false;

    @Override
    public int run(Invocation invocation) {
        int at = argument.lastIndexOf('@');
        boolean hasPoint = at > Math.max(0, argument.lastIndexOf('"'));
        UnitName name = Tracked.unit(hasPoint ? argument.substring(0, at) : argument);
        Past.Shown shown = Tracked.with(
                invocation,
                null,
                tracker -> new Past(tracker).show(name, hasPoint ? argument.substring(at + 1) : null));
        PrintWriter out = invocation.terminal().out();
        if (json) {
            new Json()
                    .put("unit", shown.unit().id().fullName())
                    .put("kind", shown.unit().kind().label())
                    .put("file", shown.unit().file())
                    .put("text", shown.text())
                    .print(out);
        } else {
            shown.text().lines().map(Style::plain).forEach(out::println);
        }
        return DONE;
    }
}
