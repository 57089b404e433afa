package deltalang.refactor;

import deltalang.compiler.Program;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import java.util.List;
import java.util.Map;

/**
 * What a change comes to.
 *
 * @param program the code afterwards; of no use if there are obstacles
 * @param oldPaths for each file that was moved, by its new path, the path that it had
 * @param newNames for each type and package whose qualified name changed, the new one
 * @param obstacles why the manual sites need a person
 */
public record Outcome(
        Program program,
        Map<String, String> oldPaths,
        Map<String, String> newNames,
        List<Site> sites,
        List<Problem> obstacles,
        List<Problem> warnings) {
    /** Itself, or a refusal that lists the obstacles. */
    public Outcome orRefuse() {
        Refusal.ifAnyError(obstacles);
        return this;
    }
}
