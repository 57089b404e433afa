package deltalang.editions;

import deltalang.compiler.Program;
import deltalang.problem.Code;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.refactor.Engine;
import deltalang.refactor.Outcome;
import deltalang.refactor.Plan;
import deltalang.refactor.RefactorCode;
import deltalang.refactor.Resolved;
import deltalang.refactor.Roles;
import deltalang.refactor.Site;
import deltalang.syntax.Edition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes code to a newer edition. What the new parser or the new inherited methods would reject is planned here; the
 * engine then compiles the result under the new edition, and qualifies or casts every name that means something else.
 *
 * <pre>
 * list.toArray(null);                  =>    list.toArray((String[]) null);
 * class Worker extends Thread {              class Worker extends Thread {
 *     Builder builder;                           Jobs.Builder builder;
 * </pre>
 */
public final class Crossing {
    private final Edition from;
    private final Program setting;
    private final Platform platform;
    private final Inheritance inheritance;
    private final List<Problem> notes = new ArrayList<>();
    private @Nullable List<JdkUse> uses;

    private Crossing(Edition from, Program setting, Platform platform) {
        this.from = from;
        this.setting = setting;
        this.platform = platform;
        this.inheritance = new Inheritance(setting.edition());
    }

    /**
     * The code as it must be under the edition and the libraries of {@code setting}. The outcome's warnings, notes among
     * them, have their places in the old text.
     */
    public static Outcome of(Program old, Program setting) {
        if (old.files().stream().allMatch(file -> file.path().endsWith("module-info.java"))) {
            return new Outcome(setting.withFiles(old.files()), Map.of(), Map.of(), List.of(), List.of(), List.of());
        }

        try (Platform platform = new Platform(setting)) {
            Crossing crossing = new Crossing(old.edition(), setting, platform);
            List<Engine.Step> steps = new ArrayList<>(ReservedWords.packageSteps(old));
            steps.add(new Engine.Step(crossing::plan, Set.of(), false));
            Outcome outcome = Engine.run(Base64Calls.withStandIns(old), steps);
            return new Outcome(
                    outcome.program(),
                    outcome.oldPaths(),
                    outcome.newNames(),
                    outcome.sites().stream()
                            .filter(site -> !Base64Calls.isStandIn(site.file()))
                            .toList(),
                    outcome.obstacles().stream().map(crossing::reworded).toList(),
                    Stream.concat(outcome.warnings().stream(), crossing.notes.stream())
                            .toList());
        } catch (Refusal refusal) {
            throw Internals.explain(refusal);
        }
    }

    /** The engine speaks of a statement, and here there is none. */
    private Problem reworded(Problem obstacle) {
        Code code = obstacle.code() == RefactorCode.WOULD_NOT_COMPILE
                ? EditionCode.BREAKS_IN_EDITION
                : obstacle.code() == RefactorCode.NAME_REBINDS ? EditionCode.MEANS_OTHER_IN_EDITION : obstacle.code();
        List<String> arguments = new ArrayList<>(obstacle.arguments());
        arguments.add(setting.edition().toString());
        return new Problem(code, obstacle.severity(), arguments, obstacle.place(), obstacle.details());
    }

    private void plan(Plan plan) {
        Resolved code = plan.code();
        code.analyzeAll();
        if (uses == null) {
            uses = JdkUse.allIn(code);
            notes.addAll(Notes.of(code, from, setting.edition(), uses));
        }

        plan.verifyUnder(setting);
        Renames renames = new Renames(plan);
        new ReservedWords(plan, renames, setting.edition()).plan();
        Punctuation.plan(plan, setting.edition());
        ImportClashes.plan(plan, platform);
        Base64Calls.plan(plan);
        removed(plan, uses);
        inheritance.plan(plan, renames);
        plan.audit(trial -> {
            boolean again = inheritance.learn(code, trial);
            if (trial.last() && !again) {
                inheritance.warnings(code).forEach(plan::warn);
            }
            return again;
        });
    }

    /** One report for each line, and an import only if nothing else in its file is reported. */
    private void removed(Plan plan, List<JdkUse> all) {
        Resolved code = plan.code();
        List<JdkUse> gone = all.stream()
                .filter(use -> platform.lacks(code.types(), use.owner(), use.element()))
                .sorted(Comparator.comparing(JdkUse::isImport))
                .toList();
        Set<String> told = new HashSet<>();
        for (JdkUse use : gone) {
            String file = code.file(use.path()).path();
            boolean first = told.add(file);
            if (told.add(file + ":" + code.place(use.path()).line()) && (first || !use.isImport())) {
                plan.manual(
                        use.path(),
                        Site.Kind.of(use.path()),
                        Problem.error(
                                EditionCode.API_REMOVED,
                                Roles.describe(code, use.element()),
                                setting.edition(),
                                Successors.of(use.name())));
            }
        }
    }
}
