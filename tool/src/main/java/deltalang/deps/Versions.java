package deltalang.deps;

import deltalang.project.Dependency.Library;
import java.util.List;
import java.util.Optional;
import org.apache.maven.artifact.versioning.ComparableVersion;

/** Compares versions as Maven does. */
final class Versions {
    private static final String UNSTABLE =
            "(?i).*(?<![a-z])(alpha|beta|rc|cr|milestone|snapshot|preview|pre|ea|dev|nightly|[abm](?=\\d))(?![a-z]).*";

    private Versions() {}

    /** Whether it is the higher version, or the same one needed by more than the tests. */
    static boolean outranks(Library library, Library other) {
        if (library.version().equals(other.version())) {
            return List.of("compile", "runtime").contains(library.scope());
        }
        return isNewer(library.version(), other.version());
    }

    static boolean isNewer(String version, String than) {
        return new ComparableVersion(version).compareTo(new ComparableVersion(than)) > 0;
    }

    /** Some old libraries began with dates, which sort above every later version: those count only on their own. */
    static Optional<String> newestStable(List<String> oldestFirst) {
        List<String> stable = oldestFirst.reversed().stream()
                .filter(version -> !version.matches(UNSTABLE))
                .toList();
        return stable.stream()
                .filter(version -> !version.matches("\\d{8}.*"))
                .findFirst()
                .or(() -> stable.stream().findFirst());
    }
}
