package deltalang.refactor.body;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Layout;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.syntax.Tokens;
import deltalang.text.Lines;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Lays statements out where one stood, with braces if the place has none. Statements are handed around as if they stood
 * at the left margin.
 */
public final class Blocks {
    private final Plan plan;
    private final Resolved code;
    private final Set<Tree> opened = new HashSet<>();
    private final Map<SourceFile, String> steps = new HashMap<>();

    private Blocks(Plan plan) {
        this.plan = plan;
        this.code = plan.code();
    }

    public static Blocks of(Plan plan) {
        return plan.shared(Blocks.class, Blocks::new);
    }

    String step(TreePath at) {
        return steps.computeIfAbsent(code.file(at), Layout::step);
    }

    /** The indentation of the line on which the tree starts. */
    String indent(TreePath path) {
        return Layout.indentAt(code.file(path), code.span(path).start());
    }

    Text atMargin(TreePath path) {
        return code.copy(path).reindented(indent(path), "");
    }

    Text braced(List<Text> statements, TreePath at) {
        String step = step(at);
        return statements.isEmpty()
                ? Text.of("{}")
                : Text.of("{\n", step, Text.join("\n", statements).reindented("", step), "\n}");
    }

    /** What makes the lines of a declaration go in by another file's steps. Text blocks stay as they are. */
    public List<Text.Replacement> restep(TreePath declaration, SourceFile to) {
        SourceFile from = code.file(declaration);
        String old = step(declaration);
        String wanted = steps.computeIfAbsent(to, Layout::step);
        List<Text.Replacement> replacements = new ArrayList<>();
        Span span = code.span(declaration);
        String margin = indent(declaration);
        Tokens tokens = from.tokens();
        for (int line = Lines.startOfNextLine(from.text(), span.start());
                line < span.end() && !old.equals(wanted);
                line = Lines.startOfNextLine(from.text(), line)) {
            int start = line + margin.length();
            int count = 0;
            while (from.text().startsWith(margin, line) && from.text().startsWith(old, start + count * old.length())) {
                count++;
            }
            if (count > 0 && tokens.end(tokens.indexAt(line) - 1) <= line) {
                replacements.add(new Text.Replacement(
                        new Span(start, start + count * old.length()), Text.of(wanted.repeat(count))));
            }
        }
        return replacements;
    }

    /** Puts statements in the place of one. They may hold its copy. */
    void replace(TreePath statement, List<Text> statements, boolean single) {
        replace(statement, code.span(statement), statements, single);
    }

    /** The same for a span that starts with the statement, or with the comments above it. */
    void replace(TreePath statement, Span span, List<Text> statements, boolean single) {
        SourceFile file = code.file(statement);
        boolean listed = Shape.statements(Shape.parent(statement)).contains(statement.getLeaf());
        if (listed && statements.isEmpty()) {
            plan.delete(file, Layout.removal(file.text(), span));
        } else if (listed || (single && !statements.isEmpty())) {
            String indent = single || Layout.startsLine(file.text(), span.start())
                    ? indent(statement)
                    : spread(statement.getParentPath());
            put(file, span, Text.join("\n", statements).reindented("", indent));
        } else {
            enclose(statement, span, statements);
        }
    }

    /** Adds statements at the start and at the end of a loop's body. */
    void surround(TreePath block, List<Text> first, List<Text> last) {
        SourceFile file = code.file(block);
        Span span = code.span(block);
        List<TreePath> statements = Shape.children(block);
        if (span.of(file.text()).matches("\\{\\s*}")) {
            List<Text> all = Stream.concat(first.stream(), last.stream()).toList();
            put(block, braced(all, block).reindented("", indent(block.getParentPath())));
            return;
        }
        String indent = !statements.isEmpty() && startsLine(statements.getFirst())
                ? indent(statements.getFirst())
                : spread(block);
        if (!first.isEmpty()) {
            int lineEnd = Lines.endOfLine(file.text(), span.start());
            boolean alone = file.tokens().start(file.tokens().indexAt(span.start() + 1)) > lineEnd
                    && !file.text().substring(span.start(), lineEnd).contains("/*");
            plan.insert(
                    file,
                    alone ? lineEnd : span.start() + 1,
                    Text.of("\n", Text.join("\n", first)).reindented("", indent));
        }
        if (!last.isEmpty()) {
            int end = file.text().substring(0, span.end() - 1).stripTrailing().length();
            plan.insert(file, end, Text.of("\n", Text.join("\n", last)).reindented("", indent));
        }
    }

    private void enclose(TreePath statement, Span span, List<Text> statements) {
        SourceFile file = code.file(statement);
        Tokens tokens = file.tokens();
        int before = tokens.end(tokens.indexAt(span.start()) - 1);
        int next = tokens.indexAt(span.end());
        String outer = indent(statement.getParentPath());
        Text block = braced(statements, statement).reindented("", outer);
        if (file.text().substring(before, span.start()).isBlank()) {
            plan.replace(file, new Span(before, span.start()), " ");
        }
        boolean continues = (tokens.is(next, "else") && Shape.parent(statement) instanceof IfTree)
                || Shape.parent(statement) instanceof DoWhileLoopTree;
        int gap = span.end();
        if (continues && file.text().substring(gap, tokens.start(next)).isBlank()) {
            plan.replace(file, new Span(gap, tokens.start(next)), " ");
        }
        put(file, span, block);
    }

    /** Gives each statement of a block that was written on one line a line of its own, and returns their indentation. */
    private String spread(TreePath block) {
        SourceFile file = code.file(block);
        String outer = indent(
                block.getLeaf() instanceof BlockTree
                                && !(Shape.parent(block) instanceof ClassTree)
                                && !(Shape.parent(block) instanceof BlockTree)
                                && !(Shape.parent(block) instanceof MethodTree)
                        ? block.getParentPath()
                        : block);
        Span span = code.span(block);
        if (file.lines().lineOf(span.start()) != file.lines().lineOf(span.end() - 1)) {
            List<TreePath> statements = Nodes.children(block, Shape.statements(block.getLeaf()));
            return statements.stream()
                    .filter(this::startsLine)
                    .findFirst()
                    .map(this::indent)
                    .orElse(outer + step(block));
        }
        if (opened.add(block.getLeaf())) {
            Nodes.children(block, Shape.statements(block.getLeaf())).stream()
                    .filter(code::isWritten)
                    .map(statement -> code.span(statement).start())
                    .distinct()
                    .forEach(start -> breakBefore(file, start, outer + step(block)));
            if (block.getLeaf() instanceof BlockTree) {
                breakBefore(file, span.end() - 1, outer);
            }
        }
        return outer + step(block);
    }

    private void breakBefore(SourceFile file, int offset, String indent) {
        int start = offset;
        while (file.text().charAt(start - 1) == ' ') {
            start--;
        }
        plan.replace(file, new Span(start, offset), "\n" + indent);
    }

    private boolean startsLine(TreePath path) {
        return Layout.startsLine(code.file(path).text(), code.span(path).start());
    }

    /** Goes around every other edit of the span, and sees them in its copies. */
    void put(SourceFile file, Span span, Text text) {
        var _ = plan.take(file, span, text);
    }

    void put(TreePath path, Text text) {
        put(code.file(path), code.span(path), text);
    }
}
