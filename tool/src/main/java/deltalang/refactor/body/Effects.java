package deltalang.refactor.body;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * What running some code may do or notice. It errs towards "anything".
 *
 * @param reads the locals and final fields that it reads
 * @param writes those that it assigns
 */
public record Effects(Set<Element> reads, Set<Element> writes, Set<Trait> traits) {
    public enum Trait {
        /** It reads fields, array elements or the outside world. */
        OBSERVES,
        /** It changes them. */
        CHANGES,
        THROWS,
        /** Each evaluation gives another object. */
        CREATES
    }

    public static final Effects NONE = with();
    public static final Effects THROWS = with(Trait.THROWS);
    public static final Effects CREATES = with(Trait.CREATES);
    public static final Effects ANY = with(Trait.values());

    private static final Set<String> VALUE_CLASSES = Set.of(
            "String",
            "Math",
            "StrictMath",
            "Boolean",
            "Character",
            "Byte",
            "Short",
            "Integer",
            "Long",
            "Float",
            "Double");

    /** Of an expression or a statement, with all its parts. */
    public static Effects of(Facts facts, TreePath code) {
        Effects all = NONE;
        for (TreePath path : Shape.executed(code)) {
            all = all.and(own(facts, path));
        }
        return all;
    }

    /** Of the node's last step alone, once its operands are evaluated. */
    public static Effects own(Facts facts, TreePath path) {
        Effects own = step(facts, path);
        return path.getLeaf() instanceof ExpressionTree && Conversions.mayUnboxNull(facts, path)
                ? own.and(THROWS)
                : own;
    }

