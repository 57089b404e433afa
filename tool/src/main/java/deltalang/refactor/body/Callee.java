package deltalang.refactor.body;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** The code that stands for each use of a function or a field, with the places in it that differ from use to use. */
final class Callee {
    final Facts facts;
    final Element element;
    final TreePath declaration;
    final TypeElement owner;
    final List<? extends VariableElement> parameters;
    final List<TreePath> statements;
    final List<TreePath> returns;
    final List<TreePath> nodes;

    /** The expression that it ends with, if that is the only way in which it ends. */
    final @Nullable TreePath last;

    /** Where it says {@code this}, or means it: a member's simple name, or {@code new} of an inner class. */
    final List<TreePath> selfUses = new ArrayList<>();

    /** Where it says {@code super}, or uses an enclosing object. Those mean the same only on the same object. */
    final List<TreePath> tiedUses = new ArrayList<>();

    Callee(Facts facts, Element element, TreePath declaration) {
        this.facts = facts;
        this.element = element;
        this.declaration = declaration;
        this.owner = Nodes.owner(element);
        this.parameters = element instanceof ExecutableElement function ? function.getParameters() : List.of();
        if (declaration.getLeaf() instanceof MethodTree method) {
            TreePath body = Shape.child(declaration, method.getBody());
            this.statements = Shape.children(body);
            this.returns = Jumps.leaving(statements);
            this.nodes = Shape.all(body);
            this.last = isSynchronized() || statements.isEmpty() ? null : ending(statements.getLast());
        } else {
            TreePath value = Shape.child(declaration, ((VariableTree) declaration.getLeaf()).getInitializer());
            this.statements = List.of();
            this.returns = List.of();
            this.nodes = Shape.all(value);
            this.last = value;
        }
        if (hasReceiver()) {
            nodes.stream().filter(facts.code()::isWritten).forEach(this::noteSelf);
        }
    }

    boolean hasReceiver() {
        return !Shape.isStatic(element) && element.getKind() != ElementKind.CONSTRUCTOR;
    }

    boolean isSynchronized() {
        return element.getModifiers().contains(Modifier.SYNCHRONIZED);
    }

    boolean isExpression() {
        return last != null && statements.size() <= 1;
    }

    TypeMirror result() {
        return element instanceof ExecutableElement function ? function.getReturnType() : element.asType();
    }

    List<TreePath> uses(Element parameter) {
        return facts.uses(parameter, nodes.getFirst());
    }

    Effects effects() {
        return isSynchronized() ? Effects.ANY : Effects.of(facts, nodes.getFirst());
    }

    /** The lambda or class within it that holds the node, and so may run later. */
    @Nullable
    TreePath closureAround(TreePath node) {
        TreePath found = Shape.around(
                node,
                tree -> tree == declaration.getLeaf()
                        || tree instanceof LambdaExpressionTree
                        || tree instanceof ClassTree);
        return found == null || found.getLeaf() == declaration.getLeaf() ? null : found;
    }

    boolean isInInnerClass(TreePath node) {
        return !Members.classesAround(facts.code(), node).getFirst().equals(owner);
    }

    boolean mayRepeat(TreePath node) {
        TreePath found = Shape.around(
                node.getParentPath(), tree -> tree == declaration.getLeaf() || Shape.loopBody(tree) != null);
        boolean onlyIterated = found != null
                && found.getLeaf() instanceof EnhancedForLoopTree loop
                && loop.getExpression() == node.getLeaf();
        return closureAround(node) != null
                || (found != null && found.getLeaf() != declaration.getLeaf() && (!onlyIterated || mayRepeat(found)));
    }

    private @Nullable TreePath ending(TreePath statement) {
        if (statement.getLeaf() instanceof ReturnTree back && back.getExpression() != null && returns.size() == 1) {
            return Shape.child(statement, back.getExpression());
        }
        return statement.getLeaf() instanceof ExpressionStatementTree only && statements.size() == 1
                ? Shape.child(statement, only.getExpression())
                : null;
    }

    private void noteSelf(TreePath path) {
        Tree tree = path.getLeaf();
        Element used = facts.element(path);
        TypeElement object = null;
        if (Shape.isSelf(tree) && used instanceof VariableElement) {
            object = tree instanceof MemberSelectTree select
                            && facts.element(Shape.child(path, select.getExpression())) instanceof TypeElement named
                            && !named.getKind().isInterface()
                    ? named
                    : Members.classesAround(facts.code(), path).getFirst();
        } else if (tree instanceof IdentifierTree
                && used != null
                && !Shape.isStatic(used)
                && (used.getKind() == ElementKind.FIELD || used.getKind() == ElementKind.METHOD)) {
            object = Members.implicitReceiver(facts.code(), path, used);
        } else if (tree instanceof NewClassTree creation && creation.getEnclosingExpression() == null && used != null) {
            TypeElement created = Nodes.owner(used);
            if (created.getNestingKind() == NestingKind.MEMBER && !Shape.isStatic(created)) {
                object = Members.implicitReceiver(facts.code(), path, created);
            }
        }
        if (object != null && Members.classesAround(facts.code(), declaration).contains(object)) {
            (object.equals(owner) && !Shape.isNamed(tree, "super") ? selfUses : tiedUses).add(path);
        }
    }
}
