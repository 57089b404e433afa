package deltalang.cli;

import deltalang.problem.Problem;
import deltalang.text.Spelling;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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
        if (name.equals(".") || name.equals("..")) {
            throw new WrongUsage(
                    Problem.error(CliCode.UNKNOWN_COMMAND, name, "Did you mean `delta run " + name + "`?"));
        }
        String first = Optional.ofNullable(elsewhere(name))
                .or(() -> Spelling.nearest(name, names()))
                .map(nearest -> "Did you mean `delta " + nearest + "`?")
                .orElse("`delta --help` lists the commands.");
        throw new WrongUsage(Problem.error(
                CliCode.UNKNOWN_COMMAND, name, first + " To run a script of that name, say `delta ./" + name + "`."));
    }

    /** Delta's word for what git, Maven and other tools call so. */
    private static @Nullable String elsewhere(String name) {
        return switch (name) {
            case "commit" -> "record";
            case "blame" -> "why";
            case "history" -> "log";
            case "compile", "verify" -> "check";
            case "package", "jar" -> "build";
            case "deploy", "release" -> "publish";
            case "install" -> "add";
            case "uninstall", "rm" -> "remove";
            case "update", "outdated" -> "upgrade";
            case "deps", "dependencies" -> "tree";
            case "refactor", "move", "inline" -> "apply";
            case "clean" -> "cache clean";
            default -> null;
        };
    }
}
