package deltalang.refactor.body;

import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.Batch;
import deltalang.refactor.Engine;
import deltalang.refactor.Families;
import deltalang.refactor.Plan;
import deltalang.refactor.Refactoring;
import deltalang.refactor.Removal;
import deltalang.refactor.Resolved;
import deltalang.refactor.StandIns;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;

/**
 * Replaces the uses of several members of a library together, each as {@link Replace} does for one of the user's own.
 * Uses of two members in one statement take turns, so that each sees the other's effects.
 */
public final class Replacements {
    /** One member and its expression. Unless it {@code stays}, its stand-in loses it once nothing uses it. */
    public record Rule(Probe probe, boolean stays) {}

    private final List<Rule> rules;
    private final boolean cautious;
    private final BiPredicate<Resolved, TreePath> leaves;

    /**
     * None of the expressions may use one of the members.
     *
     * @param cautious whether to pin types with variables, which most uses do not need
     * @param leaves tells the uses that are to stay as they are
     */
    public Replacements(List<Rule> rules, boolean cautious, BiPredicate<Resolved, TreePath> leaves) {
        this.rules = rules;
        this.cautious = cautious;
        this.leaves = leaves;
    }

    public Engine.Step step() {
        return step(plan -> {
            for (int i = 0; i < rules.size(); i++) {
                rules.get(i).probe().write(plan, i);
            }
            prepare(plan);
        });
    }

    private static Engine.Step step(Refactoring refactoring) {
        return new Engine.Step(refactoring, Set.of(), false);
    }

    /** Makes every use a call with all its arguments. */
    private void prepare(Plan plan) {
        Resolved code = plan.code();
        Set<Tree> taken = new HashSet<>();
        boolean again = false;
        for (Rule rule : rules) {
            Element subject = rule.probe().subject().declaredIn(code);
            List<TreePath> uses = uses(code, subject);
            if (!uses.isEmpty()) {
                Set<Tree> own = Batch.statements(uses.stream()
                        .filter(use -> use.getLeaf() instanceof MemberReferenceTree)
                        .toList());
                again |= !Collections.disjoint(taken, own)
                        || Inline.prepare(plan, rule.probe().subject().unitName(code), subject, uses, step(_ -> {}));
                taken.addAll(own);
            }
        }
        plan.then(step(again ? this::prepare : this::replace));
    }

    /** The expression stands for the library's body, and not for that of an override, or for a call past one. */
    private List<TreePath> uses(Resolved code, Element subject) {
        if (!subject.getModifiers().contains(Modifier.ABSTRACT) && isOverridden(code, subject)) {
            return List.of();
        }
        return Inline.uses(code, subject).stream()
                .filter(use -> !StandIns.is(code.file(use).path()) && !leaves.test(code, use))
                .filter(use -> !(use.getLeaf() instanceof MemberSelectTree select
                        && Shape.isNamed(select.getExpression(), "super")))
                .toList();
    }

    private static boolean isOverridden(Resolved code, Element subject) {
        return subject instanceof ExecutableElement method
                && Families.of(code, method).stream().anyMatch(other -> !StandIns.isForeign(code, other));
    }

    private void replace(Plan plan) {
        Resolved code = plan.code();
        Set<Tree> taken = new HashSet<>();
        List<Element> spent = new ArrayList<>();
        boolean waits = false;
        for (int i = 0; i < rules.size(); i++) {
            Rule rule = rules.get(i);
            Element subject = rule.probe().subject().declaredIn(code);
            Callee callee = rule.probe().callee(code, i);
            List<TreePath> all = uses(code, subject);
            if (callee.nodes.stream().anyMatch(node -> subject.equals(callee.facts.element(node)))) {
                throw Problem.error(BodyCode.CALLS_ITSELF, rule.probe().subject())
                        .refusal();
            }
            List<TreePath> free = all.stream()
                    .filter(use -> Collections.disjoint(taken, Batch.statements(List.of(use))))
                    .toList();
            taken.addAll(Batch.statements(free));
            waits |= free.size() < all.size();
            Inlining.plan(plan, subject, callee, free, cautious);
            if (!rule.stays() && rule.probe().subject().usesIn(code).size() == all.size()) {
                spent.add(subject);
            }
        }
        if (waits) {
            plan.then(step(this::replace));
            return;
        }
        for (int i = 0; i < rules.size(); i++) {
            TreePath probe = rules.get(i).probe().callee(code, i).declaration;
            plan.delete(code.file(probe), code.span(probe));
        }
        spent.forEach(subject -> Removal.delete(plan, subject));
    }
}
