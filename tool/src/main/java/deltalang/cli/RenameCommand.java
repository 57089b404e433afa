package deltalang.cli;

import deltalang.syntax.Claim;
import deltalang.syntax.Statement;
import deltalang.syntax.UnitName;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        description = "Rename a function, field, type or package.",
        footer = "delta rename Cart.calc total")
final class RenameCommand implements Command {
    @Parameters(index = "0", paramLabel = "UNIT", description = "What to rename.")
    private String unit = "";

    @Parameters(index = "1", paramLabel = "NAME", description = "Its new name.")
    private String name = "";

    @Mixin
    private Applying applying = new Applying();

    @Override
    public int run(Invocation invocation) {
        Statement statement = new Statement(new Claim.Renamed(UnitName.parse(unit), name), null);
        return applying.run(invocation, null, (_, _) -> List.of(statement));
    }
}
