package deltalang.refactor.body;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** What a place does to the value that stands in it, and so what another expression needs to stand there instead. */
public final class Conversions {
    public enum Fit {
        AS_IT_IS,
        CAST,
        /** Only a declaration gives it the type that it had. */
        VARIABLE
    }

    private Conversions() {}

    /** How {@code value}, which used to be converted to {@code declared}, can take the place of {@code slot}. */
    public static Fit fit(Facts facts, TreePath slot, TreePath value, TypeMirror declared) {
        TreePath place = Shape.wrapped(slot);
        TypeMirror actual = facts.type(value);
        TypeMirror target = target(facts, place);
        boolean sameTarget = target != null && facts.isSame(target, facts.type(slot));
        boolean contested = isContested(facts, place, value);
        if (isFunction(value)) {
            return sameTarget && !contested ? Fit.AS_IT_IS : Fit.CAST;
        }
        if (dependsOnTarget(facts, value) && !sameTarget && !(Shape.parent(place) instanceof ExpressionStatementTree)) {
            return Fit.VARIABLE;
        }
        if (contested) {
            return Fit.CAST;
        }
        if (facts.isSame(actual, declared)) {
            boolean narrows = actual.getKind() == TypeKind.INT
                    && Shape.parent(place) instanceof ConditionalExpressionTree
                    && facts.isConstant(value)
                    && Shape.children(place.getParentPath()).stream()
                            .map(operand -> Facts.unboxed(facts.type(operand)))
                            .anyMatch(List.of(TypeKind.CHAR, TypeKind.BYTE, TypeKind.SHORT)::contains);
            return narrows ? Fit.VARIABLE : Fit.AS_IT_IS;
        }
        if (Shape.parent(place) instanceof ExpressionStatementTree) {
            return Fit.AS_IT_IS;
        }
        if (actual.getKind().isPrimitive() || declared.getKind().isPrimitive()) {
            return convertsAlike(facts, place, actual, declared, target) ? Fit.AS_IT_IS : Fit.CAST;
        }
        return takesSubtype(facts, place, actual, target) ? Fit.AS_IT_IS : Fit.CAST;
    }

    private static boolean convertsAlike(
            Facts facts, TreePath place, TypeMirror actual, TypeMirror declared, @Nullable TypeMirror target) {
        TypeKind from = Facts.unboxed(actual);
        TypeKind to = Facts.unboxed(declared);
        if (target != null && facts.isSame(target, facts.type(place))) {
            boolean widens = to == TypeKind.NONE
                    || from == to
                    || (declared.getKind().isPrimitive()
                            && from != TypeKind.NONE
                            && facts.types().isSubtype(facts.types().getPrimitiveType(from), declared));
            return widens || !isArgument(place);
        }
        if (!declared.getKind().isPrimitive() && to == TypeKind.NONE) {
            return (target != null && !target.getKind().isPrimitive()) || isConcatenated(facts, place);
        }
        boolean onlyBoxing = from == to;
        return onlyBoxing
                && ((target != null
                                && (target.getKind().isPrimitive()
                                        || actual.getKind().isPrimitive()))
                        || (isConcatenated(facts, place) ? actual.getKind().isPrimitive() : isOperand(place)));
    }

    private static boolean takesSubtype(Facts facts, TreePath place, TypeMirror actual, @Nullable TypeMirror target) {
        if (actual.getKind() == TypeKind.NULL) {
            return (target != null && !target.getKind().isPrimitive())
                    || Shape.parent(place).getKind() == Tree.Kind.EQUAL_TO
                    || Shape.parent(place).getKind() == Tree.Kind.NOT_EQUAL_TO;
        }
        if (isRaw(actual) != isRaw(facts.type(place)) && target == null) {
            return false;
        }
        boolean boxed = Facts.unboxed(actual) != TypeKind.NONE;
        return target != null
                || switch (Shape.parent(place)) {
                    case MemberSelectTree _, MemberReferenceTree _ -> findsSameMember(facts, place, actual);
                    case ConditionalExpressionTree _ ->
                        !boxed
                                && takesSubtype(
                                        facts,
                                        Shape.wrapped(place.getParentPath()),
                                        actual,
                                        target(facts, Shape.wrapped(place.getParentPath())))
                                && !isContested(facts, Shape.wrapped(place.getParentPath()), actual);
                    case BinaryTree _ -> isConcatenated(facts, place) || !boxed;
                    case InstanceOfTree _, TypeCastTree _, EnhancedForLoopTree _, SynchronizedTree _, ThrowTree _ ->
                        true;
                    default -> false;
                };
    }

