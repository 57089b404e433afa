package deltalang.refactor.signature;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.Text;
import deltalang.refactor.body.Conversions;
import deltalang.refactor.body.Effects;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Shape;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Which places do the same with a value whether it has its old type or its new one. */
final class Places {
    private static final List<TypeKind> WIDENING =
            List.of(TypeKind.BYTE, TypeKind.SHORT, TypeKind.INT, TypeKind.LONG, TypeKind.FLOAT, TypeKind.DOUBLE);
    private static final Set<TypeKind> WHOLE = Set.of(TypeKind.BYTE, TypeKind.SHORT, TypeKind.INT, TypeKind.LONG);
    private static final Set<Tree.Kind> COMPARISONS = Set.of(
            Tree.Kind.LESS_THAN,
            Tree.Kind.LESS_THAN_EQUAL,
            Tree.Kind.GREATER_THAN,
            Tree.Kind.GREATER_THAN_EQUAL,
            Tree.Kind.EQUAL_TO,
            Tree.Kind.NOT_EQUAL_TO);

    private Places() {}

    static String name(TypeKind primitive) {
        return primitive.name().toLowerCase(Locale.ROOT);
    }

    /** Whether every value of one primitive type is a value of the other. */
    static boolean isExact(TypeKind from, TypeKind to) {
        if (from == to || from == TypeKind.CHAR) {
            return from == to || WIDENING.indexOf(to) >= WIDENING.indexOf(TypeKind.INT);
        }
        boolean rounds = (from == TypeKind.INT && to == TypeKind.FLOAT) || from == TypeKind.LONG;
        return WIDENING.contains(from) && WIDENING.indexOf(from) < WIDENING.indexOf(to) && !rounds;
    }

    static boolean isSmallLiteral(Tree tree, TypeKind type) {
        if (!(tree instanceof LiteralTree literal && literal.getValue() instanceof Number number)) {
            return false;
        }
        double value = number.doubleValue();
        long limit = switch (type) {
            case BYTE -> Byte.MAX_VALUE;
            case SHORT -> Short.MAX_VALUE;
            case FLOAT -> 1 << 24;
            case INT, LONG, DOUBLE -> Integer.MAX_VALUE;
            default -> -1;
        };
        return value == Math.rint(value) && Math.abs(value) <= (double) limit;
    }

    static boolean takesEither(Plan plan, TreePath expression, TypeMirror old, TypeMirror now) {
        Resolved code = plan.code();
        Facts facts = new Facts(code);
        TreePath place = Shape.wrapped(expression);
        TreePath parent = place.getParentPath();
        TypeKind t = Facts.unboxed(old);
        TypeKind u = Facts.unboxed(now);
        if (now.getKind() == TypeKind.VOID) {
            return false;
        }
        if (isPrinted(facts, expression)
                && (t == u || t == TypeKind.NONE || u == TypeKind.NONE || (WHOLE.contains(t) && WHOLE.contains(u)))
                && old.getKind() != TypeKind.ARRAY
                && now.getKind() != TypeKind.ARRAY) {
            if (Conversions.isArgument(place)) {
                plan.rebinds(parent);
            }
            return true;
        }
        TypeMirror target = Conversions.target(facts, place);
        if (target != null) {
            return code.types().isAssignable(now, code.types().erasure(target))
                    && (target.getKind().isPrimitive() || t == u || u == TypeKind.NONE || t == TypeKind.NONE);
        }
        if (u == TypeKind.NONE) {
            return !old.getKind().isPrimitive() && takesReference(code, parent, now);
        }
        return switch (parent.getLeaf()) {
            case BinaryTree binary ->
                operates(
                        binary.getKind(),
                        binary.getLeftOperand().equals(place.getLeaf()),
                        old,
                        now,
                        code.type(new TreePath(
                                parent,
                                binary.getLeftOperand().equals(place.getLeaf())
                                        ? binary.getRightOperand()
                                        : binary.getLeftOperand())));
            case CompoundAssignmentTree compound ->
                promoted(t, Facts.unboxed(code.type(new TreePath(parent, compound.getVariable()))))
                        == promoted(u, Facts.unboxed(code.type(new TreePath(parent, compound.getVariable()))));
            case TypeCastTree _ ->
                code.type(parent).getKind().isPrimitive()
                        && now.getKind().isPrimitive()
                        && (t == u || (WHOLE.contains(t) && WHOLE.contains(u)));
            case MemberSelectTree _, MemberReferenceTree _, InstanceOfTree _, VariableTree _ -> false;
            case ConditionalExpressionTree choice -> choice.getCondition().equals(place.getLeaf());
            default -> t == u;
        };
    }

    /** As an operand of a concatenation, or the only argument of one of the JDK's methods that print any type. */
    static boolean isPrinted(Facts facts, TreePath expression) {
        TreePath parent = Shape.wrapped(expression).getParentPath();
        if (parent.getLeaf().getKind() == Tree.Kind.PLUS || parent.getLeaf().getKind() == Tree.Kind.PLUS_ASSIGNMENT) {
            return Facts.isString(facts.type(parent))
                    && Shape.children(parent).stream()
                            .anyMatch(other -> !other.getLeaf()
                                            .equals(Shape.wrapped(expression).getLeaf())
                                    && Facts.isString(facts.type(other)));
        }
        return parent.getLeaf() instanceof MethodInvocationTree call
                && call.getArguments().equals(List.of(Shape.wrapped(expression).getLeaf()))
                && facts.element(parent) instanceof ExecutableElement method
                && (Nodes.owner(method).getQualifiedName() + "." + method.getSimpleName())
                        .matches(
                                "java\\.(io\\.Print(Stream|Writer)|lang\\.IO)\\.print(ln)?|java\\.lang\\.(StringBuilder\\.append|String\\.valueOf)");
    }

