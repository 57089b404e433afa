package deltalang.refactor.body;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.text.Lines;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes a callee's statements for a place where {@code return} would leave too much. A return at the end becomes its
 * assignment, a guard gets an {@code else}, and any other leaves a labelled block.
 */
final class Returns {
    private final Callee callee;
    private final Facts facts;
    private final Resolved code;
    private final Blocks blocks;
    private final SourceFile file;
    private final List<Text.Replacement> replacements;
    private final Set<Tree> atEnd = new HashSet<>();
    private final Set<Tree> idle = new HashSet<>();
    private final List<Runnable> guards = new ArrayList<>();

    Returns(Callee callee, Blocks blocks, List<Text.Replacement> replacements) {
        this.callee = callee;
        this.facts = callee.facts;
        this.code = facts.code();
        this.blocks = blocks;
        this.file = code.file(callee.declaration);
        this.replacements = replacements;
    }

    /**
     * Adds the replacements, and returns the label that the whole body now needs, if any.
     *
     * @param keeps makes the statement that takes a returned value, or null if there is nothing to do with it
     * @param assigns whether that statement is sure to be no declaration
     */
    @Nullable
    String rewrite(BiFunction<TreePath, Text, @Nullable Text> keeps, boolean assigns, Supplier<String> freeLabel) {
        list(callee.statements);
        boolean labelled = !callee.returns.stream().map(TreePath::getLeaf).allMatch(atEnd::contains);
        String label = labelled ? freeLabel.get() : null;
        for (TreePath back : callee.returns) {
            List<Text> statements = new ArrayList<>();
            for (TreePath value : Shape.children(back)) {
                Text kept = keeps.apply(value, copy(code.span(value)).reindented(blocks.indent(back), ""));
                if (kept != null) {
                    statements.add(kept);
                }
            }
            if (labelled && !Jumps.isLastIn(back, callee.declaration.getLeaf())) {
                statements.add(Text.of("break ", Objects.requireNonNull(label), ";"));
            } else if (!labelled && Shape.parent(back) instanceof CaseTree) {
                statements.add(Text.of("break;"));
            }
            if (statements.isEmpty()) {
                idle.add(back.getLeaf());
            }
            replace(back, statements, assigns);
        }
        if (!labelled) {
            guards.reversed().forEach(Runnable::run);
        }
        return label;
    }

    private void replace(TreePath back, List<Text> statements, boolean plain) {
        Span span = code.span(back);
        boolean listed = Shape.statements(Shape.parent(back)).contains(back.getLeaf());
        if (listed && statements.isEmpty()) {
            int before = file.text().substring(0, span.start()).stripTrailing().length();
            boolean commented = file.tokens().end(file.tokens().indexAt(span.start()) - 1) != before;
            add(
                    new Span(
                            commented
                                            && !file.text()
                                                    .substring(span.end(), Lines.endOfLine(file.text(), span.end()))
                                                    .isBlank()
                                    ? span.start()
                                    : before,
                            span.end()),
                    "");
        } else if (listed || (statements.size() == 1 && plain)) {
            add(span, Text.join("\n", statements).reindented("", blocks.indent(back)));
        } else {
            add(span, blocks.braced(statements, back).reindented("", blocks.indent(back)));
        }
    }

    /** Notes the returns after which nothing more would run, once the guards have their {@code else}. */
    private void list(List<TreePath> statements) {
        for (int i = 0; i < statements.size(); i++) {
            TreePath statement = statements.get(i);
            List<TreePath> rest = statements.subList(i + 1, statements.size());
            if (rest.isEmpty()) {
                end(statement);
            } else if (guardEnd(statement) instanceof TreePath guard
                    && !Jumps.leaving(List.of(statement)).isEmpty()) {
                end(statement);
                guards.add(() -> otherwise(statement, guard, rest));
            }
        }
    }

    /** The last {@code if} of a chain that has no {@code else} and whose branches all leave. */
    private @Nullable TreePath guardEnd(TreePath statement) {
        if (!(statement.getLeaf() instanceof IfTree test)
                || Flow.completes(facts, List.of(Shape.child(statement, test.getThenStatement())))) {
            return null;
        }
        return test.getElseStatement() == null ? statement : guardEnd(Shape.child(statement, test.getElseStatement()));
    }

    private void end(TreePath statement) {
        switch (statement.getLeaf()) {
            case ReturnTree back -> atEnd.add(back);
            case BlockTree _ -> list(Shape.children(statement));
            case IfTree _, SynchronizedTree _, CatchTree _, LabeledStatementTree _ ->
                Shape.children(statement).forEach(this::end);
            case TryTree attempt ->
                Shape.children(statement).stream()
                        .filter(part -> part.getLeaf() != attempt.getFinallyBlock())
                        .forEach(this::end);
            case SwitchTree choice -> {
                for (TreePath branch : Nodes.children(statement, choice.getCases())) {
                    if (((CaseTree) branch.getLeaf()).getCaseKind() == CaseTree.CaseKind.RULE) {
                        end(Shape.children(branch).getLast());
                    } else {
                        Shape.statements(branch.getLeaf()).stream()
                                .filter(ReturnTree.class::isInstance)
                                .forEach(atEnd::add);
                    }
                }
            }
            default -> {}
        }
    }

    private void otherwise(TreePath statement, TreePath guard, List<TreePath> rest) {
        int from = code.span(statement).end();
        Span close = code.span(statement.getParentPath());
        Span after = new Span(
                from, file.text().substring(0, close.end() - 1).stripTrailing().length());
        IfTree test = (IfTree) guard.getLeaf();
        TreePath then = Shape.child(guard, test.getThenStatement());
        String indent = blocks.indent(statement);
        String keyword = then.getLeaf() instanceof BlockTree ? " else " : "\n" + indent + "else ";
        int next = code.span(rest.getFirst()).start();
        boolean adjacent = file.text().substring(from, next).isBlank();
        boolean chains = rest.getFirst().getLeaf() instanceof IfTree
                && (rest.size() == 1
                        || (guardEnd(rest.getFirst()) != null
                                && !Jumps.leaving(rest.subList(0, 1)).isEmpty()));
        if (rest.size() == 1 && idle.contains(rest.getFirst().getLeaf())) {
            return;
        }
        Text inside = adjacent ? Text.of("\n", indent, copy(new Span(next, after.end()))) : copy(after);
        Text block = Text.of("{", inside.reindented("", blocks.step(guard)), "\n", indent, "}");
        List<TreePath> inThen = then.getLeaf() instanceof BlockTree ? Shape.children(then) : List.of(then);
        if (inThen.size() == 1
                && idle.contains(inThen.getFirst().getLeaf())
                && file.tokens().comments(code.span(guard)).isEmpty()) {
            Text condition =
                    Negation.of(facts, Nodes.withoutParentheses(Shape.child(guard, test.getCondition())), this::copy);
            add(new Span(code.span(guard).start(), after.end()), Text.of("if (", condition, ") ", block));
        } else if (adjacent && chains) {
            add(new Span(from, next), keyword);
        } else {
            add(after, Text.of(keyword, block));
        }
    }

    private Text copy(Span span) {
        return Text.copy(file, span, List.copyOf(replacements));
    }

    private void add(Span span, Object text) {
        replacements.add(new Text.Replacement(span, Text.from(text)));
    }
}
