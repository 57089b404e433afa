package deltalang.refactor.body;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.syntax.Claim;
import deltalang.syntax.Tokens;
import deltalang.text.Lines;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * The whole statements of one block that stand on some lines.
 *
 * @param span with the comments on those lines
 */
record Selection(List<TreePath> statements, Span span) {
    /** Refuses lines that hold anything else. */
    static Selection of(Resolved code, TreePath function, Claim.Extracted claim) {
        Claim.LineRange range = claim.lines();
        if (range == null) {
            throw Problem.error(BodyCode.LINES_MISSING, claim)
                    .at(code.place(function))
                    .refusal();
        }
        SourceFile file = code.file(function);
        Lines lines = file.lines();
        Claim.LineRange own = linesOf(code, function);
        if (range.first() < own.first() || range.last() > own.last() || range.first() > range.last()) {
            throw Problem.error(BodyCode.LINES_OUTSIDE, range, claim.from(), own)
                    .at(code.place(function))
                    .refusal();
        }
        Span chosen = new Span(
                lines.span(range.first()).start(), lines.span(range.last()).end());
        List<TreePath> statements = new ArrayList<>();
        collect(code, function, chosen, statements);
        statements.removeIf(statement -> Shape.parent(statement) != Shape.parent(statements.getFirst()));
        Tokens tokens = file.tokens();
        int first = tokens.indexAt(chosen.start());
        if (statements.isEmpty()) {
            throw tokens.start(first) < chosen.end()
                    ? cut(code, function, tokens.start(first), range)
                    : Problem.error(BodyCode.LINES_EMPTY, range)
                            .at(file.place(chosen))
                            .refusal();
        }
        Span whole = new Span(
                code.span(statements.getFirst()).start(),
                code.span(statements.getLast()).end());
        TreePath holder = statements.getFirst().getParentPath();
        int after = tokens.indexAt(whole.end());
        boolean wholeBody = Shape.parent(holder) == function.getLeaf() && chosen.contains(code.span(holder));
        boolean labelOnly = holder.getLeaf() instanceof CaseTree
                && tokens.start(first) == code.span(holder).start()
                && Shape.statements(holder.getLeaf())
                                .indexOf(statements.getFirst().getLeaf())
                        <= 0;
        if (!wholeBody && !labelOnly && tokens.start(first) < whole.start()) {
            throw cut(code, function, tokens.start(first), range);
        }
        if (!wholeBody && after < tokens.size() && tokens.start(after) < chosen.end()) {
            throw cut(code, function, tokens.start(after), range);
        }
        int start = whole.start();
        int end = whole.end();
        for (Span comment : tokens.commentsBefore(tokens.indexAt(start))) {
            start = chosen.contains(comment) ? Math.min(start, comment.start()) : start;
        }
        for (Span comment : tokens.commentsBefore(after)) {
            end = chosen.contains(comment) ? comment.end() : end;
        }
        return new Selection(statements, new Span(start, end));
    }

    TreePath first() {
        return statements.getFirst();
    }

    TreePath last() {
        return statements.getLast();
    }

    boolean holds(TreePath path) {
        return statements.stream().anyMatch(statement -> Shape.isWithin(path, statement.getLeaf()));
    }

    List<TreePath> nodes() {
        return statements.stream()
                .flatMap(statement -> Shape.all(statement).stream())
                .toList();
    }

    private static void collect(Resolved code, TreePath path, Span chosen, List<TreePath> found) {
        if (isStatement(path) && code.isWritten(path) && chosen.contains(code.span(path))) {
            found.add(path);
        } else {
            Shape.children(path).forEach(child -> collect(code, child, chosen, found));
        }
    }

    /** Not a body's own block, nor a part of a loop's header. */
    private static boolean isStatement(TreePath path) {
        Tree tree = path.getLeaf();
        Tree parent = Shape.parent(path);
        return Shape.statements(parent).contains(tree)
                || (tree instanceof StatementTree
                        && !(tree instanceof BlockTree)
                        && (parent instanceof IfTree || parent instanceof CaseTree || Shape.loopBody(parent) == tree));
    }

    private static Refusal cut(Resolved code, TreePath function, int offset, Claim.LineRange range) {
        TreePath cut = Shape.all(function).stream()
                .filter(path -> isStatement(path) && code.span(path).contains(offset))
                .reduce(function, (_, inner) -> inner);
        return Problem.error(BodyCode.LINES_CUT_STATEMENT, range, linesOf(code, cut))
                .at(code.file(cut).place(code.span(cut)))
                .refusal();
    }

    private static Claim.LineRange linesOf(Resolved code, TreePath path) {
        Lines lines = code.file(path).lines();
        return new Claim.LineRange(
                lines.lineOf(code.span(path).start()),
                lines.lineOf(code.span(path).end() - 1));
    }
}
