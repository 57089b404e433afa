package deltalang.upgrade;

import deltalang.compiler.Program;
import deltalang.deps.Dependencies;
import deltalang.deps.Repinning;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.problem.Severity;
import deltalang.project.Dependency.Library;
import deltalang.project.Project;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A dependency that has a newer version, and what following it would cost.
 *
 * @param upgrade null if it could not be worked out
 * @param trouble why not
 */
public record Outlook(
        Library current, String newest, @Nullable Upgrade upgrade, String trouble) {
    /** Tries each in memory. A library whose versions cannot be listed is reported, and does not hold up the others. */
    public static List<Outlook> of(Project project, Function<Dependencies, Program> build, Consumer<Problem> warn) {
        List<Outlook> all = new ArrayList<>();
        try (Repinning repinning = new Repinning(project)) {
            for (Library declared : repinning.declared()) {
                Library current = declared.withVersion(repinning.versionOf(declared));
                try {
                    String newest = repinning.newest(declared, current.version());
                    if (!current.version().isEmpty() && Repinning.isNewer(newest, current.version())) {
                        all.add(tried(project, build, current, newest));
                    }
                } catch (Refusal refusal) {
                    refusal.problems().forEach(problem -> warn.accept(problem.as(Severity.WARNING)));
                }
            }
        }
        return all;
    }

    private static Outlook tried(
            Project project, Function<Dependencies, Program> build, Library current, String newest) {
        try {
            return new Outlook(
                    current,
                    newest,
                    new Upgrade(project, build, new Wish(current.name(), "", newest, Told.NOTHING, false)),
                    "");
        } catch (Refusal refusal) {
            return new Outlook(
                    current, newest, null, refusal.problems().getLast().message());
        }
    }
}
