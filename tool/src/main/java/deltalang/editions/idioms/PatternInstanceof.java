package deltalang.editions.idioms;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Layout;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Shape;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Binds what is tested and then cast. The tested variable must be one that cannot change in between: a local that is
 * not assigned there, or a final field.
 *
 * <pre>
 * if (shape instanceof Circle) {             if (shape instanceof Circle circle) {
 *     Circle circle = (Circle) shape;   =>       return circle.radius;
 *     return circle.radius;
 * </pre>
 */
final class PatternInstanceof implements Idiom {
    private final Plan plan;
    private final Resolved code;
    private final Facts facts;
    private final Set<Tree> replaced = new HashSet<>();

    PatternInstanceof(Plan plan) {
        this.plan = plan;
        this.code = plan.code();
        this.facts = new Facts(code);
    }

    @Override
    public boolean adopt(TreePath path) {
        if (!(path.getLeaf() instanceof InstanceOfTree test) || test.getPattern() != null) {
            return false;
        }

        TreePath tested = Nodes.withoutParentheses(Shape.child(path, test.getExpression()));
        TreePath type = Shape.child(path, test.getType());
        if (!(tested.getLeaf() instanceof IdentifierTree && code.element(tested) instanceof VariableElement variable)
                || !(Shape.isLocal(variable) || variable.getModifiers().contains(Modifier.FINAL))
                || code.types().isSubtype(erased(code.type(tested)), erased(code.type(type)))) {
            return false;
        }

        List<TreePath> scope = scope(path);
        List<TreePath> casts = casts(scope, variable, code.type(type));
        TreePath declaration = casts.stream()
                .map(cast -> Shape.wrapped(cast).getParentPath())
                .filter(parent -> parent.getLeaf() instanceof VariableTree)
                .findFirst()
                .orElse(null);
        if (casts.isEmpty() || (declaration != null && !canAbsorb(declaration, scope, casts))) {
            return false;
        }

        // What follows the last cast may assign the variable, unless a loop leads back from there.
        int last = code.span(casts.getLast()).start();
        if (scope.stream()
                .anyMatch(part -> code.span(part).start() <= last && !facts.isNeverAssigned(variable, part))) {
            return false;
        }
        rewrite(path, type, casts, declaration);
        return true;
    }

    private void rewrite(TreePath test, TreePath type, List<TreePath> casts, @Nullable TreePath declaration) {
        SourceFile file = code.file(test);
        String name = declaration == null
                ? plan.shared(PatternNames.class, PatternNames::new).give(test, code.type(type), scope(test))
                : ((VariableTree) declaration.getLeaf()).getName().toString();
        TreePath castType = typeOf(casts.getFirst());
        if (!facts.isSame(code.type(castType), code.type(type))) {
            plan.replace(type, code.text(castType));
        }
        // It is the same variable as before, so its uses are verified.
        Span declared = declaration == null ? null : code.nameSpan(declaration);
        plan.wrap(test, "", Text.of(" ", declared == null ? name : new Text.Respelt(name, file, declared)));

        for (TreePath cast : casts) {
            replaced.add(cast.getLeaf());
            TreePath whole = Shape.wrapped(cast);
            Tree user = Shape.parent(whole);
            if (declaration != null && user.equals(declaration.getLeaf())) {
                plan.delete(file, Layout.removal(file.text(), code.span(declaration)));
                continue;
            }

            boolean onlyForPrecedence = user instanceof MemberSelectTree
                    || user instanceof MemberReferenceTree
                    || user instanceof ArrayAccessTree;
            Span span = code.span(onlyForPrecedence && Gaps.isPlain(file, code.span(whole)) ? whole : cast);
            boolean touches = Character.isJavaIdentifierPart(file.text().charAt(span.start() - 1));
            plan.replace(file, span, (touches ? " " : "") + name);
        }
    }

    /** The code that runs only after the test has succeeded, and in which Java has the pattern's variable in scope. */
    private static List<TreePath> scope(TreePath test) {
        List<TreePath> scope = new ArrayList<>();
        boolean whenTrue = true;
        for (TreePath at = Shape.wrapped(test); ; at = Shape.wrapped(at.getParentPath())) {
            TreePath parent = at.getParentPath();
            Tree.Kind kind = parent.getLeaf().getKind();
            if (kind == Tree.Kind.LOGICAL_COMPLEMENT) {
                whenTrue = !whenTrue;
            } else if (kind == (whenTrue ? Tree.Kind.CONDITIONAL_AND : Tree.Kind.CONDITIONAL_OR)) {
                BinaryTree both = (BinaryTree) parent.getLeaf();
                if (both.getLeftOperand().equals(at.getLeaf())) {
                    scope.add(Shape.child(parent, both.getRightOperand()));
                }
            } else {
                scope.addAll(branches(parent, at.getLeaf(), whenTrue));
                return scope;
            }
        }
    }

    private static List<TreePath> branches(TreePath choice, Tree condition, boolean whenTrue) {
        if (choice.getLeaf() instanceof ConditionalExpressionTree pick
                && pick.getCondition().equals(condition)) {
            return List.of(Shape.child(choice, whenTrue ? pick.getTrueExpression() : pick.getFalseExpression()));
        }
        if (!(choice.getLeaf() instanceof IfTree branch)) {
            return List.of();
        }

        Tree taken = whenTrue ? branch.getThenStatement() : branch.getElseStatement();
        if (taken != null) {
            TreePath path = Shape.child(choice, taken);
            return taken instanceof BlockTree ? Shape.children(path) : List.of(path);
        }

        List<TreePath> siblings = Gaps.siblings(choice);
        int index = Gaps.indexOf(choice);
        return index >= 0 && leaves(branch.getThenStatement())
                ? siblings.subList(index + 1, siblings.size())
                : List.of();
    }

    private static boolean leaves(Tree statement) {
        return switch (statement.getKind()) {
            case RETURN, THROW, CONTINUE, BREAK -> true;
            case BLOCK ->
                !Shape.statements(statement).isEmpty()
                        && leaves(Shape.statements(statement).getLast());
            default -> false;
        };
    }

    /** Those to one type: the tested one, or that with wildcards. */
    private List<TreePath> casts(List<TreePath> scope, Element variable, TypeMirror tested) {
        List<TreePath> casts = new ArrayList<>();
        // In a class of its own, a field's name may mean another object's.
        Predicate<Tree> enters = tree -> Shape.isLocal(variable) || !(tree instanceof ClassTree);
        for (TreePath path :
                scope.stream().flatMap(part -> Shape.all(part, enters).stream()).toList()) {
            if (path.getLeaf() instanceof TypeCastTree cast
                    && !replaced.contains(cast)
                    && Nodes.withoutParentheses(Shape.child(path, cast.getExpression())) instanceof TreePath operand
                    && operand.getLeaf() instanceof IdentifierTree
                    && variable.equals(code.element(operand))
                    && Gaps.isPlain(code.file(path), code.span(path))) {
                TypeMirror type = code.type(typeOf(path));
                boolean fits = casts.isEmpty()
                        ? facts.isSame(erased(type), erased(tested)) && isCheckable(type)
                        : facts.isSame(type, code.type(typeOf(casts.getFirst())));
                if (fits) {
                    casts.add(path);
                }
            }
        }
        return casts;
    }

    private static boolean isCheckable(TypeMirror type) {
        return switch (type.getKind()) {
            case ARRAY -> !type.toString().contains("<") && isCheckable(((ArrayType) type).getComponentType());
            case DECLARED ->
                ((DeclaredType) type)
                        .getTypeArguments().stream()
                                .allMatch(argument -> argument.toString().equals("?"));
            default -> type.getKind().isPrimitive();
        };
    }

    /** Whether the pattern can be this variable, which holds the cast's result. */
    private boolean canAbsorb(TreePath declaration, List<TreePath> scope, List<TreePath> casts) {
        Element local = facts.declared(declaration);
        return scope.stream().anyMatch(part -> part.getLeaf().equals(declaration.getLeaf()))
                && Gaps.standsAlone(code, declaration)
                && Gaps.isPlain(code.file(declaration), code.span(declaration))
                && facts.isSame(local.asType(), code.type(typeOf(casts.getFirst())))
                && (casts.size() == 1 || facts.isNeverAssigned(local, declaration.getParentPath()));
    }

    private static TreePath typeOf(TreePath cast) {
        return Shape.child(cast, ((TypeCastTree) cast.getLeaf()).getType());
    }

    private TypeMirror erased(TypeMirror type) {
        return code.types().erasure(type);
    }
}