    public Effects and(Effects other) {
        if (other.equals(NONE) || equals(NONE)) {
            return equals(NONE) ? other : this;
        }
        return new Effects(union(reads, other.reads), union(writes, other.writes), union(traits, other.traits));
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    /** Whether nobody could tell if it were left out. */
    public boolean canBeDropped() {
        return writes.isEmpty() && !has(Trait.CHANGES) && !has(Trait.THROWS);
    }

    /** Whether a second evaluation straight after the first gives the same value and does nothing more. */
    public boolean canBeRepeated() {
        return writes.isEmpty() && !has(Trait.CHANGES) && !has(Trait.CREATES);
    }

    /** Whether nobody could tell which of the two ran first. */
    public boolean commutesWith(Effects other) {
        return !disturbs(other) && !other.disturbs(this);
    }

    private boolean disturbs(Effects other) {
        return !Collections.disjoint(writes, other.reads)
                || !Collections.disjoint(writes, other.writes)
                || (has(Trait.CHANGES) && (other.has(Trait.OBSERVES) || other.has(Trait.CHANGES)))
                || (has(Trait.THROWS) && !other.canBeDropped());
    }

    private static Effects step(Facts facts, TreePath path) {
        Tree tree = path.getLeaf();
        ExpressionTree target = Shape.assigned(tree);
        if (target != null) {
            Effects write = write(facts, Nodes.withoutParentheses(Shape.child(path, target)));
            return tree instanceof CompoundAssignmentTree compound
                    ? write.and(operator(facts, path, target, compound.getExpression()))
                    : write;
        }
        return switch (tree) {
            case IdentifierTree _ -> read(facts, path);
            case MemberSelectTree select ->
                facts.element(path) instanceof VariableElement field && !Shape.isSelf(select) && !Shape.isStatic(field)
                        ? read(facts, path).and(dereference(facts, Shape.child(path, select.getExpression())))
                        : read(facts, path);
            case ArrayAccessTree _ -> with(Trait.OBSERVES, Trait.THROWS);
            case MethodInvocationTree _ -> call(facts, path);
            case NewClassTree creation -> isEmptyContainer(facts, path, creation) ? with(Trait.CREATES) : ANY;
            case NewArrayTree array ->
                array.getDimensions().stream()
                                .allMatch(size -> size instanceof LiteralTree literal
                                        && literal.getValue() instanceof Integer length
                                        && length >= 0)
                        ? with(Trait.CREATES)
                        : with(Trait.CREATES, Trait.THROWS);
            case LambdaExpressionTree _ -> with(Trait.CREATES);
            case MemberReferenceTree reference ->
                with(Trait.CREATES).and(dereference(facts, Shape.child(path, reference.getQualifierExpression())));
            case BinaryTree binary -> operator(facts, path, binary.getLeftOperand(), binary.getRightOperand());
            case TypeCastTree cast -> {
                TypeMirror from = facts.type(Shape.child(path, cast.getExpression()));
                yield from.getKind().isPrimitive() || facts.types().isSubtype(from, facts.type(path)) ? NONE : THROWS;
            }
            default ->
                switch (tree.getKind()) {
                    case THROW, SWITCH, SWITCH_EXPRESSION, ASSERT -> THROWS;
                    case ENHANCED_FOR_LOOP, TRY, SYNCHRONIZED, DECONSTRUCTION_PATTERN -> ANY;
                    default -> NONE;
                };
        };
    }

    private static Effects read(Facts facts, TreePath path) {
        TreePath whole = Shape.wrapped(path);
        if (!(facts.element(path) instanceof VariableElement variable)
                || variable.getConstantValue() != null
                || Shape.isSelf(path.getLeaf())
                || Shape.isNamed(path.getLeaf(), "class")
                || (Shape.parent(whole) instanceof AssignmentTree assignment
                        && assignment.getVariable() == whole.getLeaf())) {
            return NONE;
        }
        if (Shape.isStatic(variable) && Initialisation.mayBeNoticed(facts, variable, path)) {
            return ANY;
        }
        return isTracked(variable) ? new Effects(Set.of(variable), Set.of(), Set.of()) : with(Trait.OBSERVES);
    }

    private static Effects write(Facts facts, TreePath target) {
        if (facts.element(target) instanceof VariableElement variable) {
            if (Shape.isStatic(variable) && Initialisation.mayBeNoticed(facts, variable, target)) {
                return ANY;
            }
            return isTracked(variable) ? new Effects(Set.of(), Set.of(variable), Set.of()) : with(Trait.CHANGES);
        }
        return with(Trait.CHANGES, Trait.THROWS);
    }

    private static boolean isTracked(VariableElement variable) {
        return Shape.isLocal(variable) || variable.getModifiers().contains(Modifier.FINAL);
    }

    private static Effects dereference(Facts facts, TreePath receiver) {
        return facts.isName(receiver) || facts.isNeverNull(receiver) ? NONE : THROWS;
    }

    private static Effects operator(Facts facts, TreePath path, Tree left, Tree right) {
        String kind = path.getLeaf().getKind().name();
        if (kind.startsWith("PLUS") && Facts.unboxed(facts.type(path)) == TypeKind.NONE) {
            boolean plain =
                    isValue(facts.type(Shape.child(path, left))) && isValue(facts.type(Shape.child(path, right)));
            return !plain ? ANY : facts.isConstant(path) ? NONE : with(Trait.CREATES);
        }
        TypeKind result = Facts.unboxed(facts.type(path));
        if ((kind.startsWith("DIVIDE") || kind.startsWith("REMAINDER"))
                && result != TypeKind.DOUBLE
                && result != TypeKind.FLOAT) {
            Object divisor = right instanceof LiteralTree literal
                    ? literal.getValue()
                    : facts.element(Shape.child(path, right)) instanceof VariableElement named
                            ? named.getConstantValue()
                            : null;
            return divisor instanceof Number number && number.longValue() != 0 ? NONE : THROWS;
        }
        return NONE;
    }

    /** The methods of strings and numbers that take only strings and numbers depend on nothing else. */
    private static Effects call(Facts facts, TreePath path) {
        if (!(facts.element(path) instanceof ExecutableElement method)
                || !(method.getEnclosingElement() instanceof TypeElement owner)
                || !owner.getQualifiedName().contentEquals("java.lang." + owner.getSimpleName())
                || !VALUE_CLASSES.contains(owner.getSimpleName().toString())) {
            return ANY;
        }
        String name = method.getSimpleName().toString();
        if (name.matches("random|get(Boolean|Integer|Long)|format.*|to(Upper|Lower)Case")
                || !Nodes.arguments(path).stream().map(facts::type).allMatch(Effects::isValue)) {
            return ANY;
        }
        if (owner.getSimpleName().contentEquals("Math") && !name.matches(".*(Exact|Div|Mod)|clamp")) {
            return NONE;
        }
        boolean total = Shape.isStatic(method)
                && name.matches("valueOf|toString|compare|hashCode|is[A-Z].*")
                && method.getParameters().size() <= (name.equals("compare") ? 2 : 1)
                && method.getParameters().stream()
                        .allMatch(parameter -> parameter.asType().getKind().isPrimitive());
        return (total ? NONE : THROWS).and(method.getReturnType().getKind().isPrimitive() ? NONE : CREATES);
    }

    private static boolean isEmptyContainer(Facts facts, TreePath path, NewClassTree creation) {
        return creation.getArguments().isEmpty()
                && creation.getClassBody() == null
                && Facts.name(facts.type(path))
                        .matches("java\\.util\\.\\w+(List|Map|Set|Deque)|java\\.lang\\.(Object|StringBuilder)");
    }

    private static boolean isValue(TypeMirror type) {
        return Facts.unboxed(type) != TypeKind.NONE || Facts.isString(type) || type.getKind() == TypeKind.NULL;
    }

    private static Effects with(Trait... traits) {
        return new Effects(Set.of(), Set.of(), traits.length == 0 ? Set.of() : EnumSet.copyOf(List.of(traits)));
    }

    private static <T> Set<T> union(Set<T> one, Set<T> other) {
        if (one.containsAll(other)) {
            return one;
        }
        Set<T> both = new HashSet<>(one);
        both.addAll(other);
        return both;
    }
}
