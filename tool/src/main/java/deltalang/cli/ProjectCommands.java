package deltalang.cli;

import deltalang.project.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The commands for making packages and managing their dependencies. Only the one that is asked for gets loaded. */
final class ProjectCommands {
    static final List<String> NAMES =
            List.of("new", "init", "fix", "add", "remove", "tree", "lock", "upgrade", "hook", "build", "publish");

    private ProjectCommands() {}

    static @Nullable Command named(String name) {
        return switch (name) {
            case "new" -> new NewCommand();
            case "init" -> new InitCommand();
            case "fix" -> new FixCommand();
            case "add" -> new AddCommand();
            case "remove" -> new RemoveCommand();
            case "tree" -> new TreeCommand();
            case "lock" -> new LockCommand();
            case "upgrade" -> new UpgradeCommand();
            case "hook" -> new HookCommand();
            case "build" -> new BuildCommand();
            case "publish" -> new PublishCommand();
            default -> null;
        };
    }

    /** The folder that {@code -C} names, or else the working directory, for a command that needs no package there. */
    static Path folder(Invocation invocation) {
        Path named = invocation.target() == null ? Path.of("") : invocation.target();
        try {
            Path folder =
                    invocation.terminal().workingDirectory().resolve(named).toRealPath();
            if (!Files.isDirectory(folder)) {
                throw new WrongUsage("", "`-C " + named + "` must name a folder for this command");
            }
            return folder;
        } catch (IOException e) {
            throw TextFiles.unreadable(named.toString(), e);
        }
    }
}
