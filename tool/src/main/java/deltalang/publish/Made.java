package deltalang.publish;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a build or a publish came to.
 *
 * @param library null for a jar that has no name and version, and so no past
 * @param files what was written, or would be: a jar, or paths within a repository
 * @param recorded the history's new files, from the project's root
 */
public record Made(
        @Nullable Coordinates library, @Nullable Assembly assembly, List<String> files, List<String> recorded) {}
