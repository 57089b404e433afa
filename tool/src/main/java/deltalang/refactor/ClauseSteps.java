package deltalang.refactor;

import deltalang.compiler.Program;
import deltalang.needs.Clauses;
import deltalang.syntax.Claim;
import deltalang.syntax.UnitName;
import deltalang.text.Edit;
import deltalang.units.FileUnits;
import deltalang.units.UnitId;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The steps that keep {@code needs} clauses true after a refactoring. Code that has no use for them pays nothing. */
public final class ClauseSteps {
    private static final Pattern NAMES_FIELD = Pattern.compile("\\bneeds\\b[^{;]*\\b(reads|writes)\\s*\\(");

    private ClauseSteps() {}

    /** Has the function of this name that the plan adds to a {@code .delta} file be given its clause. */
    public static void giveToNew(Plan plan, UnitName name) {
        if (!(name instanceof UnitName.Dotted function)
                || plan.steps.keySet().stream().allMatch(SourceFile::isJava)) {
            return;
        }
        String simple = function.simpleName();
        Set<UnitId> old = new HashSet<>();
        plan.code()
                .mentioning(simple)
                .forEach(file -> FileUnits.units(file.outline()).forEach(unit -> old.add(unit.id())));
        plan.then(step(program -> Clauses.missing(program, id -> id.name().equals(simple) && !old.contains(id))));
    }

    /** The steps to take last, so that {@code reads} and {@code writes} follow a field or its type to a new name. */
    static List<Engine.Step> after(Program program, Claim claim) {
        boolean follows = (claim instanceof Claim.Renamed || claim instanceof Claim.Moved)
                && program.files().stream()
                        .anyMatch(file -> !file.source().isJava()
                                && NAMES_FIELD.matcher(file.source().text()).find());
        return follows ? List.of(step(Clauses::followingFields)) : List.of();
    }

    private static Engine.Step step(Function<Program, Map<String, List<Edit>>> edits) {
        Refactoring refactoring = plan -> edits.apply(plan.code().program()).forEach((path, own) -> {
            SourceFile file = Objects.requireNonNull(plan.code().file(path));
            own.forEach(edit -> plan.replace(file, edit.span(), edit.replacement()));
        });
        return new Engine.Step(refactoring, Set.of(), false);
    }
}
