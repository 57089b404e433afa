package deltalang.refactor.body;

import com.sun.source.tree.AssertTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.CaseLabelTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ConstantCaseLabelTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.tree.YieldTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import deltalang.refactor.body.Flow.Act;
import deltalang.refactor.body.Flow.Step;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Walks code in the order in which it runs, and lays down its {@link Flow}. Its paths are those that Java assumes. */
final class FlowBuilder {
    /** What encloses the code being walked: somewhere to jump to, somewhere to throw to, or a block to pass through. */
    private record Frame(
            @Nullable Frame outer,
            @Nullable Tree target,
            @Nullable Step end,
            @Nullable Step again,
            @Nullable Step handler,
            @Nullable TreePath cleanup,
            boolean inside) {}

    private record Fork(Step yes, Step no) {}

    private final Facts facts;
    private final Flow flow;
    private final List<TreePath> range;
    private @Nullable Frame frame;
    private boolean inside;
    private Step at;

    FlowBuilder(Facts facts, Flow flow, List<TreePath> range) {
        this.facts = facts;
        this.flow = flow;
        this.range = range;
        this.at = new Step(Act.PASS, null, false);
    }

    void alone() {
        range.forEach(this::walk);
    }

    void function(TreePath function) {
        Step end = loose();
        enter(function.getLeaf(), end, null);
        switch (function.getLeaf()) {
            case MethodTree method -> walk(function, method.getBody());
            case LambdaExpressionTree lambda -> walk(function, lambda.getBody());
            default -> walk(function);
        }
        join(end);
        // A compact constructor ends by storing its parameters.
        if (facts.element(function) instanceof ExecutableElement method
                && facts.elements().isCompactConstructor(method)) {
            method.getParameters().forEach(parameter -> add(Act.READ, parameter));
        }
    }

    private void walk(TreePath parent, @Nullable Tree child) {
        if (child != null) {
            walk(Shape.child(parent, child));
        }
    }

    private void walk(TreePath path) {
        if (path.getLeaf() == range.getFirst().getLeaf()) {
            inside = true;
            flow.entries.add(add(Act.PASS, null));
        }
        visit(path);
        if (path.getLeaf() == range.getLast().getLeaf()) {
            flow.ends.add(add(Act.PASS, null));
            inside = false;
            add(Act.PASS, null);
        }
    }

    private void visit(TreePath path) {
        switch (path.getLeaf()) {
            case VariableTree variable -> {
                add(Act.DECLARE, facts.element(path));
                walk(path, variable.getInitializer());
                if (variable.getInitializer() != null
                        || !(Shape.parent(path) instanceof BlockTree
                                || Shape.parent(path) instanceof CaseTree
                                || Shape.parent(path) instanceof ForLoopTree)) {
                    add(Act.WRITE, facts.element(path));
                }
            }
            case IfTree test -> branch(path, test.getCondition(), test.getThenStatement(), test.getElseStatement());
            case ConditionalExpressionTree test ->
                branch(path, test.getCondition(), test.getTrueExpression(), test.getFalseExpression());
            case WhileLoopTree loop -> loop(path, loop.getCondition(), loop.getStatement(), List.of());
            case ForLoopTree loop -> {
                loop.getInitializer().forEach(statement -> walk(path, statement));
                loop(path, loop.getCondition(), loop.getStatement(), loop.getUpdate());
            }
            case DoWhileLoopTree loop -> doLoop(path, loop);
            case EnhancedForLoopTree loop -> forEach(path, loop);
            case LabeledStatementTree label -> {
                Step end = loose();
                enter(label, end, null);
                walk(path, label.getStatement());
                leave(end);
            }
            case SwitchTree choice -> choose(path, choice.getExpression(), choice.getCases());
            case SwitchExpressionTree choice -> choose(path, choice.getExpression(), choice.getCases());
            case TryTree attempt -> attempt(path, attempt);
            case ReturnTree _, YieldTree _, BreakTree _, ContinueTree _ -> jump(path);
            case AssertTree _ -> {
                Step skipped = at;
                operands(path);
                join(loose(), skipped);
            }
            case ThrowTree _ -> {
                operands(path);
                at = loose();
            }
            case LambdaExpressionTree _, ClassTree _ ->
                Shape.all(path).forEach(inner -> add(Act.READ, facts.local(inner)));
            case BinaryTree binary
            when Operands.isShortCircuit(binary) -> {
                Fork fork = test(path);
                at = fork.yes();
                join(loose(), fork.no());
            }
            default -> operands(path);
        }
    }

