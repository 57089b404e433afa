package deltalang.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The commands for carrying changes out. Only the one that is asked for gets loaded. */
final class ChangeCommands {
    static final List<String> NAMES =
            List.of("apply", "undo", "extract", "rename", "impact", "needs", "split", "join", "migrate");

    private ChangeCommands() {}

    static @Nullable Command named(String name) {
        return switch (name) {
            case "apply" -> new ApplyCommand();
            case "undo" -> new UndoCommand();
            case "extract" -> new ExtractCommand();
            case "rename" -> new RenameCommand();
            case "impact" -> new ImpactCommand();
            case "split" -> new SplitCommand();
            case "join" -> new JoinCommand();
            case "needs" -> new NeedsCommand();
            case "migrate" -> new MigrateCommand();
            default -> null;
        };
    }
}
