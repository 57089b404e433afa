package deltalang.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The commands for making packages and managing their dependencies. Only the one that is asked for gets loaded. */
final class ProjectCommands {
    static final List<String> NAMES = List.of();

    private ProjectCommands() {}

    static @Nullable Command named(String name) {
        return switch (name) {
            default -> null;
        };
    }
}
