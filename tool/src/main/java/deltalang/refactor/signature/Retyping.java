package deltalang.refactor.signature;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.Snippets;
import deltalang.refactor.body.Conversions;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Precedence;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Tokens;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * Keeps the values the same where a variable or a result gets another type: what flows into it must fit, and what
 * flows out of it is cast back wherever the new type would compute or print something else.
 *
 * <pre>
 * retyped x to double:    return x / 2;    =>    return (int) x / 2;
 * </pre>
 */
final class Retyping {
    private record Flow(TreePath path, TypeMirror old, TypeMirror now, Site.Kind kind) {}

    private final Plan plan;
    private final Resolved code;
    private final Facts facts;
    private final Map<Tree, Flow> inwards = new LinkedHashMap<>();
    private final Map<Tree, Flow> outwards = new LinkedHashMap<>();

    Retyping(Plan plan) {
        this.plan = plan;
        this.code = plan.code();
        this.facts = new Facts(code);
    }

    /** The expression was converted to {@code old}, and will be to {@code now}. */
    void into(TreePath expression, TypeMirror old, TypeMirror now, Site.Kind kind) {
        inwards.put(Nodes.withoutParentheses(expression).getLeaf(), new Flow(expression, old, now, kind));
    }

    /** The expression had the type {@code old}, and will have {@code now}. */
    void outOf(TreePath expression, TypeMirror old, TypeMirror now, Site.Kind kind) {
        outwards.put(expression.getLeaf(), new Flow(expression, old, now, kind));
    }

    /** A use of a retyped variable, which may read it or write it. */
    void variable(TreePath use, TypeMirror old, TypeMirror now) {
        TreePath parent = Shape.wrapped(use).getParentPath();
        if (!Shape.isWritten(use)) {
            outOf(use, old, now, Site.Kind.USE);
            return;
        }
        if (parent.getLeaf() instanceof AssignmentTree assignment) {
            into(new TreePath(parent, assignment.getExpression()), old, now, Site.Kind.USE);
        } else if (Facts.unboxed(old) != Facts.unboxed(now)) {
            Places.keepUpdate(plan, use, old, now);
        }
        outOf(parent, old, now, Site.Kind.USE);
    }

    /** A use of a parameter that callers now convert with {@code via}. */
    void converted(TreePath use, TypeMirror old, TypeMirror now, String via, Predicate<String> isParameter) {
        Tokens wanted = Tokens.of(via);
        String name = code.text(use);
        String expected = IntStream.range(0, wanted.size())
                .mapToObj(i -> Snippets.isFree(wanted, i) && isParameter.test(wanted.text(i)) ? name : wanted.text(i))
                .collect(Collectors.joining());
        for (TreePath at = use; at.getLeaf() instanceof ExpressionTree; at = at.getParentPath()) {
            Tokens written = Tokens.of(code.text(at));
            if (String.join("", written.texts(written.all())).equals(expected)) {
                plan.replace(at, code.copy(use));
                plan.site(at, Site.Kind.USE, "callers convert it now");
                return;
            }
        }
        TreePath parent = Shape.wrapped(use).getParentPath();
        boolean toSuper = parent.getLeaf() instanceof MethodInvocationTree call
                && call.getMethodSelect() instanceof MemberSelectTree select
                && Shape.isNamed(select.getExpression(), "super")
                && Shape.function(use).getLeaf() instanceof MethodTree method
                && method.getName().equals(select.getIdentifier());
        boolean printsAlike = Places.isPrinted(facts, use)
                && !Facts.name(now).matches("java\\.util\\.(Optional|List)")
                && code.declaration(Objects.requireNonNullElse(code.types().asElement(now), facts.declared(use)))
                        == null;
        if (toSuper || Shape.isWritten(use)) {
            return;
        }
        if (printsAlike
                || (Places.isPrinted(facts, use) && now.getKind().isPrimitive())
                || !Converters.convert(plan, use, now, old, via)) {
            if (Facts.unboxed(old) != TypeKind.NONE
                    && Facts.isString(now)
                    && parent.getLeaf().getKind() == Tree.Kind.PLUS
                    && !Places.isPrinted(facts, use)) {
                plan.manual(
                        use,
                        Site.Kind.USE,
                        Problem.error(SignatureCode.VALUE_WOULD_DIFFER, plan.type(old, use), plan.type(now, use)));
            } else if (Conversions.isArgument(Shape.wrapped(use))) {
                plan.rebinds(parent);
            }
        }
    }

