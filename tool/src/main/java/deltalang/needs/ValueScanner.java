package deltalang.needs;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssertTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ConstantCaseLabelTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.YieldTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Follows the values in one piece of code, and notes what it reads, changes and turns into text. */
abstract class ValueScanner extends TreePathScanner<@Nullable Value, @Nullable Void> {
    /**
     * Where code stands.
     *
     * @param node what its needs are charged to
     * @param functions those around it, from the innermost out
     * @param started the classes that must have started for it to run
     */
    record Context(Node node, TypeElement type, List<ExecutableElement> functions, List<TypeElement> started) {
        Context in(ExecutableElement function) {
            return new Context(
                    node,
                    type,
                    Stream.concat(Stream.of(function), functions.stream()).toList(),
                    started);
        }

        Context chargedTo(Node other) {
            return new Context(other, type, functions, started);
        }
    }

    private final ClassScanner classes;
    final Model model;
    final Findings findings;
    private final TreePath root;
    final TypeMirror noType;
    Context context;

    /** What the cases of the nearest switch have given so far. */
    private List<Value.Origin> yielded = List.of();

    ValueScanner(ClassScanner classes, TreePath root, Context context) {
        this.classes = classes;
        this.model = classes.model;
        this.findings = classes.findings;
        this.root = root;
        this.context = context;
        this.noType = model.types.getNoType(TypeKind.NONE);
    }

    Value read() {
        Value value = Objects.requireNonNullElse(scan(root, null), Value.of(noType));
        noteDisguise(root.getParentPath(), root.getLeaf(), value);
        return value;
    }

    @Override
    public @Nullable Value scan(@Nullable Tree tree, @Nullable Void unused) {
        Value value = super.scan(tree, null);
        if (tree != null && value != null) {
            noteDisguise(getCurrentPath(), tree, value);
            if (getCurrentPath().getLeaf() instanceof CaseTree
                    || getCurrentPath().getLeaf() instanceof YieldTree) {
                yielded = joined(yielded, value.origins());
            }
        }
        return value;
    }

    private void noteDisguise(TreePath parent, Tree tree, Value value) {
        if (model.hierarchy.classOf(value.type()) instanceof TypeElement type
                && model.libraries.isOwn(type)
                && !Uses.keepsItsType(model, parent, tree)) {
            findings.disguised.add(type);
        }
    }

    /** Only the visitors below know a value. */
    @Override
    public @Nullable Value reduce(@Nullable Value one, @Nullable Value other) {
        return null;
    }

    Value value(Tree child) {
        Value value = scan(child, null);
        return value != null ? value : Value.of(type(child));
    }

    List<Value> values(List<? extends Tree> children) {
        List<Value> values = new ArrayList<>(children.size());
        children.forEach(child -> values.add(value(child)));
        return values;
    }

    TypeMirror type(Tree tree) {
        return Objects.requireNonNullElse(model.trees.getTypeMirror(path(tree)), noType);
    }

    @Nullable
    Element element(Tree tree) {
        return model.trees.getElement(path(tree));
    }

    private TreePath path(Tree tree) {
        return tree == getCurrentPath().getLeaf() ? getCurrentPath() : new TreePath(getCurrentPath(), tree);
    }

    Site site(Tree tree) {
        return new Site(root.getCompilationUnit(), tree);
    }

    @Override
    public @Nullable Value visitClass(ClassTree tree, @Nullable Void unused) {
        classes.read(getCurrentPath(), context);
        return null;
    }

    @Override
    public @Nullable Value visitAnnotation(AnnotationTree tree, @Nullable Void unused) {
        return null;
    }

    /** A label names its enum constant without reading it. */
    @Override
    public @Nullable Value visitConstantCaseLabel(ConstantCaseLabelTree tree, @Nullable Void unused) {
        return null;
    }

    @Override
    public Value visitLiteral(LiteralTree tree, @Nullable Void unused) {
        return new Value(type(tree), Value.Reach.NONE, null, List.of(), Objects.toString(tree.getValue(), null));
    }

    @Override
    public @Nullable Value visitVariable(VariableTree tree, @Nullable Void unused) {
        if (element(tree) instanceof VariableElement variable && tree.getInitializer() != null) {
            Value value = value(tree.getInitializer());
            findings.first.put(variable, variable.equals(value.variable()) ? Value.of(value.type()) : value);
            findings.holds(variable, value.origins());
        }
        return null;
    }