    private void operands(TreePath path) {
        Tree written = Shape.assigned(path.getLeaf());
        Element target = written == null ? null : variable(Nodes.withoutParentheses(Shape.child(path, written)));
        for (TreePath operand : Shape.children(path)) {
            if (target == null || operand.getLeaf() != written || !(path.getLeaf() instanceof AssignmentTree)) {
                walk(operand);
            }
        }
        add(Act.READ, variable(path));
        if (Effects.own(facts, path).has(Effects.Trait.THROWS)) {
            mayThrow();
        }
        add(Act.WRITE, target);
    }

    /** Locals, and the final fields that a constructor or an initialiser has to assign as it does locals. */
    private @Nullable Element variable(TreePath path) {
        boolean named = path.getLeaf() instanceof IdentifierTree
                || (path.getLeaf() instanceof MemberSelectTree select && Shape.isNamed(select.getExpression(), "this"));
        Element element = named && !Shape.isSelf(path.getLeaf()) ? facts.element(path) : null;
        return Shape.isLocal(element)
                        || (element != null
                                && element.getKind() == ElementKind.FIELD
                                && element.getModifiers().contains(Modifier.FINAL))
                ? element
                : null;
    }

    private void branch(TreePath path, Tree condition, Tree yes, @Nullable Tree no) {
        Fork fork = test(Shape.child(path, condition));
        at = fork.yes();
        walk(path, yes);
        Step afterYes = at;
        at = fork.no();
        walk(path, no);
        join(loose(), afterYes);
    }

    private Fork test(TreePath condition) {
        TreePath path = Nodes.withoutParentheses(condition);
        if (path.getLeaf() instanceof UnaryTree not && not.getKind() == Tree.Kind.LOGICAL_COMPLEMENT) {
            Fork inner = test(Shape.child(path, not.getExpression()));
            return new Fork(inner.no(), inner.yes());
        }
        if (path.getLeaf() instanceof BinaryTree binary && Operands.isShortCircuit(binary)) {
            boolean and = binary.getKind() == Tree.Kind.CONDITIONAL_AND;
            Fork left = test(Shape.child(path, binary.getLeftOperand()));
            at = and ? left.yes() : left.no();
            Fork right = test(Shape.child(path, binary.getRightOperand()));
            at = and ? right.no() : right.yes();
            join(loose(), and ? left.no() : left.yes());
            return and ? new Fork(right.yes(), at) : new Fork(at, right.no());
        }
        if (path.getLeaf() instanceof InstanceOfTree match) {
            walk(path, match.getExpression());
            Step failed = at;
            walk(path, match.getPattern());
            return new Fork(at, failed);
        }
        walk(path);
        return new Fork(at, at);
    }

    private Fork loopTest(TreePath loop, @Nullable Tree condition) {
        return condition == null || facts.isAlwaysTrue(Shape.child(loop, condition))
                ? new Fork(at, loose())
                : test(Shape.child(loop, condition));
    }

    private void loop(TreePath path, @Nullable Tree condition, Tree body, List<? extends Tree> updates) {
        Step top = add(Act.PASS, null);
        Step again = loose();
        Step end = loose();
        Fork fork = loopTest(path, condition);
        enter(path.getLeaf(), end, again);
        at = fork.yes();
        walk(path, body);
        join(again);
        updates.forEach(update -> walk(path, update));
        join(top);
        at = fork.no();
        leave(end);
    }

    private void doLoop(TreePath path, DoWhileLoopTree loop) {
        Step top = add(Act.PASS, null);
        Step again = loose();
        Step end = loose();
        enter(loop, end, again);
        walk(path, loop.getStatement());
        join(again);
        Fork fork = loopTest(path, loop.getCondition());
        fork.yes().next.add(top);
        at = fork.no();
        leave(end);
    }

    private void forEach(TreePath path, EnhancedForLoopTree loop) {
        walk(path, loop.getExpression());
        Step top = add(Act.PASS, null);
        mayThrow();
        Step end = loose();
        enter(loop, end, top);
        walk(path, loop.getVariable());
        walk(path, loop.getStatement());
        join(top);
        leave(end);
    }

