package deltalang.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The commands for explaining changes and reading the history. Only the one that is asked for gets loaded. */
final class ExplainCommands {
    static final List<String> NAMES = List.of();

    private ExplainCommands() {}

    static @Nullable Command named(String name) {
        return switch (name) {
            default -> null;
        };
    }
}
