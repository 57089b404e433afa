package deltalang.project;

import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The {@code [rules]} table, with {@code strict} already applied.
 *
 * @param reasonPattern must be found somewhere in every reason
 */
public record Rules(Level reasons, Level needs, Level boxed, Level functionPerFile, Optional<Pattern> reasonPattern) {
    public static final Rules DEFAULT = new Rules(Level.DENY, Level.ALLOW, Level.ALLOW, Level.ALLOW, Optional.empty());

    public enum Level {
        ALLOW,
        WARN,
        DENY
    }
}
