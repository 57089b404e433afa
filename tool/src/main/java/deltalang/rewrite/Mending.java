package deltalang.rewrite;

import deltalang.compiler.Program;
import deltalang.needs.Clauses;
import deltalang.needs.Need;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Rules;
import deltalang.refactor.Engine;
import deltalang.refactor.Outcome;
import deltalang.refactor.Site;
import deltalang.refactor.body.move.Regrouping;
import deltalang.rules.Boxing;
import deltalang.rules.RuleCheck;
import deltalang.syntax.Claim;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Outline;
import deltalang.syntax.Reason;
import deltalang.syntax.Statement;
import deltalang.syntax.UnitName;
import deltalang.text.Edit;
import deltalang.tracking.PendingWriter;
import deltalang.tracking.Tracker;
import deltalang.units.Names;
import deltalang.units.Snapshot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Brings code in line with its rules and its needs, in one write that can be undone. Its caller holds the lock. */
public final class Mending {
    /** One thing that was done in a file, which is named from the root. */
    public record Done(String path, String what) {}

    private final Tracker tracker;
    private final Rewriting rewriting;
    private final PendingWriter pending;
    private final @Nullable Reason reason;
    private final List<Done> done = new ArrayList<>();
    private final List<Problem> problems = new ArrayList<>();

    public Mending(Tracker tracker, Program program, @Nullable Reason reason) {
        this.tracker = tracker;
        this.rewriting = new Rewriting(tracker.project(), program);
        this.pending = new PendingWriter(tracker);
        this.reason = reason;
    }

    /** Clauses come last, since the other two add functions and change which initialisers a call starts. */
    public void meetRules() {
        Rules rules = tracker.project().manifest().rules();
        if (rules.boxed() != Rules.Level.ALLOW && !rewriting.program().files().isEmpty()) {
            Boxing.statements(rewriting.program()).forEach(this::box);
        }
        if (rules.functionPerFile() != Rules.Level.ALLOW) {
            split();
        }
        if (rules.needs() != Rules.Level.ALLOW) {
            write(Clauses.asked(rewriting.program()), because("needs"));
        }
    }

    /** Without a reason or an open task the edits are left unexplained: a new need is for a person to account for. */
    public void writeClauses(@Nullable UnitName only) {
        write(Clauses.all(rewriting.program(), only), reason);
    }

    private @Nullable Reason because(String rule) {
        return reason != null || tracker.pending().task() != null
                ? reason
                : Reason.given(null, "meet the rule " + rule, null);
    }

    /** A function that cannot be boxed does not hold up the others. */
    private void box(Claim claim) {
        Program before = rewriting.program();
        Outcome outcome;
        try {
            outcome = Engine.apply(before, claim).orRefuse();
        } catch (Refusal refusal) {
            problems.addAll(refusal.problems());
            return;
        }
        rewriting.take(outcome);
        problems.addAll(outcome.warnings());
        pending.applied(
                new Statement(claim, because("boxed")),
                before.files(),
                outcome.program().files());
        outcome.sites().stream()
                .min(Comparator.comparing(site -> site.kind() != Site.Kind.DECLARATION))
                .ifPresent(site -> done.add(new Done(site.file(), claim.toString())));
    }

    private void split() {
        Program before = rewriting.program();
        if (before.files().stream()
                .allMatch(file -> RuleCheck.crowded(Outline.of(file)).isEmpty())) {
            return;
        }
        Outcome outcome = Regrouping.split(before);
        rewriting.take(outcome);
        problems.addAll(outcome.warnings());
        for (FileChange change : FileChange.between(before, outcome.program(), outcome.oldPaths())) {
            String what = change.before() == null
                    ? "split off"
                    : change.after() == null ? "split up and removed" : "split up";
            done.add(new Done(change.path(), what));
        }
    }

    /** From the end of each file, so that every edit still speaks of the text before it. */
    private void write(List<Clauses.Written> clauses, @Nullable Reason why) {
        Map<String, CodeFile> files = new HashMap<>();
        rewriting.program().files().forEach(file -> files.put(file.path(), file));
        boolean states =
                tracker.isTracked() && (why != null || tracker.pending().task() != null);
        Names names = new Names(states ? Snapshot.ofCode(files.values()).ids() : List.of());
        for (Clauses.Written clause : states ? clauses.reversed() : List.<Clauses.Written>of()) {
            CodeFile before = Objects.requireNonNull(files.get(clause.file()));
            CodeFile after = before.withText(Edit.apply(before.source().text(), List.of(clause.edit())));
            files.put(clause.file(), after);
            if (clause.unit() != null) {
                Claim claim = Statement.parse(
                                "changed " + names.shortest(clause.unit()) + ", needs " + Need.join(clause.needs()))
                        .claim();
                pending.applied(new Statement(claim, why), List.of(before), List.of(after));
            }
        }
        clauses.forEach(
                clause -> done.add(new Done(clause.file(), clause.name() + " needs " + Need.join(clause.needs()))));
        rewriting.take(new Outcome(
                Clauses.applied(rewriting.program(), clauses), Map.of(), Map.of(), List.of(), List.of(), List.of()));
    }

    /** Warnings, and as errors what could not be mended. */
    public List<Problem> problems() {
        return problems;
    }

    public List<FileChange> changes() {
        return rewriting.changes();
    }

    public List<Done> commit(String description) {
        if (!done.isEmpty()) {
            rewriting.commit(pending.addTo(rewriting.transaction()), description);
        }
        return done;
    }
}
