package deltalang.cli;

import deltalang.problem.Problem;
import deltalang.text.Spelling;
import java.util.List;

/** Every command, in the groups that the help shows. */
final class Commands {
    record Group(String title, List<String> names) {}

    private Commands() {}

    static List<Group> groups() {
        return List.of(
                new Group("Run", RunCommands.NAMES),
                new Group("Explain", ExplainCommands.NAMES),
                new Group("Change", ChangeCommands.NAMES),
                new Group("Packages and dependencies", ProjectCommands.NAMES));
    }

    static List<String> names() {
        return groups().stream().flatMap(group -> group.names().stream()).toList();
    }

    static Command named(String name) {
        Command command = RunCommands.named(name);
        command = command != null ? command : ExplainCommands.named(name);
        command = command != null ? command : ChangeCommands.named(name);
        command = command != null ? command : ProjectCommands.named(name);
        if (command != null) {
            return command;
        }
        String first = Spelling.nearest(name, names())
                .map(nearest -> "Did you mean `delta " + nearest + "`?")
                .orElse("`delta --help` lists the commands.");
        throw new WrongUsage(Problem.error(
                CliCode.UNKNOWN_COMMAND, name, first + " To run a script of that name, say `delta ./" + name + "`."));
    }
}
