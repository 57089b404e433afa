package deltalang.refactor;

import deltalang.compiler.Program;
import deltalang.problem.Problem;
import deltalang.refactor.body.BodyRefactorings;
import deltalang.refactor.rename.Rename;
import deltalang.refactor.signature.Changes;
import deltalang.syntax.Claim;
import deltalang.syntax.UnitName;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Which refactorings carry out which claim. */
public final class Dispatch {
    private Dispatch() {}

    public static List<Engine.Step> steps(Program program, Claim claim) {
        return Stream.concat(ownSteps(program, claim).stream(), ClauseSteps.after(program, claim).stream())
                .toList();
    }

    private static List<Engine.Step> ownSteps(Program program, Claim claim) {
        Set<String> names = names(claim);
        return switch (claim) {
            case Claim.Renamed renamed -> List.of(Rename.step(program, renamed, names));
            case Claim.Removed removed
            when removed.replacement() == null ->
                List.of(new Engine.Step(plan -> Removal.plan(plan, removed.subject()), names, false));
            case Claim.Changed changed -> Changes.steps(changed, names);
            case Claim.Added _ ->
                throw Problem.error(RefactorCode.WRITTEN_BY_HAND, claim).refusal();
            case Claim.Removed _,
                    Claim.Deprecated _,
                    Claim.Moved _,
                    Claim.Extracted _,
                    Claim.Inlined _,
                    Claim.Merged _ -> BodyRefactorings.steps(claim, names);
        };
    }

    private static Set<String> names(Claim claim) {
        List<UnitName> units = new ArrayList<>(List.of(claim.subject()));
        Set<String> names = new HashSet<>();
        switch (claim) {
            case Claim.Renamed renamed -> names.add(renamed.to());
            case Claim.Merged merged -> units.addAll(merged.parts());
            default -> {}
        }
        for (UnitName unit : units) {
            if (unit instanceof UnitName.Dotted dotted) {
                List<String> parts = dotted.parts();
                boolean constructor = dotted.simpleName().equals(UnitId.CONSTRUCTOR) && parts.size() > 1;
                names.add(parts.get(parts.size() - (constructor ? 2 : 1)));
            }
        }
        return names;
    }
}
