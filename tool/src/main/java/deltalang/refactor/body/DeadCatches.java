package deltalang.refactor.body;

import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Layout;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Removes the {@code catch} clauses that only the {@code throws} of a call which goes made legal. */
public final class DeadCatches {
    private DeadCatches() {}

    static void remove(Plan plan, Callee callee, List<Use> uses) {
        Facts facts = callee.facts;
        if (!(callee.element instanceof ExecutableElement function)
                || function.getThrownTypes().isEmpty()) {
            return;
        }
        remove(plan, uses.stream().map(Use::path).toList(), Thrown.by(facts, callee.statements, _ -> false));
    }

    /** For uses that give way to code which throws only what is {@code really} listed. */
    public static void remove(Plan plan, List<TreePath> uses, List<TypeMirror> really) {
        Facts facts = new Facts(plan.code());
        Set<Tree> calls = uses.stream().map(TreePath::getLeaf).collect(Collectors.toSet());
        Map<Tree, TreePath> attempts = new LinkedHashMap<>();
        for (TreePath use : uses) {
            for (TreePath at = use; at != null; at = at.getParentPath()) {
                if (at.getLeaf() instanceof TryTree attempt
                        && attempt.getResources().isEmpty()
                        && Shape.isWithin(use, attempt.getBlock())) {
                    attempts.put(attempt, at);
                }
            }
        }

        for (TreePath path : attempts.values()) {
            TryTree attempt = (TryTree) path.getLeaf();
            List<TreePath> code = new ArrayList<>(List.of(Shape.child(path, attempt.getBlock())));
            uses.stream()
                    .filter(use -> Shape.isWithin(use, attempt))
                    .forEach(use -> code.addAll(Operands.of(facts, use)));
            List<TypeMirror> thrown = new ArrayList<>(really);
            thrown.addAll(Thrown.by(facts, code, calls::contains));
            List<TreePath> dead = Nodes.children(path, attempt.getCatches()).stream()
                    .filter(clause -> isDead(facts, clause, thrown))
                    .toList();
            remove(plan, path, attempt, dead);
        }
    }

    private static boolean isDead(Facts facts, TreePath clause, List<TypeMirror> thrown) {
        TypeMirror caught = facts.type(Shape.children(clause).getFirst());
        return caught.getKind() == TypeKind.DECLARED
                && Thrown.isChecked(facts, caught)
                && !facts.types().isSubtype(facts.type("java.lang.Exception"), caught)
                && thrown.stream()
                        .noneMatch(type -> facts.types().isSubtype(type, caught)
                                || facts.types().isSubtype(caught, type));
    }

    private static void remove(Plan plan, TreePath path, TryTree attempt, List<TreePath> dead) {
        Resolved code = plan.code();
        SourceFile file = code.file(path);
        TreePath block = Shape.child(path, attempt.getBlock());
        if (dead.isEmpty() || dead.size() < attempt.getCatches().size() || attempt.getFinallyBlock() != null) {
            for (TreePath clause : dead) {
                Span span = code.span(clause);
                plan.delete(file, new Span(file.tokens().end(file.tokens().indexAt(span.start()) - 1), span.end()));
            }
            return;
        }
        List<TreePath> statements = Shape.children(block);
        Span whole = code.span(block);
        String inside = file.text().substring(whole.start() + 1, whole.end() - 1);
        Span span = new Span(
                whole.end() - 1 - inside.stripLeading().length(),
                whole.start() + 1 + inside.stripTrailing().length());
        Blocks blocks = Blocks.of(plan);
        boolean declares = statements.stream().anyMatch(statement -> statement.getLeaf() instanceof VariableTree);
        Text kept = declares
                ? blocks.atMargin(block)
                : Text.copy(file, span).reindented(Layout.indentAt(file, span.start()), "");
        blocks.replace(path, List.of(kept), declares);
    }
}