    /** A subtype may hide a field or a static method, add an overload, and does not inherit what is private. */
    private static boolean findsSameMember(Facts facts, TreePath place, TypeMirror actual) {
        Element member = facts.element(place.getParentPath());
        if (member == null || actual.getKind() == TypeKind.ARRAY) {
            return true;
        }
        if (member.getModifiers().contains(Modifier.PRIVATE)) {
            return false;
        }
        List<Element> before = members(facts, facts.type(place), member);
        return members(facts, actual, member).stream()
                .filter(other -> !before.contains(other))
                .allMatch(other -> other instanceof ExecutableElement method
                        && !Shape.isStatic(other)
                        && before.stream()
                                .anyMatch(old -> old instanceof ExecutableElement known
                                        && facts.types()
                                                .isSubsignature(
                                                        seenIn(facts, actual, method), seenIn(facts, actual, known))));
    }

    private static ExecutableType seenIn(Facts facts, TypeMirror owner, ExecutableElement method) {
        return (ExecutableType)
                (owner.getKind() == TypeKind.DECLARED
                                && facts.types()
                                        .isSubtype(
                                                facts.types().erasure(owner),
                                                facts.types()
                                                        .erasure(Nodes.owner(method)
                                                                .asType()))
                        ? facts.types().asMemberOf((DeclaredType) owner, method)
                        : method.asType());
    }

    private static List<Element> members(Facts facts, TypeMirror owner, Element like) {
        return facts.types().asElement(facts.types().erasure(owner)) instanceof TypeElement type
                ? facts.elements().getAllMembers(type).stream()
                        .filter(member -> member.getSimpleName().equals(like.getSimpleName()))
                        .<Element>map(member -> member)
                        .toList()
                : List.of();
    }

    private static boolean isContested(Facts facts, TreePath place, TreePath value) {
        return isFunction(value)
                ? isArgument(place) && !rivals(facts, place.getParentPath()).isEmpty()
                : isContested(facts, place, facts.type(value));
    }

    /** Whether an argument of the other type could pick another overload, or be spread over variable arguments. */
    private static boolean isContested(Facts facts, TreePath place, TypeMirror actual) {
        TypeMirror before = facts.types().erasure(facts.type(place));
        if (!isArgument(place)
                || (actual.getKind() != TypeKind.NULL
                        && facts.isSame(facts.types().erasure(actual), before))
                || !(facts.element(place.getParentPath()) instanceof ExecutableElement called)) {
            return false;
        }
        TreePath call = place.getParentPath();
        int index = indexOf(place);
        if (called.isVarArgs()
                && index == called.getParameters().size() - 1
                && (actual.getKind() == TypeKind.ARRAY || actual.getKind() == TypeKind.NULL)) {
            return true;
        }
        TypeMirror own = erasedParameter(facts, called, index);
        return rivals(facts, call).stream()
                .map(rival -> erasedParameter(facts, rival, index))
                .anyMatch(parameter -> !facts.isSame(parameter, own)
                        && facts.types().isAssignable(actual, parameter)
                        && !(facts.types().isSubtype(own, parameter)
                                && facts.types().isSubtype(actual, own)));
    }

    private static TypeMirror erasedParameter(Facts facts, ExecutableElement method, int index) {
        int last = method.getParameters().size() - 1;
        TypeMirror type = facts.types()
                .erasure(method.getParameters().get(Math.min(index, last)).asType());
        return method.isVarArgs() && index >= last ? ((ArrayType) type).getComponentType() : type;
    }

    /** The other overloads that take as many arguments as this call has. */
    private static List<ExecutableElement> rivals(Facts facts, TreePath call) {
        if (!(facts.element(call) instanceof ExecutableElement called)) {
            return List.of();
        }
        TypeMirror owner = call.getLeaf() instanceof MethodInvocationTree invocation
                        && invocation.getMethodSelect() instanceof MemberSelectTree select
                ? facts.type(Shape.child(Shape.child(call, select), select.getExpression()))
                : Nodes.owner(called).asType();
        int count = Nodes.arguments(call).size();
        List<ExecutableElement> named = called.getKind() == ElementKind.CONSTRUCTOR
                ? ElementFilter.constructorsIn(Nodes.owner(called).getEnclosedElements())
                : ElementFilter.methodsIn(members(facts, owner, called));
        return named.stream()
                .filter(other -> !other.equals(called))
                .filter(other -> other.getParameters().size() == count
                        || (other.isVarArgs() && other.getParameters().size() <= count))
                .toList();
    }

