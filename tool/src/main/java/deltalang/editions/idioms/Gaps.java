package deltalang.editions.idioms;

import com.sun.source.tree.StatementTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.refactor.body.Shape;
import deltalang.syntax.CodeFile;
import deltalang.text.Span;
import java.util.List;

/** What the idioms ask about the text and the statements around a tree. */
final class Gaps {
    private Gaps() {}

    /** Whether this is all the code that will run, libraries aside. */
    static boolean isScript(Resolved code) {
        return code.files().stream().anyMatch(file -> file.code().role() == CodeFile.Role.SCRIPT);
    }

    static boolean hasComment(SourceFile file, int from, int to) {
        return !file.tokens().comments(new Span(from, to)).isEmpty();
    }

    /** Whether it holds neither a comment nor an annotation, either of which would be lost with it. */
    static boolean isPlain(SourceFile file, Span span) {
        return !hasComment(file, span.start(), span.end())
                && !span.of(file.text()).contains("@");
    }

    /** The statements of the block or case that holds this one, itself included. */
    static List<TreePath> siblings(TreePath statement) {
        return Nodes.children(statement.getParentPath(), Shape.statements(Shape.parent(statement)));
    }

    /** Its place among its {@link #siblings}, or -1. */
    static int indexOf(TreePath statement) {
        List<? extends StatementTree> all = Shape.statements(Shape.parent(statement));
        return statement.getLeaf() instanceof StatementTree tree ? all.indexOf(tree) : -1;
    }

    /** Whether a local is declared by a statement of its own, and not as in {@code int a, b;}. */
    static boolean standsAlone(Resolved code, TreePath variable) {
        int start = code.span(variable).start();
        return indexOf(variable) >= 0
                && siblings(variable).stream()
                                .filter(other -> other.getLeaf() instanceof VariableTree
                                        && code.span(other).start() == start)
                                .count()
                        == 1;
    }
}
