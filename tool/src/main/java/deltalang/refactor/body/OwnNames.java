package deltalang.refactor.body;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;

/** Gives a callee's variables, labels and local classes names that its caller does not use. */
final class OwnNames {
    private OwnNames() {}

    static List<Text.Replacement> freed(Plan plan, Callee callee, TreePath at) {
        Resolved code = plan.code();
        Facts facts = callee.facts;
        List<Text.Replacement> replacements = new ArrayList<>();
        Map<String, String> names = new HashMap<>();
        SourceFile file = code.file(callee.declaration);
        Set<Element> own = new HashSet<>();
        for (TreePath node : callee.nodes) {
            Element element = facts.element(node);
            boolean declares = node.getLeaf() instanceof VariableTree
                    ? Shape.isLocal(element)
                    : node.getLeaf() instanceof ClassTree && Shape.parent(node) instanceof BlockTree;
            if (declares && element != null) {
                own.add(element);
            }
            Span name = switch (node.getLeaf()) {
                case LabeledStatementTree _ ->
                    file.tokens().span(file.tokens().indexAt(code.span(node).start()));
                case BreakTree jump
                when jump.getLabel() != null ->
                    file.tokens().span(file.tokens().indexAt(code.span(node).start()) + 1);
                case ContinueTree jump
                when jump.getLabel() != null ->
                    file.tokens().span(file.tokens().indexAt(code.span(node).start()) + 1);
                case MethodTree _
                when element != null
                        && element.getKind() == ElementKind.CONSTRUCTOR
                        && own.contains(Nodes.owner(element)) -> code.nameSpan(node);
                case VariableTree _, ClassTree _, IdentifierTree _ when own.contains(element) -> code.nameSpan(node);
                default -> null;
            };
            String old = name == null ? "_" : file.tokens().text(file.tokens().indexAt(name.start()));
            String fresh = old.equals("_") ? old : names.computeIfAbsent(old, _ -> plan.freshName(old, at));
            if (name != null && !fresh.equals(old)) {
                replacements.add(new Text.Replacement(name, new Text.Respelt(fresh, file, name)));
            }
        }
        return replacements;
    }
}