    /** The type that the place converts its value to, where it is one that is assigned, passed or returned. */
    public static @Nullable TypeMirror target(Facts facts, TreePath place) {
        TreePath parent = place.getParentPath();
        return switch (parent.getLeaf()) {
            case VariableTree variable -> facts.isInferred(parent, variable) ? null : facts.type(parent);
            case AssignmentTree assignment when assignment.getExpression() == place.getLeaf() -> facts.type(parent);
            case ReturnTree _ -> result(facts, Shape.function(parent));
            case LambdaExpressionTree _ -> result(facts, parent);
            case NewArrayTree array
            when !array.getDimensions().contains(place.getLeaf()) ->
                ((ArrayType) facts.type(parent)).getComponentType();
            case MethodInvocationTree _, NewClassTree _
            when isArgument(place) -> parameter(facts, parent, indexOf(place));
            default -> null;
        };
    }

    /** What a method or a lambda returns. */
    public static TypeMirror result(Facts facts, TreePath function) {
        if (function.getLeaf() instanceof LambdaExpressionTree) {
            ExecutableType implemented = implemented(facts, function);
            if (implemented != null) {
                return implemented.getReturnType();
            }
        }
        return function.getLeaf() instanceof MethodTree && facts.element(function) instanceof ExecutableElement method
                ? method.getReturnType()
                : facts.types().getNoType(TypeKind.VOID);
    }

    /** The signature that a lambda or a method reference implements. */
    public static @Nullable ExecutableType implemented(Facts facts, TreePath function) {
        TypeMirror type = facts.type(function);
        List<? extends TypeMirror> faces = type instanceof IntersectionType both ? both.getBounds() : List.of(type);
        for (TypeMirror face : faces) {
            if (face.getKind() == TypeKind.DECLARED
                    && ((DeclaredType) face).asElement() instanceof TypeElement element) {
                for (ExecutableElement method :
                        ElementFilter.methodsIn(facts.elements().getAllMembers(element))) {
                    if (method.getModifiers().contains(Modifier.ABSTRACT)
                            && !method.toString().matches("equals\\(java.lang.Object\\)|(hashCode|toString)\\(\\)")) {
                        return (ExecutableType) facts.types().asMemberOf((DeclaredType) face, method);
                    }
                }
            }
        }
        return null;
    }

    /** The signature of a call as it is at that call, with its type arguments filled in. */
    public static ExecutableType signature(Facts facts, TreePath call) {
        if (call.getLeaf() instanceof MethodInvocationTree invocation
                && facts.type(Shape.child(call, invocation.getMethodSelect())) instanceof ExecutableType filled) {
            return filled;
        }
        return seenIn(facts, facts.type(call), (ExecutableElement) facts.declared(call));
    }

    /** Whether the call lists its variable arguments one by one. */
    public static boolean isSpread(Facts facts, TreePath call) {
        ExecutableElement called = (ExecutableElement) facts.declared(call);
        List<TreePath> arguments = Nodes.arguments(call);
        return called.isVarArgs()
                && (arguments.size() != called.getParameters().size()
                        || !facts.types()
                                .isAssignable(
                                        facts.types().erasure(facts.type(arguments.getLast())),
                                        facts.types()
                                                .erasure(called.getParameters()
                                                        .getLast()
                                                        .asType())));
    }

    private static @Nullable TypeMirror parameter(Facts facts, TreePath call, int index) {
        if (!(facts.element(call) instanceof ExecutableElement)) {
            return null;
        }
        List<? extends TypeMirror> parameters = signature(facts, call).getParameterTypes();
        if (isSpread(facts, call) && index >= parameters.size() - 1) {
            return parameters.getLast() instanceof ArrayType array ? array.getComponentType() : null;
        }
        return index < parameters.size() ? parameters.get(index) : null;
    }

