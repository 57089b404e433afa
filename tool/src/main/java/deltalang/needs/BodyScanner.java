package deltalang.needs;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.ArrayTypeTree;
import com.sun.source.tree.AssertTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ConstantCaseLabelTree;
import com.sun.source.tree.DeconstructionPatternTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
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
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import org.jspecify.annotations.Nullable;

/** Notes all that one piece of code calls, reads and changes, the calls that the language makes unseen included. */
final class BodyScanner extends TreePathScanner<@Nullable Value, @Nullable Void> {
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
    private final Model model;
    private final Findings findings;
    private final TreePath root;
    private final TypeMirror noType;
    private Context context;

    /** What the call that a lambda is written in may hand it. */
    private List<Value.Origin> handed = List.of();

    BodyScanner(ClassScanner classes, TreePath root, Context context) {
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

    private Value value(Tree child) {
        Value value = scan(child, null);
        return value != null ? value : Value.of(type(child));
    }

    private List<Value> values(List<? extends Tree> children) {
        List<Value> values = new ArrayList<>(children.size());
        children.forEach(child -> values.add(value(child)));
        return values;
    }

    private TypeMirror type(Tree tree) {
        return Objects.requireNonNullElse(model.trees.getTypeMirror(path(tree)), noType);
    }

    private @Nullable Element element(Tree tree) {
        return model.trees.getElement(path(tree));
    }

    private TreePath path(Tree tree) {
        return tree == getCurrentPath().getLeaf() ? getCurrentPath() : new TreePath(getCurrentPath(), tree);
    }

    private Site site(Tree tree) {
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

    private static boolean isSelf(Tree tree) {
        return isNamed(tree, "this") || isNamed(tree, "super");
    }

    private static boolean isNamed(Tree tree, String word) {
        return tree instanceof IdentifierTree name
                ? name.getName().contentEquals(word)
                : tree instanceof MemberSelectTree select
                        && select.getIdentifier().contentEquals(word);
    }

    /** An inner class's outer object counts as a part of its own. */
    private Value self(TypeMirror type) {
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

    private void uses(Element member, Tree tree) {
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

    private static Value part(Value whole, TypeMirror type) {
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
    public @Nullable Value visitDeconstructionPattern(DeconstructionPatternTree tree, @Nullable Void unused) {
        if (model.hierarchy.classOf(type(tree)) instanceof TypeElement record) {
            record.getRecordComponents()
                    .forEach(each -> unseenCall(
                            tree, Value.of(type(tree)), each.getSimpleName().toString()));
        }
        return super.visitDeconstructionPattern(tree, null);
    }

    @Override
    public @Nullable Value visitEnhancedForLoop(EnhancedForLoopTree tree, @Nullable Void unused) {
        Value source = value(tree.getExpression());
        unseenCall(tree.getExpression(), source, "iterator");
        if (element(tree.getVariable()) instanceof VariableElement variable) {
            Value each = part(source, variable.asType());
            findings.first.put(variable, each);
            findings.holds(variable, each.origins());
        }
        var _ = scan(tree.getStatement(), null);
        return null;
    }

    @Override
    public @Nullable Value visitTry(TryTree tree, @Nullable Void unused) {
        var _ = super.visitTry(tree, null);
        for (Tree resource : tree.getResources()) {
            Element variable = element(resource);
            TypeMirror type = variable == null ? type(resource) : variable.asType();
            unseenCall(resource, new Value(type, Value.Reach.ANY_SUBCLASS, variable, List.of(), null), "close");
        }
        return null;
    }

    private void unseenCall(Tree tree, Value receiver, String name) {
        TypeMirror type = receiver.type() instanceof TypeVariable variable ? variable.getUpperBound() : receiver.type();
        for (TypeMirror bound : type instanceof IntersectionType both ? both.getBounds() : List.of(type)) {
            if (bound.getKind() == TypeKind.ERROR) {
                unknown(tree);
            } else if (model.hierarchy.classOf(bound) instanceof TypeElement owner
                    && model.hierarchy.find(owner, name) instanceof ExecutableElement method) {
                var _ = call(tree, method, receiver, List.of(), noType, true);
            }
        }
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

    @Override
    public @Nullable Value visitMethodInvocation(MethodInvocationTree tree, @Nullable Void unused) {
        ExpressionTree select = tree.getMethodSelect();
        ExpressionTree qualifier = select instanceof MemberSelectTree member ? member.getExpression() : null;
        Value written = qualifier == null ? null : value(qualifier);
        List<Value.Origin> outer = handed;
        handed = written == null ? List.of() : written.origins();
        List<Value> arguments = values(tree.getArguments());
        handed = outer;
        if (!(element(select) instanceof ExecutableElement method)) {
            unknown(tree);
            return null;
        }
        Value receiver =
                method.getKind() != ElementKind.METHOD || method.getModifiers().contains(Modifier.STATIC)
                        ? null
                        : written != null ? written : self(implicitReceiver(method));
        return call(tree, method, receiver, arguments, type(tree), qualifier == null || !isNamed(qualifier, "super"));
    }

    private TypeMirror implicitReceiver(ExecutableElement method) {
        Element owner = Hierarchy.ownerOf(method);
        for (Element around = context.type(); around != null; around = around.getEnclosingElement()) {
            if (around instanceof TypeElement type
                    && owner instanceof TypeElement declaring
                    && model.hierarchy.above(type).contains(declaring)) {
                return type.asType();
            }
        }
        return owner.asType();
    }

    @Override
    public @Nullable Value visitNewClass(NewClassTree tree, @Nullable Void unused) {
        var _ = scan(tree.getEnclosingExpression(), null);
        List<Value> arguments = values(tree.getArguments());
        var _ = scan(tree.getClassBody(), null);
        if (!(element(tree) instanceof ExecutableElement constructor)) {
            unknown(tree);
            return null;
        }
        findings.constructed.add(Hierarchy.ownerOf(constructor));
        var _ = call(tree, constructor, null, arguments, type(tree), false);
        return Value.of(type(tree), Value.Reach.ITS_CLASS);
    }

    @Override
    public Value visitLambdaExpression(LambdaExpressionTree tree, @Nullable Void unused) {
        for (VariableTree parameter : tree.getParameters()) {
            if (element(parameter) instanceof VariableElement variable) {
                findings.holds(variable, handed);
            }
        }
        return function(tree, () -> {
            var _ = scan(tree.getBody(), null);
        });
    }

    @Override
    public Value visitMemberReference(MemberReferenceTree tree, @Nullable Void unused) {
        ExpressionTree qualifier = tree.getQualifierExpression();
        Value written = value(qualifier);
        return function(tree, () -> {
            if (!(element(tree) instanceof ExecutableElement method)) {
                unknown(tree);
                return;
            }
            List<Value> arguments = new ArrayList<>();
            parameterTypes(type(tree)).forEach(each -> arguments.add(Value.from(each, handed)));
            boolean onObject = method.getKind() == ElementKind.METHOD
                    && !method.getModifiers().contains(Modifier.STATIC);
            boolean unbound = !isSelf(qualifier)
                    && !(qualifier instanceof NewClassTree)
                    && !arguments.isEmpty()
                    && (element(qualifier) instanceof TypeElement
                            || element(qualifier) instanceof TypeParameterElement
                            || qualifier instanceof ArrayTypeTree);
            Value receiver = !onObject ? null : unbound ? arguments.removeFirst() : written;
            if (model.hierarchy.classOf(
                                    method.getKind() == ElementKind.METHOD
                                            ? method.getReturnType()
                                            : Hierarchy.ownerOf(method).asType())
                            instanceof TypeElement made
                    && model.libraries.isOwn(made)) {
                findings.disguised.add(made);
            }
            var _ = call(tree, method, receiver, arguments, noType, !isNamed(qualifier, "super"));
        });
    }

    private List<? extends TypeMirror> parameterTypes(TypeMirror function) {
        if (model.hierarchy.classOf(function) instanceof TypeElement type
                && model.hierarchy.functionOf(type) instanceof ExecutableElement method) {
            TypeMirror seen = function.getKind() == TypeKind.DECLARED
                    ? model.types.asMemberOf((DeclaredType) function, method)
                    : method.asType();
            return ((ExecutableType) seen).getParameterTypes();
        }
        return List.of();
    }

    private Value function(ExpressionTree tree, Runnable body) {
        Context outer = context;
        Node node = Node.unseen();
        outer.node().leadsTo(node, null);
        boolean runsAtOnce = getCurrentPath().getParentPath().getLeaf() instanceof MethodInvocationTree call
                && (isNamed(call.getMethodSelect(), "forEach") || isNamed(call.getMethodSelect(), "setAll"));
        if (!runsAtOnce) {
            findings.live.add(node);
        }
        if (model.hierarchy.classOf(type(tree)) instanceof TypeElement type) {
            findings.lambdas.add(new Findings.Lambda(node, site(tree), type));
        }
        context = outer.chargedTo(node);
        body.run();
        context = outer;
        return Value.of(type(tree), Value.Reach.NONE);
    }

    private Value call(
            Tree tree,
            ExecutableElement method,
            @Nullable Value receiver,
            List<Value> arguments,
            TypeMirror result,
            boolean dispatched) {
        // An array's clone and constructor belong to no class that has a file.
        if (!(Hierarchy.around(method) instanceof TypeElement owner) || owner.getEnclosingElement() == null) {
            return Value.of(result);
        }
        Call call = new Call(context.node(), site(tree), method, receiver, arguments, result, dispatched);
        findings.calls.add(new Findings.Enclosed(call, context.functions()));
        uses(method, tree);
        if (model.isFront(context.type()) && !context.functions().isEmpty()) {
            model.forwarded.put(context.functions().getFirst(), method);
        }
        boolean own = model.libraries.isOwn(owner);
        List<Value.Origin> origins = !Mutators.canChange(result)
                ? List.of()
                : own ? List.of(new Value.Returned(call)) : Mutators.exposed(call);
        Value.Reach reach =
                !own && Callbacks.isMadeOfWhatItIsGiven(method) ? Value.Reach.NONE : Value.Reach.ANY_SUBCLASS;
        return new Value(result, reach, null, origins, null);
    }

    /** What does not compile may do anything. */
    private void unknown(Tree tree) {
        classes.graph.arises(context.node(), site(tree), Node.Role.CODE, null, List.of(Fact.UNKNOWN));
    }

    private static List<Value.Origin> joined(List<Value.Origin> some, List<Value.Origin> more) {
        return more.isEmpty()
                ? some
                : Stream.concat(some.stream(), more.stream()).toList();
    }
}
