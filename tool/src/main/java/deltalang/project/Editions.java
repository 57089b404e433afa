package deltalang.project;

import deltalang.syntax.Edition;
import java.util.Optional;
import java.util.OptionalInt;

/** Finds the edition for a Java version that another tool's file names. */
public final class Editions {
    private Editions() {}

    /** The oldest edition that has all of {@code 1.8}, {@code 16} or {@code 21.0.2}. */
    public static Optional<Edition> covering(String version) {
        OptionalInt release = releaseOf(version);
        for (Edition edition : Edition.values()) {
            if (release.isPresent() && edition.atLeast(release.getAsInt())) {
                return Optional.of(edition);
            }
        }
        return Optional.empty();
    }

    /** The number of the release: 8 for {@code 1.8}. */
    public static OptionalInt releaseOf(String version) {
        String major = version.startsWith("1.") ? version.substring(2) : version;
        int dot = major.indexOf('.');
        try {
            return OptionalInt.of(Integer.parseInt(dot < 0 ? major : major.substring(0, dot)));
        } catch (NumberFormatException _) {
            return OptionalInt.empty();
        }
    }
}
