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
                new Group("Run", List.of("run", "test", "repl", "new", "init")),
                new Group(
                        "Explain",
                        List.of(
                                "status", "check", "begin", "record", "why", "log", "show", "diff", "revert", "redact",
                                "hook")),
                new Group(
                        "Change",
                        List.of(
                                "apply", "undo", "extract", "rename", "impact", "needs", "fix", "split", "join",
                                "migrate")),
                new Group(
                        "Depend and ship",
                        List.of("add", "remove", "tree", "lock", "upgrade", "build", "export", "publish")),
                new Group("Tools", List.of("lsp", "explain", "cache", "completions")));
    }

    static List<String> names() {
        return groups().stream().flatMap(group -> group.names().stream()).toList();
    }

    /** A switch, so that only the one that is asked for gets loaded. */
    static Command named(String name) {
        return switch (name) {
            case "run" -> new RunCommand();
            case "test" -> new TestCommand();
            case "repl" -> new ReplCommand();
            case "new" -> new NewCommand();
            case "init" -> new InitCommand();
            case "status" -> new StatusCommand();
            case "check" -> new CheckCommand();
            case "begin" -> new BeginCommand();
            case "record" -> new RecordCommand();
            case "why" -> new WhyCommand();
            case "log" -> new LogCommand();
            case "show" -> new ShowCommand();
            case "diff" -> new DiffCommand();
            case "revert" -> new RevertCommand();
            case "redact" -> new RedactCommand();
            case "hook" -> new HookCommand();
            case "apply" -> new ApplyCommand();
            case "undo" -> new UndoCommand();
            case "extract" -> new ExtractCommand();
            case "rename" -> new RenameCommand();
            case "impact" -> new ImpactCommand();
            case "needs" -> new NeedsCommand();
            case "fix" -> new FixCommand();
            case "split" -> new SplitCommand();
            case "join" -> new JoinCommand();
            case "migrate" -> new MigrateCommand();
            case "add" -> new AddCommand();
            case "remove" -> new RemoveCommand();
            case "tree" -> new TreeCommand();
            case "lock" -> new LockCommand();
            case "upgrade" -> new UpgradeCommand();
            case "build" -> new BuildCommand();
            case "export" -> new ExportCommand();
            case "publish" -> new PublishCommand();
            case "lsp" -> new LspCommand();
            case "explain" -> new ExplainCommand();
            case "cache" -> new CacheCommand();
            case "completions" -> new CompletionsCommand();
            default -> throw unknown(name);
        };
    }

    private static WrongUsage unknown(String name) {
        if (name.equals(".") || name.equals("..")) {
            return new WrongUsage(
                    Problem.error(CliCode.UNKNOWN_COMMAND, name, "Did you mean `delta run " + name + "`?"));
        }
        String first = Optional.ofNullable(elsewhere(name))
                .or(() -> Spelling.nearest(name, names()))
                .map(nearest -> "Did you mean `delta " + nearest + "`?")
                .orElse("`delta --help` lists the commands.");
        return new WrongUsage(Problem.error(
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
