package deltalang.needs;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Reads a class's members into the graph: which code runs when it starts, when it is constructed, and when called. */
final class ClassScanner {
    final Model model;
    final Graph graph;
    final Findings findings;

    ClassScanner(Model model, Graph graph, Findings findings) {
        this.model = model;
        this.graph = graph;
        this.findings = findings;
    }

    /**
     * Reads a class and all that is in it.
     *
     * @param around the code that a local or anonymous class is written in, and is charged to
     */
    void read(TreePath path, ValueScanner.@Nullable Context around) {
        if (!(model.trees.getElement(path) instanceof TypeElement type)) {
            return;
        }
        Site site = new Site(path.getCompilationUnit(), path.getLeaf());
        model.classes.put(type, site);
        model.hierarchy.add(type);
        if (model.hierarchy.classOf(type.getSuperclass()) instanceof TypeElement parent) {
            findings.classUses.add(new Findings.ClassUse(graph.initialiser(type), site, parent));
        }
        if (model.isHolder(type)) {
            graph.instanceInitialiser(type).starts = type;
        }
        List<TypeElement> started = new ArrayList<>(around == null ? List.of() : around.started());
        started.addAll(model.hierarchy.above(type).stream()
                .filter(each -> each.equals(type) || each.getKind().isClass())
                .toList());
        // Only the class around a private one can have made its objects.
        if (type.getModifiers().contains(Modifier.PRIVATE)) {
            started.add(Hierarchy.ownerOf(type));
        }
        List<ExecutableElement> functions = around == null ? List.of() : around.functions();
        for (Tree member : ((ClassTree) path.getLeaf()).getMembers()) {
            TreePath inside = new TreePath(path, member);
            Function<Node, ValueScanner.Context> context =
                    node -> new ValueScanner.Context(node, type, functions, started);
            switch (member) {
                case ClassTree _ -> read(inside, around);
                case MethodTree tree -> method(inside, tree, context, around);
                case VariableTree tree -> field(inside, tree, context);
                case BlockTree block -> {
                    Node node = block.isStatic() ? block(type) : graph.instanceInitialiser(type);
                    new BodyScanner(this, inside, context.apply(node)).read();
                }
                default -> {}
            }
        }
    }

    private Node block(TypeElement type) {
        Node node = new Node(Node.Role.INITIALISER, type);
        node.starts = type;
        findings.blocks.add(node);
        graph.initialiser(type).leadsTo(node, null);
        return node;
    }

    private void method(
            TreePath path,
            MethodTree tree,
            Function<Node, ValueScanner.Context> context,
            ValueScanner.@Nullable Context around) {
        if (!(model.trees.getElement(path) instanceof ExecutableElement method)) {
            return;
        }
        TypeElement type = Hierarchy.ownerOf(method);
        Site site = new Site(path.getCompilationUnit(), tree);
        Node body = graph.body(method);
        Declared declared = model.declare(path.getCompilationUnit(), tree, method);
        if (!method.getModifiers().contains(Modifier.PRIVATE)) {
            findings.live.add(body);
        }
        // An enum constant's body is a subclass like any other, which a call reaches by dispatch.
        if (around != null && type.getKind() != ElementKind.ENUM) {
            around.node().leadsTo(graph.entry(method), site);
        }
        if (method.getKind() == ElementKind.CONSTRUCTOR) {
            body.leadsTo(graph.instanceInitialiser(type), null);
        }
        if (method.getModifiers().contains(Modifier.NATIVE)) {
            graph.add(body, Fact.of(Need.REFLECTION));
        }
        if (model.overloads.get(method) instanceof Declared whole) {
            graph.entry(whole.element()).leadsTo(body, null);
        }
        if (declared != null && declared.isMain()) {
            graph.entry(method).leadsTo(graph.initialiser(type), null);
            for (ExecutableElement constructor : ElementFilter.constructorsIn(type.getEnclosedElements())) {
                if (constructor.getParameters().isEmpty()
                        && !method.getModifiers().contains(Modifier.STATIC)) {
                    graph.entry(method).leadsTo(graph.body(constructor), null);
                }
            }
        }
        if (declared != null && declared.isBodiless()) {
            // Implementers elsewhere may need all that the clause allows.
            Objects.requireNonNullElse(declared.clause(), List.<Need>of())
                    .forEach(need -> graph.add(body, Fact.of(need.optional())));
        } else if (tree.getBody() != null) {
            new BodyScanner(
                            this,
                            new TreePath(path, tree.getBody()),
                            context.apply(body).in(method))
                    .read();
        }
    }

    private void field(TreePath path, VariableTree tree, Function<Node, ValueScanner.Context> context) {
        if (!(model.trees.getElement(path) instanceof VariableElement field)) {
            return;
        }
        ExpressionTree value = tree.getInitializer();
        if (model.isShared(field)) {
            findings.sharedFields.put(field, Optional.ofNullable(value));
        }
        if (value == null) {
            return;
        }
        Node node = graph.initialiser(field);
        Value first = new BodyScanner(this, new TreePath(path, value), context.apply(node)).read();
        findings.holds(field, first.origins());
        if (first.variable() == null) {
            findings.first.put(field, first);
        }
        Element type = Hierarchy.ownerOf(field);
        // Whoever reads a shared field is charged with the function in it, which does not run when it is stored.
        if (!model.isShared(field)
                || !(value instanceof LambdaExpressionTree || value instanceof MemberReferenceTree)) {
            Node start = field.getModifiers().contains(Modifier.STATIC)
                    ? graph.initialiser(type)
                    : graph.instanceInitialiser(type);
            start.leadsTo(node, new Site(path.getCompilationUnit(), value));
        }
    }
}
