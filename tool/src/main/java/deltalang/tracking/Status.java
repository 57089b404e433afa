package deltalang.tracking;

import deltalang.changes.Change;
import deltalang.changes.Review;
import deltalang.problem.Problem;
import deltalang.syntax.Reason;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the code stands to its history.
 *
 * @param task the reason of the open task
 * @param problems what is wrong with the statements and reasons that were given, or why a file does not parse
 * @param whole false if a file does not parse, so that only the others were compared
 */
public record Status(
        boolean tracked, Review review, @Nullable Reason task, List<Problem> problems, boolean whole) {
    /** The reason that a change has so far, from its statement or from the open task. */
    public @Nullable Reason reasonFor(Change change) {
        return change.statement().orReason(task).reason();
    }

    /** The changes for which neither a statement nor a task speaks. */
    public List<Change> unexplained() {
        return task == null ? review.unexplained() : List.of();
    }
}
