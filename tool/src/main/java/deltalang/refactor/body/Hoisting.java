package deltalang.refactor.body;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.refactor.TypeText;
import deltalang.syntax.Range;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * Gets code run just before an expression, with the order and the count of all effects kept.
 *
 * <pre>
 * show(next() + twice(next()));      int next = next();
 *                                    int x = next();
 *                                    show(next + (x + x));
 * </pre>
 *
 * Ask for all that is needed, inner expressions first, and then {@link #finish}. An earlier operand gets a variable of its own where
 * somebody could tell. Where no statement can be had, the plan gets a manual site.
 */
public final class Hoisting {
    /** Statements, what they do, and what is then left for the expression itself to do. */
    private record Action(List<Text> statements, Effects effects, Effects rest) {}

    private record Lifted(List<Text> statements, Effects effects) {
        static final Lifted NOTHING = new Lifted(List.of(), Effects.NONE);

        Lifted then(List<Text> more, Effects theirs) {
            return new Lifted(Stream.concat(statements.stream(), more.stream()).toList(), effects.and(theirs));
        }
    }

    private final Plan plan;
    private final Resolved code;
    private final Facts facts;
    private final Blocks blocks;
    private final Annexes annexes;
    private final Map<Tree, List<Action>> actions = new HashMap<>();
    private final Map<Tree, TreePath> roots = new LinkedHashMap<>();
    private final Set<Tree> involved = new HashSet<>();
    private final Set<Tree> taken = new HashSet<>();
    private final Set<Tree> settled = new HashSet<>();
    private final Set<Tree> replaced = new HashSet<>();

    private Hoisting(Plan plan) {
        this.plan = plan;
        this.code = plan.code();
        this.facts = new Facts(code);
        this.blocks = Blocks.of(plan);
        this.annexes = new Annexes(plan);
    }

    public static Hoisting of(Plan plan) {
        return plan.shared(Hoisting.class, Hoisting::new);
    }

    /** Moves the expression into a new variable, whose name it returns and leaves in its place. */
    public String temporary(TreePath expression, TypeMirror type, String nameHint) {
        String name = plan.freshName(nameHint, expression);
        declare(expression, type, name);
        return name;
    }

    /** The same, with a name that is known to be free. */
    void declare(TreePath expression, TypeMirror type, String name) {
        add(
                expression,
                new Action(List.of(declaration(expression, type, name)), Effects.of(facts, expression), Effects.NONE));
    }

    /** Keeps the effects of an expression whose text the caller leaves out. */
    public void discard(TreePath expression) {
        TreePath path = Nodes.withoutParentheses(expression);
        Effects effects = Effects.of(facts, path);
        settled.add(expression.getLeaf());
        if (Conversions.mayUnboxNull(facts, expression)) {
            var _ = temporary(
                    expression, facts.types().getPrimitiveType(Facts.unboxed(facts.type(expression))), "unused");
            return;
        }
        if (effects.canBeDropped()) {
            return;
        }
        if (Shape.isStatementExpression(path.getLeaf()) && !isRewritten(path)) {
            add(path, new Action(List.of(Text.of(taken(path, ""), ";")), effects, Effects.NONE));
        } else if (Effects.own(facts, path).canBeDropped()
                && Operands.conditional(path).isEmpty()
                && !(path.getLeaf() instanceof SwitchExpressionTree)) {
            Operands.of(facts, path).forEach(this::discard);
        } else {
            var _ = temporary(path, facts.type(path), "unused");
        }
    }

    /**
     * Runs statements, written as if at the left margin, where the expression would start its own work. Of its operands,
     * only those that were made temporaries or discarded have been evaluated by then.
     */
    public void before(TreePath expression, Text statements) {
        before(expression, List.of(statements), Effects.ANY, Effects.ANY);
    }

    void before(TreePath expression, List<Text> statements, Effects effects, Effects rest) {
        add(expression, new Action(statements, effects, rest));
    }

    /** As {@link #before}, and the statement that consists of the expression goes. */
    void instead(TreePath expression, List<Text> statements) {
        add(expression, new Action(statements, Effects.ANY, Effects.NONE));
        replaced.add(Operands.root(expression).getLeaf());
    }

    /** Says that a call is becoming an expression of another kind, which may not make a statement. */
    void rewrites(TreePath call) {
        actions.computeIfAbsent(call.getLeaf(), _ -> new ArrayList<>());
    }

    /** Makes the edits for all that was asked. */
    public void finish() {
        Placement placement = new Placement(plan);
        for (TreePath root : roots.values()) {
            if (placement.hasRoom(root)) {
                placement.put(root, lift(root).statements(), replaced.contains(root.getLeaf()));
            } else {
                enclose(root);
            }
        }
        placement.finish();
        annexes.finish();
        roots.clear();
    }

    private boolean isRewritten(TreePath path) {
        return actions.containsKey(path.getLeaf());
    }

    private void add(TreePath expression, Action action) {
        actions.computeIfAbsent(expression.getLeaf(), _ -> new ArrayList<>()).add(action);
        TreePath root = Operands.root(expression);
        roots.putIfAbsent(root.getLeaf(), root);
        for (TreePath at = expression; at.getLeaf() != Shape.parent(root); at = at.getParentPath()) {
            involved.add(at.getLeaf());
        }
    }

    /** The statements that must run before what is left of the expression. */
    private Lifted lift(TreePath path) {
        if (!involved.contains(path.getLeaf())) {
            return Lifted.NOTHING;
        }
        List<TreePath> operands = Operands.of(facts, path);
        boolean branches = Operands.conditional(path).stream().anyMatch(branch -> involved.contains(branch.getLeaf()));
        Lifted all = Lifted.NOTHING;
        boolean spillsVariable = false;
        for (TreePath operand : operands.reversed()) {
            Lifted own = lift(operand);
            Effects rest = rest(operand);
            if (!rest.commutesWith(all.effects()) || (spillsVariable && !rest.canBeRepeated())) {
                own = own.then(List.of(spill(operand)), rest);
            }
            all = own.then(all.statements(), all.effects());
            if (path.getLeaf() instanceof CompoundAssignmentTree compound
                    && compound.getExpression() == operand.getLeaf()) {
                Effects read = Effects.of(facts, Shape.child(path, compound.getVariable()));
                spillsVariable = !read.commutesWith(all.effects());
                all = spillsVariable
                        ? new Lifted(List.of(oldValue(path, compound)), read).then(all.statements(), all.effects())
                        : all;
            }
        }
        if (branches && canBranch(path)) {
            all = all.then(branch(path), Effects.of(facts, path));
        } else if (branches) {
            Operands.conditional(path).forEach(this::enclose);
        }
        for (Action action : actions.getOrDefault(path.getLeaf(), List.of())) {
            all = all.then(action.statements(), action.effects());
        }
        return all;
    }

    private Effects rest(TreePath operand) {
        List<Action> own = actions.getOrDefault(operand.getLeaf(), List.of());
        Effects converted = Operands.isPrinted(facts, operand) ? Effects.ANY : Effects.NONE;
        if (!own.isEmpty()) {
            return own.getLast().rest().and(converted);
        }
        if (settled.contains(operand.getLeaf())) {
            return converted;
        }
        return operand.getLeaf() instanceof ParenthesizedTree
                ? rest(Nodes.withoutParentheses(operand)).and(converted)
                : Effects.of(facts, operand).and(converted);
    }

    private Text spill(TreePath operand) {
        String name =
                plan.freshName(Operands.isPrinted(facts, operand) ? "text" : Operands.nameFor(facts, operand), operand);
        if (Operands.isPrinted(facts, operand)) {
            return Text.of("String ", name, " = String.valueOf(", taken(operand, name), ");");
        }
        TypeMirror type = facts.type(operand);
        return declaration(
                operand,
                Conversions.mayUnboxNull(facts, operand) ? facts.types().getPrimitiveType(Facts.unboxed(type)) : type,
                name);
    }

    private Text declaration(TreePath expression, TypeMirror type, String name) {
        boolean inferred = !TypeText.denotable(type)
                && code.edition().atLeast(10)
                && type.getKind() != TypeKind.NULL
                && facts.isSame(type, facts.type(expression))
                && !Conversions.isFunction(expression)
                && !Conversions.dependsOnTarget(facts, expression);
        Text value = taken(expression, name);
        if (expression.getLeaf() instanceof ParenthesizedTree && !isRewritten(expression)) {
            value = blocks.atMargin(Nodes.withoutParentheses(expression));
        }
        return Text.of(inferred ? "var" : plan.type(type, expression), " ", name, " = ", value, ";");
    }

    private Text taken(TreePath expression, String instead) {
        taken.add(expression.getLeaf());
        return plan.take(expression, instead).reindented(blocks.indent(expression), "");
    }

    /** {@code n += f()} reads {@code n} first, so it becomes {@code n = oldN + f()}. */
    private Text oldValue(TreePath path, CompoundAssignmentTree compound) {
        TreePath variable = Shape.child(path, compound.getVariable());
        TreePath value = Shape.child(path, compound.getExpression());
        SourceFile file = code.file(path);
        String name = plan.freshName(Operands.nameFor(facts, variable), path);
        String operator = file.tokens()
                .oneLine(new Range(
                        file.tokens().indexAt(code.span(variable).end()),
                        file.tokens().indexAt(code.span(value).start())));
        TypeMirror type = facts.type(variable);
        boolean narrows = type.getKind().isPrimitive()
                && (!facts.types().isAssignable(facts.type(value), type)
                        || List.of(TypeKind.BYTE, TypeKind.SHORT, TypeKind.CHAR).contains(type.getKind()));
        Text sum = Text.of(name, " ", operator.substring(0, operator.length() - 1), " (", code.copy(value), ")");
        plan.replace(
                path,
                Text.of(
                        code.copy(variable),
                        " = ",
                        narrows ? Text.of("(", plan.type(type, path), ") (", sum, ")") : sum));
        return Text.of(plan.type(type, path), " ", name, " = ", code.copy(variable), ";");
    }

    /** An {@code if} statement would lose what the compiler knows of pattern variables and of assignments. */
    private boolean canBranch(TreePath path) {
        return Shape.executed(path).stream()
                .noneMatch(part -> part.getLeaf() instanceof BindingPatternTree
                        || (part.getLeaf() instanceof AssignmentTree assignment
                                && facts.local(Shape.child(part, assignment.getVariable())) != null
                                && code.edition().atLeast(14)));
    }

    private List<Text> branch(TreePath path) {
        List<TreePath> parts = Shape.children(path);
        boolean choice = path.getLeaf() instanceof ConditionalExpressionTree;
        String name = plan.freshName(choice ? "value" : "holds", path);
        List<Text> arms = new ArrayList<>();
        for (TreePath arm : Operands.conditional(path)) {
            List<Text> statements = new ArrayList<>(lift(arm).statements());
            statements.add(Text.of(name, " = ", blocks.atMargin(arm), ";"));
            arms.add(blocks.braced(statements, path));
        }
        plan.replace(path, name);
        settled.add(path.getLeaf());
        if (choice) {
            TreePath condition = parts.getFirst();
            boolean plain = condition.getLeaf() instanceof ParenthesizedTree && !isRewritten(condition);
            return List.of(
                    Text.of(plan.type(facts.type(path), path), " ", name, ";"),
                    Text.of(
                            "if (",
                            blocks.atMargin(plain ? Nodes.withoutParentheses(condition) : condition),
                            ") ",
                            arms.getFirst(),
                            " else ",
                            arms.getLast()));
        }
        String test = path.getLeaf().getKind() == Tree.Kind.CONDITIONAL_OR ? "!" + name : name;
        return List.of(
                Text.of("boolean ", name, " = ", blocks.atMargin(parts.getFirst()), ";"),
                Text.of("if (", test, ") ", arms.getFirst()));
    }

    /** Where Java allows no statement, a new function makes room for some; failing that, a switch expression. */
    private void enclose(TreePath expression) {
        if (!involved.contains(expression.getLeaf())) {
            return;
        }
        boolean mustStay = Shape.parent(expression) instanceof ExpressionStatementTree
                || !code.isWritten(expression)
                || (facts.element(expression.getParentPath()) instanceof VariableElement variable
                        && variable.getKind() == ElementKind.ENUM_CONSTANT)
                || (expression.getLeaf() instanceof NewArrayTree array && array.getType() == null);
        List<TreePath> operands = Operands.of(facts, expression);
        if (mustStay && (hasActions(expression) || operands.stream().anyMatch(this::hasOwnVariable))) {
            plan.manual(expression, Site.Kind.USE, Problem.error(BodyCode.NO_ROOM_FOR_STATEMENT));
        } else if (mustStay) {
            operands.forEach(this::enclose);
        } else if (expression.getLeaf() instanceof ParenthesizedTree && !hasActions(expression)) {
            enclose(operands.getFirst());
        } else if (annexes.canHold(expression)) {
            annexes.hold(expression, lift(expression).statements());
        } else if (!code.edition().atLeast(14)) {
            plan.manual(expression, Site.Kind.USE, Problem.error(BodyCode.NO_ROOM_FOR_STATEMENT));
        } else {
            List<Text> statements = new ArrayList<>(lift(expression).statements());
            statements.add(Text.of("yield ", blocks.atMargin(expression), ";"));
            Text rule = Text.of("default -> ", blocks.braced(statements, expression));
            blocks.put(
                    expression,
                    Text.of("switch (0) ", blocks.braced(List.of(rule), expression))
                            .reindented("", blocks.indent(expression)));
        }
    }

    private boolean hasActions(TreePath path) {
        return !actions.getOrDefault(path.getLeaf(), List.of()).isEmpty();
    }

    /** Such a variable is there to be used outside its operand. */
    private boolean hasOwnVariable(TreePath operand) {
        return taken.contains(operand.getLeaf());
    }
}
