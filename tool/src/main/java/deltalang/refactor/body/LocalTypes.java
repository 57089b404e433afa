package deltalang.refactor.body;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.TypeParameterTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.Layout;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.text.Span;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.type.TypeMirror;

/** Turns the local classes that both sides of an extraction need into members. */
final class LocalTypes {
    private LocalTypes() {}

    /** Takes them out of the function and returns their declarations, or refuses one that depends on the function. */
    static List<Text> promote(
            Plan plan, Selection selection, List<TypeMirror> signature, String modifiers, boolean isStatic) {
        Resolved code = plan.code();
        Facts facts = new Facts(code);
        TreePath member = Shape.member(selection.first());
        Map<Element, TreePath> locals = new LinkedHashMap<>();
        for (TreePath path : Shape.all(member)) {
            if (path.getLeaf() instanceof ClassTree
                    && Shape.statements(Shape.parent(path)).contains(path.getLeaf())) {
                locals.put(facts.declared(path), path);
            }
        }
        Deque<Element> needed = new ArrayDeque<>();
        locals.forEach((type, declaration) -> {
            boolean inside = selection.holds(declaration);
            boolean crosses = facts.uses(type, member).stream().anyMatch(use -> selection.holds(use) != inside);
            if (crosses || signature.stream().anyMatch(each -> TypeVariables.mentions(each, type))) {
                needed.add(type);
            }
        });
        Map<Element, Text> promoted = new LinkedHashMap<>();
        while (!needed.isEmpty()) {
            Element type = needed.pop();
            TreePath declaration = Objects.requireNonNull(locals.get(type));
            if (!promoted.containsKey(type)) {
                for (Element other : borrowed(facts, declaration, member)) {
                    if (!locals.containsKey(other)) {
                        throw Problem.error(BodyCode.LOCAL_TYPE_CROSSES, type.getSimpleName())
                                .at(code.place(declaration))
                                .refusal();
                    }
                    needed.add(other);
                }
                promoted.put(
                        type,
                        take(
                                plan,
                                declaration,
                                modifiers + (isStatic && type.getKind() == ElementKind.CLASS ? "static " : "")));
            }
        }
        return List.copyOf(promoted.values());
    }

    /** What the class uses of the function around it. */
    private static Set<Element> borrowed(Facts facts, TreePath declaration, TreePath member) {
        Set<Element> found = new LinkedHashSet<>();
        Shape.all(declaration).stream()
                .filter(path -> path.getLeaf() instanceof IdentifierTree)
                .map(facts::element)
                .forEach(found::add);
        found.retainAll(Shape.all(member, tree -> tree != declaration.getLeaf()).stream()
                .filter(path -> path.getLeaf() != declaration.getLeaf())
                .filter(path -> path.getLeaf() instanceof VariableTree
                        || path.getLeaf() instanceof ClassTree
                        || path.getLeaf() instanceof TypeParameterTree)
                .map(facts::element)
                .toList());
        return found;
    }

    private static Text take(Plan plan, TreePath declaration, String modifiers) {
        SourceFile file = plan.code().file(declaration);
        Span extent = Layout.extent(plan.code(), declaration);
        int start = plan.code().span(declaration).start();
        plan.delete(file, Layout.removal(file.text(), extent));
        return Text.of(
                        Text.copy(file, new Span(extent.start(), start)),
                        modifiers,
                        Text.copy(file, new Span(start, extent.end())))
                .reindented(Layout.indentAt(file, start), "");
    }
}
