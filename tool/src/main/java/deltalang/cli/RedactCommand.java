package deltalang.cli;

import deltalang.syntax.UnitName;
import deltalang.text.Words;
import deltalang.tracking.Redaction;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        description = "Drop the stored texts of a unit that once held a secret.",
        footer = "delta redact Config.TOKEN")
final class RedactCommand implements Command {
    @Parameters(paramLabel = "UNIT", description = "The unit by any name that it has had.")
    private String unit = "";

    @Override
    public int run(Invocation invocation) {
        UnitName name = Tracked.unit(unit);
        int records = Tracked.with(invocation, null, tracker -> Redaction.of(tracker, name));
        invocation
                .terminal()
                .out()
                .println(Style.plain(
                        records == 0
                                ? "The history holds no text of " + name + "."
                                : "Dropped the texts of " + name + " from " + Words.count(records, "record")
                                        + ". Version control keeps its own copies: change the secret too."));
        return DONE;
    }
}
