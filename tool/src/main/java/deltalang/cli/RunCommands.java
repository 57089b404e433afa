package deltalang.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The commands for running and testing programs. Only the one that is asked for gets loaded. */
final class RunCommands {
    static final List<String> NAMES = List.of();

    private RunCommands() {}

    static @Nullable Command named(String name) {
        return switch (name) {
            default -> null;
        };
    }
}
