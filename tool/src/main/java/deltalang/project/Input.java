package deltalang.project;

import deltalang.problem.Place;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A folder, file or glob that belongs to the project.
 *
 * @param pattern relative to the root, with forward slashes
 * @param target for resources, the name on the class path; a folder if it is empty or ends in a slash
 * @param excludes globs, relative to the root, for files that are neither compiled nor put on the class path
 * @param requiredAt where it was named, if it is an error for it not to exist
 */
public record Input(
        String pattern,
        Kind kind,
        boolean test,
        String target,
        List<String> excludes,
        @Nullable Place requiredAt) {
    public enum Kind {
        /** Code, with any other file as a resource. */
        SOURCES,
        /** Resources, whatever they are called. */
        RESOURCES,
        /** Code that a build wrote: it is compiled, and its changes need no reason. */
        GENERATED,
        /** A POM: its changes need a reason, and it is no resource. */
        BUILD
    }

    public Input(String pattern, Kind kind, boolean test) {
        this(pattern, kind, test, "", List.of(), null);
    }

    /** The part of the pattern before any wildcard: all that it names lies at or below this path. */
    public String fixedPart() {
        return Glob.isGlob(pattern) ? Glob.of(pattern).folder() : pattern;
    }

    Input optional() {
        return new Input(pattern, kind, test, target, excludes, null);
    }
}
