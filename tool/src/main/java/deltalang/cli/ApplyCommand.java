package deltalang.cli;

import deltalang.syntax.Statement;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        description = "Carry statements out.",
        footer = "delta apply 'changed sum, added int z = 0' -m \"three numbers\"")
final class ApplyCommand implements Command {
    @Parameters(
            paramLabel = "STATEMENT",
            description = "With none: those in the source that the code does not show yet.")
    private List<String> statements = List.of();

    @Mixin
    private Applying applying = new Applying();

    @Override
    public int run(Invocation invocation) {
        List<Statement> parsed = statements.stream().map(Statement::parse).toList();
        return applying.run(invocation, null, (_, _) -> parsed);
    }
}
