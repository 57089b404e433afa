package deltalang.changes;

import deltalang.problem.Place;
import deltalang.syntax.Statement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement to check.
 *
 * @param written what {@code apply} wrote for it; empty if a person made the change
 */
public record Given(Statement statement, @Nullable Place place, List<Written> written) {
    public Given(Statement statement, @Nullable Place place) {
        this(statement, place, List.of());
    }

    public boolean isApplied() {
        return !written.isEmpty();
    }
}
