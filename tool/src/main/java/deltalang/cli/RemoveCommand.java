package deltalang.cli;

import deltalang.deps.Declarations;
import deltalang.deps.Update;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

@CommandLine.Command(description = "Remove a dependency.", footer = "delta remove guava")
final class RemoveCommand implements Command {
    @Parameters(arity = "1..*", paramLabel = "[GROUP:]ARTIFACT", description = "As the manifest names it.")
    private List<String> names = new ArrayList<>();

    @Override
    public int run(Invocation invocation) {
        Update update = Update.apply(
                invocation.location(null), invocation.host(), project -> Declarations.remove(project, names));
        update.subjects().forEach(removed -> invocation.terminal().out().println("Removed " + Style.plain(removed)));
        return DONE;
    }
}