    private static boolean takesReference(Resolved code, TreePath parent, TypeMirror now) {
        return switch (parent.getLeaf()) {
            case BinaryTree _, InstanceOfTree _, TypeCastTree _, SynchronizedTree _ ->
                Facts.unboxed(code.type(parent)) == TypeKind.NONE
                        || Facts.unboxed(code.type(parent)) == TypeKind.BOOLEAN;
            case EnhancedForLoopTree _ ->
                code.types()
                        .isAssignable(
                                now,
                                code.types()
                                        .erasure(code.elements()
                                                .getTypeElement("java.lang.Iterable")
                                                .asType()));
            case MemberSelectTree _, MemberReferenceTree _ ->
                code.element(parent) instanceof Element member
                        && code.types().asElement(code.types().erasure(now)) instanceof TypeElement type
                        && code.elements().getAllMembers(type).stream()
                                .anyMatch(other -> other.equals(member)
                                        || (other instanceof ExecutableElement above
                                                && member instanceof ExecutableElement below
                                                && (code.elements().overrides(below, above, Nodes.owner(below))
                                                        || code.elements().overrides(above, below, type))));
            default -> false;
        };
    }

    private static boolean operates(
            Tree.Kind operator, boolean isLeft, TypeMirror old, TypeMirror now, TypeMirror other) {
        TypeKind t = Facts.unboxed(old);
        TypeKind u = Facts.unboxed(now);
        TypeKind o = Facts.unboxed(other);
        boolean equality = operator == Tree.Kind.EQUAL_TO || operator == Tree.Kind.NOT_EQUAL_TO;
        if (o == TypeKind.NONE
                || t == TypeKind.NONE
                || (equality
                        && !other.getKind().isPrimitive()
                        && !(old.getKind().isPrimitive() && now.getKind().isPrimitive()))) {
            return false;
        }
        if (operator.name().endsWith("SHIFT")) {
            return isLeft ? promoted(t, TypeKind.INT) == promoted(u, TypeKind.INT) : WHOLE.contains(u);
        }
        TypeKind before = promoted(t, o);
        TypeKind after = promoted(u, o);
        return before == after
                || (COMPARISONS.contains(operator)
                        && (isExact(before, after) || isExact(after, before))
                        && isExact(t, before)
                        && isExact(o, before)
                        && isExact(o, after));
    }

    private static TypeKind promoted(TypeKind one, TypeKind other) {
        if (one == TypeKind.BOOLEAN || other == TypeKind.NONE) {
            return one;
        }
        return WIDENING.get(
                Math.max(WIDENING.indexOf(TypeKind.INT), Math.max(WIDENING.indexOf(one), WIDENING.indexOf(other))));
    }

    /** {@code x += 2} computes in the type of {@code x}, so it is spelt out with the old one. */
    static void keepUpdate(Plan plan, TreePath use, TypeMirror old, TypeMirror now) {
        Resolved code = plan.code();
        TreePath update = Shape.wrapped(use).getParentPath();
        if (!Retyping.isDiscarded(code, update)
                || !Effects.of(new Facts(code), use).canBeRepeated()
                || !old.getKind().isPrimitive()
                || !now.getKind().isPrimitive()
                || !isExact(old.getKind(), now.getKind())) {
            plan.manual(
                    use,
                    Site.Kind.USE,
                    Problem.error(SignatureCode.VALUE_WOULD_DIFFER, plan.type(old, use), plan.type(now, use)));
            return;
        }
        Text operation = Text.from(update.getLeaf().getKind().name().endsWith("INCREMENT") ? " + 1" : " - 1");
        boolean narrows = promoted(old.getKind(), TypeKind.INT) != old.getKind();
        if (update.getLeaf() instanceof CompoundAssignmentTree compound) {
            TreePath value = new TreePath(update, compound.getExpression());
            String operator = code.file(use)
                    .tokens()
                    .text(code.file(use).tokens().indexAt(code.span(value).start()) - 1);
            narrows |= promoted(old.getKind(), Facts.unboxed(code.type(value))) != old.getKind();
            operation = Text.of(
                    " ",
                    operator.substring(0, operator.length() - 1),
                    " ",
                    Nodes.isPrimary(value.getLeaf()) ? code.copy(value) : Text.of("(", code.copy(value), ")"));
        }
        Text computed = Text.of("(", old.toString(), ") ", code.copy(use), operation);
        plan.replace(
                update,
                Text.of(
                        code.copy(use),
                        " = ",
                        narrows ? Text.of("(", old.toString(), ") (", computed, ")") : computed));
        plan.site(use, Site.Kind.USE, "still computed as " + old);
        plan.warn(Problem.error(SignatureCode.CAST_KEEPS_OLD_TYPE, old, now).at(code.place(use)));
    }
}