    @Override
    public @Nullable Value visitIdentifier(IdentifierTree tree, @Nullable Void unused) {
        return isSelf(tree) ? self(type(tree)) : variable(tree, null, Findings.Access.READ);
    }

    @Override
    public @Nullable Value visitMemberSelect(MemberSelectTree tree, @Nullable Void unused) {
        if (tree.getIdentifier().contentEquals("class")) {
            return null;
        }
        return isSelf(tree) ? self(type(tree)) : variable(tree, value(tree.getExpression()), Findings.Access.READ);
    }

    static boolean isSelf(Tree tree) {
        return isNamed(tree, "this") || isNamed(tree, "super");
    }

    static boolean isNamed(Tree tree, String word) {
        return tree instanceof IdentifierTree name
                ? name.getName().contentEquals(word)
                : tree instanceof MemberSelectTree select
                        && select.getIdentifier().contentEquals(word);
    }

    /** An inner class's outer object counts as a part of its own. */
    Value self(TypeMirror type) {
        return Value.from(
                type,
                context.functions().stream().<Value.Origin>map(Value.Held::new).toList());
    }

    private @Nullable Value variable(Tree tree, @Nullable Value owner, Findings.Access access) {
        if (!(element(tree) instanceof VariableElement variable)) {
            if (type(tree).getKind() == TypeKind.ERROR && owner != null) {
                unknown(tree);
            }
            return null;
        }
        TypeMirror type = type(tree);
        if (variable.getConstantValue() != null) {
            return new Value(
                    type,
                    Value.Reach.NONE,
                    null,
                    List.of(),
                    variable.getConstantValue().toString());
        }
        List<Value.Origin> itself = Mutators.canChange(type) ? List.of(new Value.Held(variable)) : List.of();
        if (!variable.getKind().isField()) {
            if (access != Findings.Access.READ) {
                findings.reassigned.add(variable);
            }
            return new Value(type, Value.Reach.ANY_SUBCLASS, variable, itself, null);
        }
        if (model.isShared(variable)) {
            findings.fieldUses.add(new Findings.FieldUse(context.node(), site(tree), variable, access));
            uses(variable, tree);
            return new Value(
                    type,
                    Value.Reach.ANY_SUBCLASS,
                    variable.getModifiers().contains(Modifier.FINAL) ? variable : null,
                    itself,
                    null);
        }
        List<Value.Origin> whole = (owner == null ? self(type) : owner).origins();
        if (access != Findings.Access.READ) {
            findings.mutations.add(new Findings.Mutation(context.node(), site(tree), whole));
        }
        return Value.from(type, itself.isEmpty() ? itself : joined(itself, whole));
    }

    void uses(Element member, Tree tree) {
        boolean starts = member.getKind() == ElementKind.CONSTRUCTOR
                || member.getModifiers().contains(Modifier.STATIC);
        if (starts
                && Hierarchy.around(member) instanceof TypeElement type
                && !context.started().contains(type)) {
            findings.classUses.add(new Findings.ClassUse(context.node(), site(tree), type));
        }
    }

    @Override
    public Value visitAssignment(AssignmentTree tree, @Nullable Void unused) {
        Value value = value(tree.getExpression());
        var _ = store(tree.getVariable(), Findings.Access.WRITE);
        if (!(tree.getVariable() instanceof ArrayAccessTree)
                && element(tree.getVariable()) instanceof VariableElement variable) {
            findings.holds(variable, value.origins());
        }
        return value;
    }

    @Override
    public @Nullable Value visitCompoundAssignment(CompoundAssignmentTree tree, @Nullable Void unused) {
        prints(tree, store(tree.getVariable(), Findings.Access.UPDATE));
        prints(tree, value(tree.getExpression()));
        return null;
    }

    @Override
    public @Nullable Value visitUnary(UnaryTree tree, @Nullable Void unused) {
        var _ = switch (tree.getKind()) {
            case PREFIX_INCREMENT, PREFIX_DECREMENT, POSTFIX_INCREMENT, POSTFIX_DECREMENT ->
                store(tree.getExpression(), Findings.Access.UPDATE);
            default -> value(tree.getExpression());
        };
        return null;
    }

