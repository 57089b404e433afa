package deltalang.refactor.body;

import deltalang.problem.Problem;
import deltalang.refactor.Engine;
import deltalang.refactor.RefactorCode;
import deltalang.syntax.Claim;
import java.util.List;
import java.util.Set;

/** The refactorings that move code: extract, inline, merge, replace and move. */
public final class BodyRefactorings {
    private BodyRefactorings() {}

    /** The steps that carry a claim out. {@code names} are the simple names in it. */
    public static List<Engine.Step> steps(Claim claim, Set<String> names) {
        return List.of(new Engine.Step(
                _ -> {
                    throw Problem.error(RefactorCode.WRITTEN_BY_HAND, claim).refusal();
                },
                names,
                false));
    }
}
