package deltalang.refactor.body;

import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.UnionType;
import javax.lang.model.util.ElementFilter;

/** The checked exceptions that can come out of some code. */
public final class Thrown {
    private final Facts facts;
    private final Predicate<Tree> ignores;

    private Thrown(Facts facts, Predicate<Tree> ignores) {
        this.facts = facts;
        this.ignores = ignores;
    }

    /** In the order of the text, and with none that another covers. */
    public static List<TypeMirror> by(Facts facts, List<TreePath> code, Predicate<Tree> ignores) {
        Thrown thrown = new Thrown(facts, ignores);
        List<TypeMirror> widest = new ArrayList<>();
        for (TypeMirror type :
                code.stream().flatMap(path -> thrown.of(path).stream()).toList()) {
            if (isChecked(facts, type)
                    && widest.stream().noneMatch(other -> facts.types().isSubtype(type, other))) {
                widest.removeIf(other -> facts.types().isSubtype(other, type));
                widest.add(type);
            }
        }
        return widest;
    }

    public static boolean isChecked(Facts facts, TypeMirror type) {
        return !facts.types().isSubtype(type, facts.type("java.lang.RuntimeException"))
                && !facts.types().isSubtype(type, facts.type("java.lang.Error"));
    }

    private List<TypeMirror> of(TreePath path) {
        List<TypeMirror> found = new ArrayList<>();
        Tree tree = path.getLeaf();
        if (tree instanceof LambdaExpressionTree || tree instanceof ClassTree || ignores.test(tree)) {
            return found;
        }
        if (tree instanceof TryTree attempt) {
            found.addAll(uncaught(path, attempt, attempt.getCatches().size()));
            attempt.getCatches().forEach(clause -> found.addAll(of(Shape.child(path, clause))));
            if (attempt.getFinallyBlock() != null) {
                TreePath cleanup = Shape.child(path, attempt.getFinallyBlock());
                if (!Flow.completes(facts, List.of(cleanup))) {
                    found.clear();
                }
                found.addAll(of(cleanup));
            }
            return found;
        }
        Shape.children(path).forEach(child -> found.addAll(of(child)));
        if (tree instanceof ThrowTree raise) {
            found.addAll(raised(Shape.child(path, raise.getExpression())));
        } else if (tree instanceof MethodInvocationTree || tree instanceof NewClassTree) {
            found.addAll(Conversions.signature(facts, path).getThrownTypes());
        }
        return found;
    }

    /** What the resources and the block throw, less what the first so many clauses catch. */
    private List<TypeMirror> uncaught(TreePath path, TryTree attempt, int clauses) {
        List<TypeMirror> found = new ArrayList<>();
        for (TreePath resource : Nodes.children(path, attempt.getResources())) {
            found.addAll(of(resource));
            found.addAll(closing(facts.type(resource)));
        }
        found.addAll(of(Shape.child(path, attempt.getBlock())));
        for (CatchTree clause : attempt.getCatches().subList(0, clauses)) {
            for (TypeMirror caught :
                    alternatives(facts.type(Shape.child(Shape.child(path, clause), clause.getParameter())))) {
                found.removeIf(type -> facts.types().isSubtype(type, caught));
            }
        }
        return found;
    }

    /** A caught exception that is thrown again counts only as what the {@code try} could have thrown. */
    private List<TypeMirror> raised(TreePath exception) {
        Element local = facts.local(exception);
        TreePath declaration = local != null && local.getKind() == ElementKind.EXCEPTION_PARAMETER
                ? facts.declaration(local, exception)
                : null;
        if (local == null || declaration == null || !facts.isNeverAssigned(local, declaration.getParentPath())) {
            return facts.type(exception).getKind() == TypeKind.NULL ? List.of() : List.of(facts.type(exception));
        }
        TreePath path = declaration.getParentPath().getParentPath();
        TryTree attempt = (TryTree) path.getLeaf();
        List<TypeMirror> found = new ArrayList<>();
        for (TypeMirror type : uncaught(path, attempt, attempt.getCatches().indexOf(Shape.parent(declaration)))) {
            for (TypeMirror caught : alternatives(local.asType())) {
                if (facts.types().isSubtype(type, caught)) {
                    found.add(type);
                } else if (facts.types().isSubtype(caught, type)) {
                    found.add(caught);
                }
            }
        }
        return found;
    }

    private List<? extends TypeMirror> closing(TypeMirror resource) {
        TypeMirror type = resource.getKind() == TypeKind.DECLARED
                ? resource
                : facts.types().erasure(resource);
        return ElementFilter.methodsIn(facts.elements()
                        .getAllMembers((TypeElement) facts.types().asElement(type)))
                .stream()
                .filter(method -> method.getSimpleName().contentEquals("close")
                        && method.getParameters().isEmpty())
                .reduce((best, next) -> isNarrower(next, best) ? next : best)
                .map(close -> ((ExecutableType) facts.types().asMemberOf((DeclaredType) type, close)).getThrownTypes())
                .orElse(List.of());
    }

    private boolean isNarrower(ExecutableElement one, ExecutableElement other) {
        return one.getThrownTypes().stream()
                .allMatch(type -> other.getThrownTypes().stream()
                        .anyMatch(wide -> facts.types().isSubtype(type, wide)));
    }

    private static List<? extends TypeMirror> alternatives(TypeMirror caught) {
        return caught.getKind() == TypeKind.UNION ? ((UnionType) caught).getAlternatives() : List.of(caught);
    }
}
