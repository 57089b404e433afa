package deltalang.refactor;

import com.sun.source.util.TreePath;
import deltalang.compiler.Program;
import deltalang.problem.Problem;
import deltalang.syntax.Claim;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Detail;
import deltalang.syntax.Outline;
import deltalang.text.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Statement and program in; the rewritten program, its sites and its findings out. Every rewrite goes through here. */
public final class Engine {
    /**
     * A refactoring, and the names whose meaning it can affect in files that it does not edit.
     *
     * @param onlyNames whether it changes nothing but names, so that code which mentions none of them need not be read
     */
    public record Step(Refactoring refactoring, Set<String> names, boolean onlyNames) {}

    private Program program;
    private final Map<String, String> oldPaths = new HashMap<>();
    private final Map<String, String> newNames = new HashMap<>();
    private Map.@Nullable Entry<String, Integer> followed;
    private final Spare spare;
    private final List<WayBack> earlier = new ArrayList<>();
    private final List<Site> sites = new ArrayList<>();
    private final Set<Problem> obstacles = new LinkedHashSet<>();
    private final Set<Problem> warnings = new LinkedHashSet<>();

    Engine(Program program, Spare spare) {
        this.program = program;
        this.spare = spare;
    }

    /** One that goes on from here with another change, and leaves this one as it is. */
    Engine fork() {
        Engine copy = new Engine(program, spare);
        copy.oldPaths.putAll(oldPaths);
        copy.newNames.putAll(newNames);
        copy.earlier.addAll(earlier);
        copy.sites.addAll(sites);
        copy.obstacles.addAll(obstacles);
        copy.warnings.addAll(warnings);
        return copy;
    }

    /** Refuses a statement that makes no sense, and code that does not compile. */
    public static Outcome apply(Program program, Claim claim) {
        return run(program, Dispatch.steps(program, claim));
    }

    /** Whether the statement only describes an edit, and does not say enough to make it. */
    public static boolean isByHand(Claim claim) {
        return claim instanceof Claim.Added
                || (claim instanceof Claim.Changed changed
                        && (changed.details().isEmpty()
                                || changed.details().stream()
                                        .anyMatch(detail ->
                                                detail instanceof Detail.Added added && added.value() == null)));
    }

    /** Takes the steps in turn, each on the result of the one before, until one meets an obstacle. */
    public static Outcome run(Program program, List<Step> steps) {
        try (Spare spare = new Spare()) {
            Engine engine = new Engine(program, spare);
            var _ = engine.takeAll(steps);
            return engine.outcome();
        }
    }

    /** Returns the obstacles that these steps met. */
    List<Problem> takeAll(List<Step> steps) {
        List<Problem> known = List.copyOf(obstacles);
        obstacles.clear();
        Deque<Step> waiting = new ArrayDeque<>(steps);
        while (!waiting.isEmpty() && obstacles.isEmpty()) {
            take(waiting.removeFirst()).reversed().forEach(waiting::addFirst);
        }
        List<Problem> met = List.copyOf(obstacles);
        obstacles.addAll(known);
        return met;
    }

    Outcome outcome() {
        return new Outcome(
                program,
                Map.copyOf(oldPaths),
                Map.copyOf(newNames),
                onePerLine(),
                List.copyOf(obstacles),
                List.copyOf(warnings));
    }

    /** What would stand in the way of a plan that was made only to be tried. It is of no use afterwards. */
    public static List<Problem> trial(Plan plan) {
        new Verifier(plan, new Draft(plan), Set.of()).run(Resolved::close);
        return plan.sites.stream()
                .map(Plan.Noted::obstacle)
                .filter(Objects::nonNull)
                .toList();
    }

    /** Returns the steps that this one asked for. */
    private List<Step> take(Step step) {
        Focus focus = focus(step);
        Resolved code = spare.open(program, focus);
        try {
            Set<String> onlyWords = step.onlyNames() && !Focus.isWhole(program) ? step.names() : Set.of();
            Plan plan;
            Draft draft;
            do {
                plan = plan(code, step);
                draft = new Draft(plan);
            } while (!sparesUsersCode(plan, draft)
                    && plan.sites.stream().allMatch(site -> site.obstacle() == null)
                    && !new Verifier(plan, draft, onlyWords).run(this::offer));

            boolean idle = isIdle(plan, draft);
            if (idle && focus.roots() == null) {
                spare.keep(code);
            }

            noteUnlisted(plan);
            plan.sites.forEach(this::add);
            warnings.addAll(plan.warnings);
            plan.moved.forEach((file, to) ->
                    oldPaths.put(to.path(), Objects.requireNonNullElse(oldPaths.remove(file.path()), file.path())));
            newNames.putAll(plan.renamed);
            TreePath subject = plan.followed == null ? null : code.declaration(plan.followed);
            followed = subject == null
                    ? null
                    : draft.whereIs(Bindings.origin(code, subject)).orElse(null);
            if (!idle) {
                program = draft.program();
                earlier.add(WayBack.of(code, draft));
            }
            return plan.next;
        } finally {
            if (!spare.holds(code)) {
                code.close();
            }
        }
    }