    void finish() {
        for (Map.Entry<Tree, Flow> in : inwards.entrySet()) {
            Flow out = outwards.get(in.getKey());
            if (out != null && code.types().isSameType(out.now(), in.getValue().now())) {
                outwards.remove(in.getKey());
            } else {
                flowIn(in.getValue());
            }
        }
        outwards.values().forEach(this::flowOut);
    }

    private void flowIn(Flow flow) {
        TreePath path = flow.path();
        TypeMirror given = code.type(path);
        TypeKind a = Facts.unboxed(given);
        TypeKind t = Facts.unboxed(flow.old());
        TypeKind u = Facts.unboxed(flow.now());
        boolean fits;
        if (u == TypeKind.NONE) {
            boolean primitive = flow.old().getKind().isPrimitive();
            fits = Conversions.isFunction(path)
                    || code.types()
                            .isAssignable(
                                    primitive ? flow.old() : given, code.types().erasure(flow.now()));
            if (fits
                    && ((primitive && a != t)
                            || (Conversions.isFunction(path)
                                    && Facts.name(flow.now()).equals("java.lang.Object")))) {
                castAt(flow, "(" + plan.type(flow.old(), path) + ") ");
            }
        } else {
            boolean mayBeNull = !flow.old().getKind().isPrimitive() && !facts.isNeverNull(path);
            boolean staysNull = !flow.now().getKind().isPrimitive() && (a == u || given.getKind() == TypeKind.NULL);
            boolean exact = t == TypeKind.NONE
                    ? a == u
                    : Places.isExact(t, u)
                            || (Places.isExact(a, u) && Places.isExact(a, t))
                            || Places.isSmallLiteral(path.getLeaf(), u);
            fits = mayBeNull ? staysNull : exact;
            if (fits
                    && !mayBeNull
                    && t != u
                    && t != TypeKind.NONE
                    && !Places.isExact(a, t)
                    && !Places.isSmallLiteral(path.getLeaf(), t)) {
                castAt(flow, "(" + Places.name(t) + ") ");
            }
            if (fits && !mayBeNull && !code.types().isAssignable(given, flow.now())) {
                if (u == TypeKind.LONG && code.text(path).matches("-?\\d+")) {
                    plan.wrap(path, "", "L");
                    plan.site(path, flow.kind(), "made a long");
                } else {
                    castAt(flow, "(" + Places.name(u) + ") ");
                }
            }
        }
        if (!fits) {
            plan.manual(
                    path,
                    flow.kind(),
                    Problem.error(SignatureCode.VALUE_DOES_NOT_FIT, describe(given), describe(flow.now())));
        }
    }

    private void flowOut(Flow flow) {
        TreePath path = flow.path();
        if (isDiscarded(code, path)
                || (!meetsAnother(flow) && Places.takesEither(plan, path, flow.old(), flow.now()))) {
            return;
        }
        String cast = castBack(flow.old(), flow.now(), path);
        if (!cast.isEmpty()) {
            castAt(flow, cast);
            if (Facts.unboxed(flow.old()) != Facts.unboxed(flow.now()) || Facts.unboxed(flow.old()) == TypeKind.NONE) {
                plan.warn(Problem.error(SignatureCode.CAST_KEEPS_OLD_TYPE, describe(flow.old()), describe(flow.now()))
                        .at(code.place(path)));
            }
        } else if (flow.old().getKind().isPrimitive()
                || flow.now().getKind() == TypeKind.VOID
                || holdsOtherNumbers(flow)) {
            plan.manual(
                    path,
                    flow.kind(),
                    Problem.error(SignatureCode.VALUE_WOULD_DIFFER, describe(flow.old()), describe(flow.now())));
        }
    }

