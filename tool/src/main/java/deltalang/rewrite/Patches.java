package deltalang.rewrite;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.algorithm.myers.MyersDiffWithLinearSpace;
import com.github.difflib.patch.Patch;
import deltalang.text.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shows a rewrite without making it. */
public final class Patches {
    private static final int CONTEXT = 3;
    private static final int MOST_LINES = 20_000;

    private Patches() {}

    /** A unified diff, with the paths from the project's root. */
    public static List<String> of(FileChange change) {
        List<String> before = lines(change.before());
        String from =
                change.before() == null ? "/dev/null" : "a/" + change.before().path();
        String to = change.after() == null ? "/dev/null" : "b/" + change.after().path();
        List<String> after = lines(change.after());
        List<String> diff = UnifiedDiffUtils.generateUnifiedDiff(from, to, before, between(before, after), CONTEXT);
        return diff.isEmpty() ? List.of("--- " + from, "+++ " + to) : diff;
    }

    static Patch<String> between(List<String> before, List<String> after) {
        // The usual algorithm pairs old lines with new ones, but needs memory by the square of the difference.
        return before.size() + after.size() > MOST_LINES
                ? DiffUtils.diff(before, after, new MyersDiffWithLinearSpace<>())
                : DiffUtils.diff(before, after);
    }

    private static List<String> lines(@Nullable Source source) {
        return source == null ? List.of() : source.text().lines().toList();
    }
}