    /** Whether the place takes a primitive out of a box that may be null. */
    public static boolean mayUnboxNull(Facts facts, TreePath path) {
        TypeMirror type = facts.type(path);
        if (type.getKind().isPrimitive() || Facts.unboxed(type) == TypeKind.NONE || facts.isName(path)) {
            return false;
        }
        TypeMirror target = target(facts, path);
        return switch (Shape.parent(path)) {
            case BinaryTree binary
            when !isOperand(path) ->
                facts.type(Shape.child(path.getParentPath(), binary.getLeftOperand()))
                                .getKind()
                                .isPrimitive()
                        || facts.type(Shape.child(path.getParentPath(), binary.getRightOperand()))
                                .getKind()
                                .isPrimitive();
            case BinaryTree _ -> !isConcatenated(facts, path);
            case TypeCastTree _ -> facts.type(path.getParentPath()).getKind().isPrimitive();
            case ConditionalExpressionTree test ->
                test.getCondition() == path.getLeaf()
                        || facts.type(path.getParentPath()).getKind().isPrimitive();
            case UnaryTree _, CompoundAssignmentTree _, IfTree _, WhileLoopTree _, DoWhileLoopTree _, ForLoopTree _ ->
                true;
            default -> target != null && target.getKind().isPrimitive();
        };
    }

    /** A lambda or a method reference, or a choice between such. */
    public static boolean isFunction(TreePath value) {
        TreePath bare = Nodes.withoutParentheses(value);
        return switch (bare.getLeaf()) {
            case LambdaExpressionTree _, MemberReferenceTree _ -> true;
            case ConditionalExpressionTree _ -> Shape.children(bare).stream().anyMatch(Conversions::isFunction);
            default -> false;
        };
    }

    /** Whether only the place that it stood in gave the expression its type arguments or its conversions. */
    public static boolean dependsOnTarget(Facts facts, TreePath value) {
        TreePath bare = Nodes.withoutParentheses(value);
        return switch (bare.getLeaf()) {
            case NewClassTree creation ->
                creation.getIdentifier() instanceof ParameterizedTypeTree generic
                        && generic.getTypeArguments().isEmpty();
            case MethodInvocationTree call ->
                call.getTypeArguments().isEmpty()
                        && facts.element(bare) instanceof ExecutableElement method
                        && method.getTypeParameters().stream()
                                .anyMatch(variable ->
                                        TypeVariables.in(method.getReturnType()).contains(variable)
                                                && !isFixedByArguments(facts, bare, method, variable));
            case ConditionalExpressionTree _ ->
                Shape.children(bare).stream().skip(1).anyMatch(branch -> dependsOnTarget(facts, branch));
            case SwitchExpressionTree _ ->
                !facts.type(bare).getKind().isPrimitive() && !Facts.isString(facts.type(bare));
            default -> false;
        };
    }

    private static boolean isFixedByArguments(Facts facts, TreePath call, ExecutableElement method, Element variable) {
        List<TreePath> arguments = Nodes.arguments(call);
        for (int i = 0; i < Math.min(arguments.size(), method.getParameters().size()); i++) {
            TreePath argument = arguments.get(i);
            if (TypeVariables.in(method.getParameters().get(i).asType()).contains(variable)
                    && facts.type(argument).getKind() != TypeKind.NULL
                    && !dependsOnTarget(facts, argument)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isRaw(TypeMirror type) {
        return type.getKind() == TypeKind.DECLARED
                && ((DeclaredType) type).getTypeArguments().isEmpty()
                && !((TypeElement) ((DeclaredType) type).asElement())
                        .getTypeParameters()
                        .isEmpty();
    }

    private static boolean isConcatenated(Facts facts, TreePath place) {
        return Shape.parent(place).getKind().name().startsWith("PLUS")
                && Facts.isString(facts.type(place.getParentPath()));
    }

    /** Of an operator that works on primitives alone. */
    private static boolean isOperand(TreePath place) {
        Tree parent = Shape.parent(place);
        return parent instanceof UnaryTree
                || parent instanceof IfTree
                || (parent instanceof BinaryTree
                        && parent.getKind() != Tree.Kind.EQUAL_TO
                        && parent.getKind() != Tree.Kind.NOT_EQUAL_TO);
    }

    public static boolean isArgument(TreePath place) {
        return indexOf(place) >= 0;
    }

    private static int indexOf(TreePath place) {
        return Nodes.arguments(place.getParentPath()).stream()
                .map(TreePath::getLeaf)
                .toList()
                .indexOf(place.getLeaf());
    }
}
