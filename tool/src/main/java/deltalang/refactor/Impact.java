package deltalang.refactor;

import deltalang.compiler.CompilerCode;
import deltalang.compiler.Program;
import deltalang.needs.Gains;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.syntax.Claim;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Outline;
import deltalang.syntax.SyntaxCode;
import deltalang.syntax.UnitName;
import deltalang.units.UnitCode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import javax.lang.model.element.Element;

/**
 * What a statement would do, worked out by the very steps that {@code apply} takes.
 *
 * @param callers the functions that reach the subject directly, each with those that reach it in turn
 * @param spread the functions that would need more than they do
 */
public record Impact(
        Level level, List<Site> sites, List<Callers.Caller> callers, List<Problem> warnings, List<Gains.Gain> spread) {
    /** What the change asks of dependents. */
    public enum Level {
        NONE,
        ADDITION,
        POINT,
        BREAKING;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What is learnt from the code before the first step changes it. */
    private static final class Survey {
        Level level = Level.NONE;
        List<Callers.Caller> callers = List.of();
    }

    /** Refuses only a name that means nothing, or several things, and code that does not compile. */
    public static Impact of(Program program, Claim claim, int depth) {
        Survey survey = new Survey();
        Refactoring look = plan -> survey(plan.code(), claim, depth, survey);
        boolean nothingToDo = claim instanceof Claim.Added
                || (claim instanceof Claim.Changed changed && changed.details().isEmpty());
        try {
            List<Engine.Step> steps = new ArrayList<>(
                    nothingToDo ? List.of(new Engine.Step(_ -> {}, Set.of(), false)) : Dispatch.steps(program, claim));
            Engine.Step first = steps.getFirst();
            steps.set(
                    0,
                    new Engine.Step(
                            plan -> {
                                look.plan(plan);
                                first.refactoring().plan(plan);
                            },
                            first.names(),
                            first.onlyNames() && depth <= 1));
            Outcome outcome = Engine.run(program, steps);
            return new Impact(
                    survey.level,
                    outcome.sites(),
                    survey.callers,
                    outcome.warnings(),
                    spread(program, claim, outcome, depth));
        } catch (Refusal refusal) {
            return new Impact(
                    survey.level,
                    refusal.problems().stream()
                            .map(problem -> site(program, problem, refusal))
                            .toList(),
                    survey.callers,
                    List.of(),
                    List.of());
        }
    }

    /** It takes the whole program twice, so it is worked out only where callers are followed. */
    private static List<Gains.Gain> spread(Program program, Claim claim, Outcome outcome, int depth) {
        boolean mayBringCode =
                !(claim instanceof Claim.Renamed) && !outcome.program().equals(program);
        return depth > 1 && mayBringCode ? Gains.between(program, outcome.program()) : List.of();
    }

    /** How far callers are followed unless the user says: in a large program each level costs seconds. */
    public static int defaultDepth(Program program) {
        return Focus.isWhole(program) ? Integer.MAX_VALUE : 1;
    }

    private static void survey(Resolved code, Claim claim, int depth, Survey survey) {
        List<UnitName> subjects = switch (claim) {
            case Claim.Merged merged -> merged.parts();
            case Claim.Extracted extracted -> List.of(extracted.from());
            default -> List.of(claim.subject());
        };
        List<Element> elements = new ArrayList<>();
        for (UnitName subject : subjects) {
            boolean mayBeAbsent =
                    claim instanceof Claim.Added || claim instanceof Claim.Renamed || claim instanceof Claim.Moved;
            if (subject instanceof UnitName.Dotted dotted && (!mayBeAbsent || Subjects.exists(code, dotted))) {
                elements.add(Subjects.resolve(code, subject));
            }
        }
        survey.callers = Callers.of(code, elements, depth);
        survey.level = elements.isEmpty()
                ? Levels.withoutSubject(claim)
                : elements.stream()
                        .map(element -> Levels.of(code, claim, element))
                        .max(Comparator.naturalOrder())
                        .orElseThrow();
    }

    private static Site site(Program program, Problem problem, Refusal refusal) {
        Place place = problem.place();
        if (place == null
                || place.line() == 0
                || problem.code() instanceof CompilerCode
                || problem.code() instanceof SyntaxCode
                || problem.code() instanceof UnitCode) {
            throw refusal;
        }
        CodeFile code = program.files().stream()
                .filter(file -> file.path().equals(place.file()))
                .findFirst()
                .orElseThrow(() -> refusal);
        SourceFile file = new SourceFile(Outline.of(code), 0);
        int offset =
                file.lines().span(Math.min(place.line(), file.lines().count())).start() + place.column() - 1;
        return new Site(
                place.file(),
                place.line(),
                place.column(),
                Subjects.unitAt(file, offset),
                Site.Kind.DECLARATION,
                false,
                problem.message());
    }
}