    private Value store(ExpressionTree target, Findings.Access access) {
        Value stored = switch (target) {
            case ParenthesizedTree inner -> store(inner.getExpression(), access);
            case MemberSelectTree select -> variable(select, value(select.getExpression()), access);
            case ArrayAccessTree element -> {
                Value array = value(element.getExpression());
                var _ = value(element.getIndex());
                findings.mutations.add(new Findings.Mutation(context.node(), site(target), array.origins()));
                yield null;
            }
            default -> variable(target, null, access);
        };
        return Value.of(stored == null ? type(target) : stored.type());
    }

    @Override
    public Value visitArrayAccess(ArrayAccessTree tree, @Nullable Void unused) {
        Value array = value(tree.getExpression());
        var _ = value(tree.getIndex());
        return part(array, type(tree));
    }

    static Value part(Value whole, TypeMirror type) {
        Element array = whole.type().getKind() == TypeKind.ARRAY ? whole.variable() : null;
        return new Value(
                type, Value.Reach.ANY_SUBCLASS, array, Mutators.canChange(type) ? whole.origins() : List.of(), null);
    }

    @Override
    public @Nullable Value visitBinary(BinaryTree tree, @Nullable Void unused) {
        Value left = value(tree.getLeftOperand());
        Value right = value(tree.getRightOperand());
        if (tree.getKind() != Tree.Kind.PLUS || type(tree).getKind().isPrimitive()) {
            return null;
        }
        prints(tree.getLeftOperand(), left);
        prints(tree.getRightOperand(), right);
        String text = left.constant() == null || right.constant() == null ? null : left.constant() + right.constant();
        return new Value(type(tree), Value.Reach.NONE, null, List.of(), text);
    }

    @Override
    public @Nullable Value visitAssert(AssertTree tree, @Nullable Void unused) {
        var _ = value(tree.getCondition());
        if (tree.getDetail() != null) {
            prints(tree, value(tree.getDetail()));
        }
        return null;
    }

    private void prints(Tree tree, Value value) {
        if (value.reach() != Value.Reach.NONE && !value.type().getKind().isPrimitive()) {
            findings.printed.add(new Findings.Printed(context.node(), site(tree), value));
        }
    }

    @Override
    public Value visitTypeCast(TypeCastTree tree, @Nullable Void unused) {
        Value value = value(tree.getExpression());
        boolean saysMore = model.hierarchy.classOf(type(tree)) instanceof TypeElement to && !Hierarchy.isObject(to);
        return value.reach() == Value.Reach.ANY_SUBCLASS && saysMore ? Value.from(type(tree), value.origins()) : value;
    }

    @Override
    public Value visitConditionalExpression(ConditionalExpressionTree tree, @Nullable Void unused) {
        var _ = value(tree.getCondition());
        return Value.from(
                type(tree),
                joined(
                        value(tree.getTrueExpression()).origins(),
                        value(tree.getFalseExpression()).origins()));
    }

    @Override
    public Value visitSwitchExpression(SwitchExpressionTree tree, @Nullable Void unused) {
        List<Value.Origin> outer = yielded;
        yielded = List.of();
        var _ = super.visitSwitchExpression(tree, null);
        Value value = Value.from(type(tree), yielded);
        yielded = outer;
        return value;
    }

    @Override
    public @Nullable Value visitInstanceOf(InstanceOfTree tree, @Nullable Void unused) {
        Value value = value(tree.getExpression());
        if (tree.getPattern() instanceof BindingPatternTree pattern
                && element(pattern.getVariable()) instanceof VariableElement bound) {
            findings.holds(bound, value.origins());
        }
        var _ = scan(tree.getPattern(), null);
        return null;
    }

    @Override
    public @Nullable Value visitReturn(ReturnTree tree, @Nullable Void unused) {
        if (tree.getExpression() != null) {
            Value value = value(tree.getExpression());
            if (!context.functions().isEmpty()) {
                ExecutableElement function = context.functions().getFirst();
                findings.returned
                        .computeIfAbsent(function, _ -> new ArrayList<>())
                        .addAll(value.origins());
                if (Callbacks.handsOutIterator(function)) {
                    findings.iterated.add(new Findings.Iterated(context.node(), site(tree.getExpression()), value));
                }
            }
        }
        return null;
    }

    /** What does not compile may do anything. */
    void unknown(Tree tree) {
        classes.graph.arises(context.node(), site(tree), Node.Role.CODE, null, List.of(Fact.UNKNOWN));
    }

    private static List<Value.Origin> joined(List<Value.Origin> some, List<Value.Origin> more) {
        return more.isEmpty()
                ? some
                : Stream.concat(some.stream(), more.stream()).toList();
    }
}
