package deltalang.upgrade;

import deltalang.project.Dependency.Library;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One artifact's way from an old version to a new one.
 *
 * @param oldJar null if it cannot be had, and the new jar must tell what it held
 */
public record Hop(Library from, @Nullable Path oldJar, Library to, Path newJar) {
    @Override
    public String toString() {
        return from.name() + " " + from.version() + " to " + (from.name().equals(to.name()) ? "" : to.name() + " ")
                + to.version();
    }
}