    /** The elements of an array cannot be cast back all at once. */
    private static boolean holdsOtherNumbers(Flow flow) {
        return flow.old() instanceof ArrayType old
                && flow.now() instanceof ArrayType now
                && Facts.unboxed(old.getComponentType()) != Facts.unboxed(now.getComponentType())
                && Facts.unboxed(old.getComponentType()) != TypeKind.NONE
                && !(Shape.parent(flow.path()) instanceof MemberSelectTree select
                        && select.getIdentifier().contentEquals("length"));
    }

    /** A place is judged by the old type of its other operand, which does not hold where that is retyped too. */
    private boolean meetsAnother(Flow flow) {
        TreePath parent = Shape.wrapped(flow.path()).getParentPath();
        boolean onlyWider = flow.old().getKind().isPrimitive()
                && flow.now().getKind().isPrimitive()
                && Places.isExact(flow.old().getKind(), flow.now().getKind());
        return parent.getLeaf() instanceof BinaryTree
                && !onlyWider
                && Shape.children(parent).stream()
                        .allMatch(operand -> outwards.containsKey(
                                Nodes.withoutParentheses(operand).getLeaf()));
    }

    /** The casts that give a value its old type again; empty if it needs none, or if none would do. */
    String castBack(TypeMirror old, TypeMirror now, TreePath at) {
        TypeKind t = Facts.unboxed(old);
        TypeKind u = Facts.unboxed(now);
        if (old.getKind() == TypeKind.VOID
                || now.getKind() == TypeKind.VOID
                || code.types().isSameType(old, now)) {
            return "";
        }
        if (t != TypeKind.NONE && u != TypeKind.NONE) {
            return (t == u || !old.getKind().isPrimitive() ? "(" + plan.type(old, at) + ") " : "")
                    + (t == u
                            ? ""
                            : "(" + Places.name(t) + ") "
                                    + (now.getKind().isPrimitive() ? "" : "(" + Places.name(u) + ") "));
        }
        boolean wider = code.types().isAssignable(old, code.types().erasure(now))
                && !code.types()
                        .isAssignable(code.types().erasure(now), code.types().erasure(old));
        return wider
                        || (old.getKind().isPrimitive()
                                ? code.types().isAssignable(old, now)
                                : now.getKind().isPrimitive() && code.types().isAssignable(now, old))
                ? "(" + plan.type(old, at) + ") "
                : "";
    }

    private void castAt(Flow flow, String cast) {
        cast(plan, flow.path(), cast, true);
        plan.site(flow.path(), flow.kind(), "cast, so that its value stays the same");
    }

    /** With {@code inPlace}, it adds the parentheses that the expression's place needs around a cast. */
    static void cast(Plan plan, TreePath path, String cast, boolean inPlace) {
        boolean inner = !Precedence.of(path.getLeaf())
                        .fits(cast.matches("(?s).*\\([a-z]+\\) ") ? Precedence.SIGNED : Precedence.UNARY)
                && !Conversions.isFunction(path);
        boolean outer = inPlace && !Precedence.UNARY.fits(Precedence.neededAt(path));
        plan.wrap(path, (outer ? "(" : "") + cast + (inner ? "(" : ""), (inner ? ")" : "") + (outer ? ")" : ""));
    }

    /** Whether the variable is written with a value that depends on its old one, as in {@code x++} or {@code x += 2}. */
    static boolean isUpdated(TreePath use) {
        return Shape.isWritten(use) && !(Shape.parent(Shape.wrapped(use)) instanceof AssignmentTree);
    }

    static boolean isDiscarded(Resolved code, TreePath expression) {
        TreePath parent = expression.getParentPath();
        return parent.getLeaf() instanceof ExpressionStatementTree
                || (parent.getLeaf() instanceof LambdaExpressionTree
                        && Conversions.result(new Facts(code), parent).getKind() == TypeKind.VOID);
    }

    private static String describe(TypeMirror type) {
        return type.getKind() == TypeKind.NULL ? "null" : type.toString().replaceAll("\\b[a-z]\\w*\\.", "");
    }
}
