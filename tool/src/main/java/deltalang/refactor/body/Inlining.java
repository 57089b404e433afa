package deltalang.refactor.body;

import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.Engine;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.syntax.Member;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Replaces uses of a function or a field by a callee's code. */
final class Inlining {
    private record Became(Precedence precedence, @Nullable Effects effects) {}

    final Plan plan;
    final Element subject;
    final Callee callee;
    private final Resolved code;
    private final Facts facts;
    private final boolean cautious;
    private final Map<Tree, Became> became = new HashMap<>();
    private final Set<Tree> passedOn = new HashSet<>();
    private final Set<Map.Entry<Tree, Span>> comments = new HashSet<>();
    private boolean risked;

    private Inlining(Plan plan, Element subject, Callee callee, boolean cautious) {
        this.plan = plan;
        this.code = plan.code();
        this.facts = callee.facts;
        this.subject = subject;
        this.callee = callee;
        this.cautious = cautious;
    }

    /**
     * Leaves out the variables that only pin a type, unless the result then fails its verification.
     *
     * @param rest plans the rest of the change
     */
    static void plan(Plan plan, Element subject, Callee callee, List<TreePath> names, Consumer<Plan> rest) {
        Plan trial = new Plan(plan.code());
        Inlining lean = new Inlining(trial, subject, callee, false);
        lean.expand(names);
        rest.accept(trial);
        new Inlining(plan, subject, callee, lean.risked && !Engine.trial(trial).isEmpty()).expand(names);
        rest.accept(plan);
    }

    /** For a caller that makes its own trial. */
    static void plan(Plan plan, Element subject, Callee callee, List<TreePath> names, boolean cautious) {
        new Inlining(plan, subject, callee, cautious).expand(names);
    }

    private void expand(List<TreePath> names) {
        List<Use> uses = new ArrayList<>();
        for (TreePath name : names) {
            Use use = Use.of(facts, name);
            if (Shape.isWritten(use.path())
                    || (!delegates() && subject.getKind() == ElementKind.CONSTRUCTOR && !isPlainCreation(use.path()))) {
                plan.manual(
                        name,
                        Site.Kind.of(name),
                        Problem.error(BodyCode.USE_CANNOT_BE_REPLACED, Members.describe(code, subject)));
            } else if (skipsInitialisation(name)) {
                plan.manual(
                        name,
                        Site.Kind.of(name),
                        Problem.error(BodyCode.INITIALISATION_MOVES, callee.owner.getSimpleName()));
            } else {
                plan.site(name, Site.Kind.of(name), "is written out");
                uses.add(use);
                Operands.of(facts, use.path())
                        .forEach(operand ->
                                passedOn.add(Nodes.withoutParentheses(operand).getLeaf()));
            }
        }
        uses.sort(Comparator.<Use>comparingInt(use -> code.span(use.path()).end()));
        uses.forEach(use -> new Expansion(this, use).write());
        Hoisting.of(plan).finish();
        DeadCatches.remove(plan, callee, uses);
        share(uses);
    }

    /** What is private is opened to its package if a use there needs it. To make it public is for a person to decide. */
    private void share(List<Use> uses) {
        Set<Member> shared = new HashSet<>();
        for (TreePath node : callee.nodes) {
            if (!(facts.element(node) instanceof Element used)
                    || !(code.member(used) instanceof Member member)
                    || !(Members.modifiers(member) instanceof Member.Modifiers modifiers)
                    || !modifiers.has("private")
                    || !(code.declaration(used) instanceof TreePath declaration)
                    || Shape.isWithin(declaration, callee.declaration.getLeaf())) {
                continue;
            }
            SourceFile file = code.file(declaration);
            TypeElement outermost = Members.classesAround(code, declaration).getLast();
            boolean needed = uses.stream()
                    .map(Use::path)
                    .anyMatch(use -> code.packageOf(code.file(use)).equals(code.packageOf(file))
                            && (!code.file(use).equals(file)
                                    || !(code.isHolder(outermost)
                                            || Members.classesAround(code, use).contains(outermost))));
            if (needed && shared.add(member)) {
                Members.rewriteModifiers(plan, file, modifiers, "", Set.of());
                plan.watch(used.getSimpleName().toString());
                plan.site(declaration, Site.Kind.DECLARATION, "no longer private");
                plan.warn(Problem.error(BodyCode.NO_LONGER_PRIVATE, Members.describe(code, used))
                        .at(code.place(declaration)));
            }
        }
    }

    /** What a {@code replaced by} expression does with a null receiver is its author's choice. */
    boolean leavesNullToReplacement() {
        return !subject.equals(callee.element) && !callee.selfUses.isEmpty();
    }

    private boolean isPlainCreation(TreePath path) {
        return path.getLeaf() instanceof NewClassTree creation
                && creation.getClassBody() == null
                && code.text(path).startsWith("new");
    }

    /** A call initialises the class, and the callee's code may do so later or never. */
    private boolean skipsInitialisation(TreePath name) {
        if (!Shape.isStatic(subject)
                || Facts.isConstant(subject)
                || !subject.equals(callee.element)
                || !Initialisation.mayBeNoticed(facts, subject, name)) {
            return false;
        }
        for (Opening.Event event : Opening.of(callee)) {
            Element used = facts.element(event.at());
            if (used != null
                    && callee.owner.equals(used.getEnclosingElement())
                    && !(used instanceof TypeElement)
                    && !Facts.isConstant(used)) {
                return false;
            }
            if (!event.effects().traits().isEmpty()) {
                break;
            }
        }
        return true;
    }

    /** Whether a constructor is replaced by another of its class. */
    boolean delegates() {
        return subject.getKind() == ElementKind.CONSTRUCTOR
                && callee.last != null
                && facts.element(callee.last) instanceof ExecutableElement other
                && other.getKind() == ElementKind.CONSTRUCTOR
                && Nodes.owner(other).equals(callee.owner)
                && !(callee.last.getLeaf() instanceof NewClassTree creation && creation.getClassBody() != null);
    }

    /** Notes a choice that only the compiler can judge, and says whether to avoid it. */
    boolean risks() {
        risked = true;
        return cautious;
    }

    /** Whether the use is an argument or the receiver of another, which counts on its type. */
    boolean isPassedOn(TreePath use) {
        return passedOn.contains(use.getLeaf());
    }

    boolean isFirstAt(TreePath statement, Span comment) {
        return comments.add(Map.entry(statement.getLeaf(), comment));
    }

    void became(TreePath use, Precedence precedence, @Nullable Effects effects) {
        became.put(use.getLeaf(), new Became(precedence, effects));
    }

    /** An argument as it will read, as if at the left margin. */
    Phrase phrase(TreePath argument) {
        Became known = became.get(argument.getLeaf());
        return new Phrase(
                Blocks.of(plan).atMargin(argument),
                known == null ? Precedence.of(argument.getLeaf()) : known.precedence());
    }

    Effects effects(TreePath argument) {
        Became known = became.get(argument.getLeaf());
        return known == null || known.effects() == null ? Effects.of(facts, argument) : known.effects();
    }
}
