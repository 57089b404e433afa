package deltalang.deps;

import deltalang.problem.Problem;
import deltalang.text.Source;
import java.util.List;

/**
 * An edit to a project's dependencies that has been checked and not yet written.
 *
 * @param files the new texts of the manifest and the lock
 * @param subjects what was added, removed or pinned
 */
public record Update(List<Source> files, List<String> subjects, List<Problem> warnings) {}
