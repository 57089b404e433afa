package deltalang.cli;

import deltalang.project.Location;
import deltalang.project.Project;
import deltalang.store.ProjectLock;
import deltalang.syntax.Reason;
import deltalang.syntax.UnitName;
import deltalang.tracking.Tracker;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the commands about reasons share: their turn at the project, and the arguments that several of them take. */
final class Tracked {
    private Tracked() {}

    /** Reads the project only once no other command is writing to it, and keeps them out until the work is done. */
    static <T> T with(Invocation invocation, @Nullable Path path, Function<Tracker, T> work) {
        Location location = invocation.location(path);
        try (var _ = ProjectLock.take(invocation.cacheDirectory(), location.file())) {
            return work.apply(new Tracker(Project.at(location, invocation.host())));
        }
    }

    static Reason.@Nullable Kind kind(String command, @Nullable String word) {
        return word == null
                ? null
                : Reason.Kind.named(word)
                        .orElseThrow(() ->
                                new WrongUsage(command, "`" + word + "` is not requirement, design, code or test"));
    }

    /** A shell takes the quotes off a path, so here it needs none. */
    static UnitName unit(String argument) {
        boolean path = !argument.contains("\"")
                && (argument.contains("/") || argument.matches("frontmatter|delta\\.toml|pom\\.xml|.*\\.(delta|java)"));
        return path ? new UnitName.Files(argument) : UnitName.parse(argument);
    }
}
