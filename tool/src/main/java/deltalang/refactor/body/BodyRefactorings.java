package deltalang.refactor.body;

import deltalang.problem.Problem;
import deltalang.refactor.ClauseSteps;
import deltalang.refactor.Engine;
import deltalang.refactor.RefactorCode;
import deltalang.refactor.Refactoring;
import deltalang.refactor.body.move.Move;
import deltalang.syntax.Claim;
import deltalang.syntax.UnitName;
import java.util.List;
import java.util.Set;

/** The refactorings that move code: extract, inline, merge, replace and move. */
public final class BodyRefactorings {
    private BodyRefactorings() {}

    /** The steps that carry a claim out. {@code names} are the simple names in it. */
    public static List<Engine.Step> steps(Claim claim, Set<String> names) {
        return List.of(step(claim, names));
    }

    private static Engine.Step step(Claim claim, Set<String> names) {
        Refactoring refactoring = switch (claim) {
            case Claim.Extracted extracted ->
                plan -> {
                    Extract.plan(plan, extracted);
                    ClauseSteps.giveToNew(plan, extracted.subject());
                };
            case Claim.Inlined inlined -> plan -> Inline.plan(plan, inlined.subject(), step(claim, names));
            case Claim.Removed(UnitName subject, String replacement)
            when replacement != null ->
                new Replace(subject, replacement, false, names).step().refactoring();
            case Claim.Deprecated(UnitName subject, String replacement)
            when replacement != null ->
                new Replace(subject, replacement, true, names).step().refactoring();
            case Claim.Deprecated deprecated -> plan -> Deprecation.plan(plan, deprecated.subject());
            case Claim.Moved moved -> plan -> Move.plan(plan, moved, step(claim, names));
            case Claim.Merged merged -> plan -> Merge.plan(plan, merged, step(claim, names));
            default -> throw Problem.error(RefactorCode.WRITTEN_BY_HAND, claim).refusal();
        };
        return new Engine.Step(refactoring, names, false);
    }
}