    private void offer(Resolved verified) {
        if (verified.isWhole() && verified.errors().isEmpty()) {
            spare.keep(verified);
        } else {
            verified.close();
        }
    }

    private Plan plan(Resolved code, Step step) {
        Plan plan = new Plan(code);
        step.names().forEach(plan::watch);
        SourceFile home = followed == null ? null : code.file(followed.getKey());
        if (home != null && followed != null) {
            plan.followed = Subjects.declaredAt(code, home, followed.getValue());
        }
        step.refactoring().plan(plan);
        return plan;
    }

    private static boolean isIdle(Plan plan, Draft draft) {
        return sparesUsersCode(plan, draft)
                && plan.deleted.isEmpty()
                && draft.changed().isEmpty();
    }

    /** Whether there is nothing to verify. */
    private static boolean sparesUsersCode(Plan plan, Draft draft) {
        return plan.setting == null
                && plan.audit == null
                && plan.watched.isEmpty()
                && plan.rechecked.isEmpty()
                && plan.deleted.isEmpty()
                && draft.changed().stream()
                        .allMatch(each -> StandIns.is(each.file().path()));
    }

    private Focus focus(Step step) {
        if (!step.onlyNames() || Focus.isWhole(program)) {
            return Focus.lazy(program);
        }

        Map<String, Outline> outlines = new HashMap<>();
        Function<CodeFile, Outline> outline = file -> outlines.computeIfAbsent(file.path(), _ -> Outline.of(file));
        Set<String> paths = new HashSet<>(Subtypes.filesThatJoin(program, outline, step.names()));
        for (CodeFile file : program.files()) {
            if (step.names().stream().anyMatch(name -> Words.isNamed(file, outline, name))) {
                paths.add(file.path());
            }
        }
        return paths.isEmpty() ? Focus.lazy(program) : Focus.onWords(program, paths, step.names());
    }

    /** No unit is edited without being listed, whatever the refactoring said. */
    private static void noteUnlisted(Plan plan) {
        Map<SourceFile, Set<String>> listed = new HashMap<>();
        plan.sites.forEach(site -> listed.computeIfAbsent(site.file(), _ -> new HashSet<>())
                .add(Subjects.unitAt(site.file(), site.span().start())));
        plan.steps.forEach((file, steps) -> {
            Set<String> units = listed.computeIfAbsent(file, _ -> new HashSet<>());
            for (Plan.Step step : steps) {
                String text = step.span().of(file.text());
                int start = step.span().start()
                        + text.length()
                        - text.stripLeading().length();
                boolean addsMember = text.isBlank() && !units.isEmpty();
                if (!addsMember && units.add(Subjects.unitAt(file, start))) {
                    plan.site(file, Span.at(start), Site.Kind.USE, "rewritten");
                }
            }
        });
        Stream.concat(plan.moved.keySet().stream(), plan.deleted.stream())
                .filter(file -> listed.getOrDefault(file, Set.of()).isEmpty())
                .forEach(file -> plan.site(file, Span.at(0), Site.Kind.DECLARATION, "the file moves or goes"));
    }

    /** A later step's sites are in text that the user has not seen, so they are led back to the first. */
    Map.Entry<SourceFile, Integer> origin(SourceFile file, int offset) {
        Map.Entry<SourceFile, Integer> at = Map.entry(file, offset);
        for (WayBack way : earlier.reversed()) {
            Map.Entry<SourceFile, Integer> before = way.from(at.getKey().path(), at.getValue());
            if (before == null) {
                break;
            }
            at = before;
        }
        return at;
    }

    private void add(Plan.Noted noted) {
        if (StandIns.is(noted.file().path()) && noted.obstacle() == null) {
            return;
        }
        Map.Entry<SourceFile, Integer> first = origin(noted.file(), noted.span().start());
        SourceFile file = first.getKey();
        int offset = first.getValue();
        int line = file.lines().lineOf(offset);
        int column = offset - file.lines().span(line).start() + 1;
        Problem obstacle = noted.obstacle();
        sites.add(new Site(
                file.path(),
                line,
                column,
                Subjects.unitAt(file, offset),
                noted.kind(),
                obstacle == null,
                noted.note()));
        if (obstacle != null) {
            obstacles.add(earlier.isEmpty() ? obstacle : obstacle.at(file.place(Span.at(offset))));
        }
    }

    /** One site for each place; and on a line that needs a person, only that. */
    private List<Site> onePerLine() {
        Set<String> manual = sites.stream()
                .filter(site -> !site.automatic())
                .map(site -> site.file() + ":" + site.line())
                .collect(Collectors.toSet());
        Set<String> seen = new HashSet<>();
        return sites.stream()
                .filter(site -> !site.automatic() || !manual.contains(site.file() + ":" + site.line()))
                .filter(site -> seen.add(site.file() + ":" + site.line() + ":" + site.column()))
                .sorted(Comparator.comparing(Site::file)
                        .thenComparing(Site::line)
                        .thenComparing(Site::column))
                .toList();
    }
}