    private void choose(TreePath path, Tree selector, List<? extends CaseTree> cases) {
        walk(path, selector);
        mayThrow();
        Step chosen = at;
        Step end = loose();
        enter(path.getLeaf(), end, null);
        at = loose();
        boolean exhaustive = path.getLeaf() instanceof SwitchExpressionTree;
        for (TreePath branch : Nodes.children(path, cases)) {
            CaseTree tree = (CaseTree) branch.getLeaf();
            join(loose(), chosen);
            for (CaseLabelTree label : tree.getLabels()) {
                exhaustive |= !(label instanceof ConstantCaseLabelTree constant)
                        || constant.getConstantExpression().getKind() == Tree.Kind.NULL_LITERAL;
                walk(branch, label);
            }
            if (tree.getGuard() != null) {
                Fork fork = test(Shape.child(branch, tree.getGuard()));
                fork.no().next.add(chosen);
                at = fork.yes();
            }
            if (tree.getCaseKind() == CaseTree.CaseKind.RULE) {
                walk(branch, tree.getBody());
                join(end);
                at = loose();
            } else {
                tree.getStatements().forEach(statement -> walk(branch, statement));
            }
        }
        if (!exhaustive) {
            chosen.next.add(end);
        }
        leave(end);
    }

    private void attempt(TreePath path, TryTree attempt) {
        Frame outer = frame;
        TreePath cleanup = attempt.getFinallyBlock() == null ? null : Shape.child(path, attempt.getFinallyBlock());
        Step failing = new Step(Act.HANDLE, null, inside);
        Step caught = new Step(Act.HANDLE, null, inside);
        Frame aroundCatches = cleanup == null ? outer : new Frame(outer, null, null, null, failing, cleanup, inside);
        frame = new Frame(aroundCatches, null, null, null, caught, null, inside);
        add(Act.PASS, null);
        mayThrow();
        attempt.getResources().forEach(resource -> walk(path, resource));
        walk(path, attempt.getBlock());
        if (!attempt.getResources().isEmpty()) {
            mayThrow();
        }
        Step end = loose();
        join(end);
        frame = aroundCatches;
        at = caught;
        mayThrow();
        for (CatchTree clause : attempt.getCatches()) {
            at = caught;
            Shape.children(Shape.child(path, clause)).forEach(this::walk);
            join(end);
        }
        frame = outer;
        if (cleanup != null) {
            at = failing;
            walk(cleanup);
            mayThrow();
            at = end;
            walk(cleanup);
        } else {
            at = end;
        }
    }

    private void jump(TreePath path) {
        Shape.children(path).forEach(this::walk);
        flow.jumps.computeIfAbsent(path.getLeaf(), _ -> new ArrayList<>()).add(add(Act.PASS, null));
        TreePath target = Jumps.target(path);
        Frame here = frame;
        boolean wasInside = inside;
        for (Frame passed = here; passed != null; passed = passed.outer()) {
            if (passed.cleanup() != null) {
                frame = passed.outer();
                inside = passed.inside();
                walk(passed.cleanup());
            } else if (target != null && passed.target() == target.getLeaf()) {
                at.next.add(path.getLeaf() instanceof ContinueTree ? passed.again() : passed.end());
                break;
            }
        }
        frame = here;
        inside = wasInside;
        at = loose();
    }

    private void mayThrow() {
        Frame catching = frame;
        while (catching != null && catching.handler() == null) {
            catching = catching.outer();
        }
        if (catching != null) {
            at.next.add(catching.handler());
        }
    }

    private void enter(Tree target, Step end, @Nullable Step again) {
        frame = new Frame(frame, target, end, again, null, null, inside);
    }

    private void leave(Step end) {
        frame = frame == null ? null : frame.outer();
        join(end);
    }

    private void join(Step meeting, Step... others) {
        at.next.add(meeting);
        for (Step other : others) {
            other.next.add(meeting);
        }
        at = meeting;
    }

    private Step add(Act act, @Nullable Element variable) {
        if (act == Act.PASS || variable != null) {
            Step step = new Step(act, variable, inside);
            flow.steps.add(step);
            join(step);
        }
        return at;
    }

    /** A step that nothing leads to yet. */
    private Step loose() {
        return new Step(Act.PASS, null, inside);
    }
}
