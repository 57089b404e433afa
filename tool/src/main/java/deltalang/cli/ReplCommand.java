package deltalang.cli;

import deltalang.problem.Refusal;
import deltalang.project.ProjectCode;
import deltalang.run.Plan;
import deltalang.run.Repl;
import deltalang.run.Scope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(
        description = "Try code at a prompt, with a package's or script's functions and libraries.",
        footer = {"delta repl", "delta repl report.delta"})
final class ReplCommand implements Command {
    @CommandLine.Parameters(arity = "0..1", paramLabel = "PATH", description = "The package or script to load.")
    private @Nullable Path path;

    @CommandLine.Option(names = "--dep", paramLabel = "G:A:V", description = "Load this library too.")
    private List<String> libraries = new ArrayList<>();

    @Override
    public int run(Invocation invocation) {
        Terminal terminal = invocation.terminal();
        Plan plan = Repl.plan(
                scope(invocation).with(libraries, invocation.host()),
                invocation.builder(),
                invocation.cache(),
                terminal.inIsTerminal() && terminal.outIsTerminal(),
                terminal.outStyle().colour());
        return new Starter(invocation).start(plan, List.of());
    }

    private Scope scope(Invocation invocation) {
        try {
            return Scope.of(invocation.project(path), invocation.builder(), true);
        } catch (Refusal refusal) {
            boolean named = path != null || invocation.target() != null;
            if (named || refusal.problems().getFirst().code() != ProjectCode.NO_PACKAGE) {
                throw refusal;
            }
            return Scope.EMPTY;
        }
    }
}
