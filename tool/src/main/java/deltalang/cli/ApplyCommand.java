package deltalang.cli;

import deltalang.compiler.Program;
import deltalang.project.Location;
import deltalang.refactor.Engine;
import deltalang.refactor.Outcome;
import deltalang.rewrite.FileChange;
import deltalang.store.ProjectLock;
import deltalang.store.Transaction;
import deltalang.syntax.Statement;
import picocli.CommandLine;

@CommandLine.Command(description = "Carry statements out.", footer = "delta apply 'renamed sum to add'")
final class ApplyCommand implements Command {
    @CommandLine.Parameters(paramLabel = "STATEMENT", arity = "1", description = "What to do.")
    String statement = "";

    @Override
    public int run(Invocation invocation) {
        Location location = invocation.location(null);
        try (var _ = ProjectLock.take(invocation.cacheDirectory(), location.file())) {
            Program before = invocation.program(invocation.project(), true);
            Outcome outcome =
                    Engine.apply(before, Statement.parse(statement).claim()).orRefuse();
            Transaction transaction = new Transaction(location.file());
            FileChange.addTo(
                    transaction, location.root(), FileChange.between(before, outcome.program(), outcome.oldPaths()));
            transaction.commit();
            invocation.report(outcome.warnings());
        }
        return DONE;
    }
}
