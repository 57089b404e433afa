package deltalang.api;

import deltalang.refactor.Impact.Level;
import java.util.Collection;
import java.util.Comparator;

/**
 * One way in which two APIs differ. The class files know nothing of statements, so its level is never {@code point}.
 *
 * @param subject a type's or member's full name
 * @param what the rest of a sentence about it
 */
public record Difference(Level level, String subject, String what) {
    public static Level levelOf(Collection<Difference> differences) {
        return differences.stream()
                .map(Difference::level)
                .max(Comparator.naturalOrder())
                .orElse(Level.NONE);
    }

    public boolean breaks() {
        return level == Level.BREAKING;
    }

    @Override
    public String toString() {
        return subject + " " + what;
    }
}
