package deltalang.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The commands for running and testing programs. Only the one that is asked for gets loaded. */
final class RunCommands {
    static final List<String> NAMES =
            List.of("run", "test", "repl", "lsp", "export", "cache", "completions", "explain");

    private RunCommands() {}

    static @Nullable Command named(String name) {
        return switch (name) {
            case "run" -> new RunCommand();
            case "test" -> new TestCommand();
            case "repl" -> new ReplCommand();
            case "lsp" -> new LspCommand();
            case "export" -> new ExportCommand();
            case "cache" -> new CacheCommand();
            case "completions" -> new CompletionsCommand();
            case "explain" -> new ExplainCommand();
            default -> null;
        };
    }
}
