package deltalang.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The commands for explaining changes and reading the history. Only the one that is asked for gets loaded. */
final class ExplainCommands {
    static final List<String> NAMES =
            List.of("status", "check", "begin", "record", "why", "log", "show", "diff", "revert", "redact");

    private ExplainCommands() {}

    static @Nullable Command named(String name) {
        return switch (name) {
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
            default -> null;
        };
    }
}
