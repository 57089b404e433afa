package deltalang.workspace;

import deltalang.problem.Problem;
import deltalang.rewrite.FileChange;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Edits for the editor to make. Nothing has been written.
 *
 * @param moves of files that are not code, from their old places to their new
 * @param pending the statement that is left for the change. Without it the change only lacks its reason.
 */
public record Proposal(
        String title,
        List<FileChange> changes,
        Map<Path, Path> moves,
        Optional<FileChange> pending,
        List<Problem> warnings) {
    static Proposal of(String title, List<FileChange> changes, List<Problem> warnings) {
        return new Proposal(title, changes, Map.of(), Optional.empty(), warnings);
    }
}
