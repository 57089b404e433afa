package deltalang.project;

import deltalang.syntax.Edition;
import java.util.Optional;

/** Finds the edition for a Java version that another tool's file names. */
public final class Editions {
    private Editions() {}

    /** The oldest edition that has all of {@code 1.8}, {@code 16} or {@code 21.0.2}. */
    public static Optional<Edition> covering(String version) {
        String major = version.startsWith("1.") ? version.substring(2) : version;
        int dot = major.indexOf('.');
        try {
            int release = Integer.parseInt(dot < 0 ? major : major.substring(0, dot));
            for (Edition edition : Edition.values()) {
                if (edition.atLeast(release)) {
                    return Optional.of(edition);
                }
            }
            return Optional.empty();
        } catch (NumberFormatException _) {
            return Optional.empty();
        }
    }
}
