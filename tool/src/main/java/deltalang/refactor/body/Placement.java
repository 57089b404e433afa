package deltalang.refactor.body;

import com.sun.source.tree.AssertTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.EmptyStatementTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Layout;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.lang.model.element.ElementKind;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** Finds the place for statements that must run just before a whole expression, and reshapes the code to make one. */
final class Placement {
    private static final class Pending {
        final TreePath statement;
        final List<Text> before = new ArrayList<>();
        final List<Text> after = new ArrayList<>();

        /** What an assertion needs, which runs only where assertions do. */
        final List<Text> asserted = new ArrayList<>();

        boolean goes;

        Pending(TreePath statement) {
            this.statement = statement;
        }
    }

    private final Plan plan;
    private final Resolved code;
    private final Facts facts;
    private final Blocks blocks;
    private final Map<Tree, Pending> statements = new LinkedHashMap<>();
    private final Map<Tree, Pending> bodies = new LinkedHashMap<>();

    Placement(Plan plan) {
        this.plan = plan;
        this.code = plan.code();
        this.facts = new Facts(code);
        this.blocks = Blocks.of(plan);
    }

    boolean hasRoom(TreePath root) {
        TreePath holder = root.getParentPath();
        if (!code.isWritten(root)) {
            return false;
        }
        return switch (holder.getLeaf()) {
            case ExpressionStatementTree _
            when Shape.parent(holder) instanceof ForLoopTree loop && loop.getStatement() != holder.getLeaf() ->
                loop.getInitializer().indexOf(holder.getLeaf()) == 0
                        || (loop.getUpdate().equals(List.of(holder.getLeaf())) && endsPlainly(holder.getParentPath()));
            case ExpressionStatementTree _ ->
                !Shape.isConstructorCall(root.getLeaf()) || code.edition().atLeast(25);
            case VariableTree variable -> hasRoomAtVariable(holder, variable);
            case DoWhileLoopTree _ -> endsPlainly(holder);
            case CaseTree branch -> branch.getBody() == root.getLeaf();
            case AssertTree check -> check.getCondition() == root.getLeaf();
            case LambdaExpressionTree _ -> true;
            default -> holder.getLeaf() instanceof StatementTree;
        };
    }

    private boolean hasRoomAtVariable(TreePath path, VariableTree variable) {
        return switch (Shape.parent(path)) {
            case ForLoopTree loop -> loop.getInitializer().getFirst() == variable;
            case TryTree attempt ->
                attempt.getResources().getFirst() == variable
                        && attempt.getCatches().isEmpty()
                        && attempt.getFinallyBlock() == null;
            case ClassTree owner ->
                facts.declared(path).getKind() == ElementKind.FIELD
                        && owner.getKind() != Tree.Kind.INTERFACE
                        && owner.getKind() != Tree.Kind.ANNOTATION_TYPE
                        && !code.isHolder(facts.declared(path.getParentPath()))
                        && !(variable.getInitializer() instanceof NewArrayTree array && array.getType() == null)
                        && code.text(path).endsWith(";");
            default -> true;
        };
    }

    /** Whether each turn of the loop passes the end of its body. */
    private boolean endsPlainly(TreePath loop) {
        return !Jumps.isContinued(loop) && Flow.completes(facts, List.of(body(loop)));
    }

    /** With {@code instead}, the statement that consists of the expression goes. */
    void put(TreePath root, List<Text> lifted, boolean instead) {
        TreePath holder = root.getParentPath();
        switch (holder.getLeaf()) {
            case LambdaExpressionTree _ -> {
                boolean returns = Conversions.result(facts, holder).getKind() != TypeKind.VOID;
                blocks.put(root, block(root, lifted, instead ? null : returns ? "return " : ""));
            }
            case CaseTree _ -> {
                blocks.put(
                        code.file(root),
                        new Span(code.span(root).start(), code.span(holder).end()),
                        block(root, lifted, "yield "));
            }
            case WhileLoopTree _, ForLoopTree _ ->
                pending(bodies, body(holder)).before.addAll(leaving(root, lifted));
            case DoWhileLoopTree _ -> pending(bodies, body(holder)).after.addAll(leaving(root, lifted));
            case AssertTree _ -> pending(statements, holder).asserted.addAll(lifted);
            case VariableTree variable -> variable(holder, variable, lifted, instead);
            case ExpressionStatementTree _
            when Shape.parent(holder) instanceof ForLoopTree loop && loop.getStatement() != holder.getLeaf() ->
                inHeader(holder, loop, lifted, instead);
            default -> before(holder, lifted, instead);
        }
    }

    void finish() {
        bodies.values().forEach(body -> {
            if (body.statement.getLeaf() instanceof BlockTree) {
                blocks.surround(body.statement, body.before, body.after);
            } else {
                pending(statements, body.statement).before.addAll(0, body.before);
                pending(statements, body.statement).after.addAll(body.after);
            }
        });
        for (Pending pending : statements.values()) {
            List<Text> all = new ArrayList<>(pending.before);
            if (!pending.asserted.isEmpty()) {
                all.addAll(whenAsserting(pending));
            } else if (!pending.goes && !(pending.statement.getLeaf() instanceof EmptyStatementTree)) {
                all.add(blocks.atMargin(pending.statement));
            }
            all.addAll(pending.after);
            blocks.replace(pending.statement, all, false);
        }
    }

    /** The usual way to learn whether assertions are on. */
    private List<Text> whenAsserting(Pending check) {
        String on = plan.freshName("asserting", check.statement);
        List<Text> all = new ArrayList<>(check.asserted);
        all.add(blocks.atMargin(check.statement));
        return List.of(
                Text.of("boolean ", on, " = false;"),
                Text.of("assert ", on, " = true;"),
                Text.of("if (", on, ") ", blocks.braced(all, check.statement)));
    }

    private void before(TreePath statement, List<Text> lifted, boolean instead) {
        if (Shape.parent(statement) instanceof LabeledStatementTree && !instead) {
            before(statement.getParentPath(), lifted, false);
        } else {
            Pending pending = pending(statements, statement);
            pending.before.addAll(lifted);
            pending.goes |= instead;
        }
    }

    private void inHeader(TreePath statement, ForLoopTree loop, List<Text> lifted, boolean instead) {
        TreePath path = statement.getParentPath();
        SourceFile file = code.file(statement);
        Span span = code.span(statement);
        if (loop.getUpdate().contains(statement.getLeaf())) {
            List<Text> after = pending(bodies, body(path)).after;
            after.addAll(lifted);
            if (!instead) {
                after.add(Text.of(blocks.atMargin(statement), ";"));
            }
            plan.delete(file, new Span(file.tokens().end(file.tokens().indexAt(span.start()) - 1), span.end()));
        } else {
            before(path, lifted, false);
            if (instead) {
                int next = loop.getInitializer().size() > 1
                        ? code.span(path, loop.getInitializer().get(1)).start()
                        : span.end();
                blocks.put(file, new Span(span.start(), next), Text.from(""));
            }
        }
    }

    private void variable(TreePath path, VariableTree variable, List<Text> lifted, boolean instead) {
        SourceFile file = code.file(path);
        Tokens tokens = file.tokens();
        int name = tokens.indexAt(Objects.requireNonNull(code.nameSpan(path)).start());
        TreePath value = Shape.child(path, variable.getInitializer());
        String indent = blocks.indent(path);
        if (Shape.parent(path) instanceof ClassTree) {
            // A field cannot be read by its simple name in its own initialiser, so the block may follow it.
            List<Text> all = new ArrayList<>(lifted);
            all.add(Text.of(tokens.text(name), " = ", blocks.atMargin(value), ";"));
            int equals = tokens.indexAt(code.span(value).start()) - 1;
            plan.delete(file, new Span(tokens.end(equals - 1), code.span(value).end()));
            Layout.addAfter(
                    plan,
                    path,
                    Text.of(Shape.isStatic(facts.declared(path)) ? "static " : "", blocks.braced(all, path)));
        } else if (Shape.parent(path) instanceof ForLoopTree || Shape.parent(path) instanceof TryTree) {
            before(path.getParentPath(), lifted, false);
        } else if (tokens.is(name - 1, ",")) {
            Span type = new Span(code.span(path).start(), firstName(path));
            Text between = Text.of(";\n", Text.join("\n", lifted), "\n").reindented("", indent);
            plan.replace(
                    file,
                    new Span(tokens.start(name - 1), tokens.start(name)),
                    Text.of(between, indent, type.of(file.text())));
        } else if (code.text(path).endsWith(";")) {
            before(path, lifted, instead);
        } else {
            plan.insert(
                    file,
                    code.span(path).start(),
                    Text.of(Text.of(Text.join("\n", lifted), "\n").reindented("", indent), indent));
        }
    }

    /** Where the first variable of a declaration of several has its name. */
    private int firstName(TreePath variable) {
        return Shape.children(variable.getParentPath()).stream()
                .filter(sibling -> sibling.getLeaf() instanceof VariableTree
                        && code.span(sibling).start() == code.span(variable).start())
                .map(sibling -> Objects.requireNonNull(code.nameSpan(sibling)).start())
                .findFirst()
                .orElseThrow();
    }

    /** A loop's condition becomes a {@code break} in its body. */
    private List<Text> leaving(TreePath root, List<Text> lifted) {
        TreePath condition =
                root.getLeaf() instanceof ParenthesizedTree inner && !(Shape.parent(root) instanceof ForLoopTree)
                        ? Shape.child(root, inner.getExpression())
                        : root;
        SourceFile file = code.file(root);
        Span span = code.span(condition);
        Text whole = plan.take(condition, Shape.parent(root) instanceof ForLoopTree ? "" : "true");
        Text test = Negation.of(facts, condition, part -> part.equals(span) ? whole : Text.copy(file, part))
                .reindented(blocks.indent(condition), "");
        if (Shape.parent(root) instanceof ForLoopTree && file.text().charAt(span.start() - 1) == ' ') {
            plan.delete(file, new Span(span.start() - 1, span.start()));
        }
        List<Text> all = new ArrayList<>(lifted);
        all.add(Text.of("if (", test, ") ", blocks.braced(List.of(Text.of("break;")), root)));
        return all;
    }

    private Text block(TreePath root, List<Text> lifted, @Nullable String keyword) {
        List<Text> all = new ArrayList<>(lifted);
        if (keyword != null) {
            all.add(Text.of(keyword, blocks.atMargin(root), ";"));
        }
        return blocks.braced(all, root).reindented("", blocks.indent(root.getParentPath()));
    }

    private static TreePath body(TreePath loop) {
        return Shape.child(loop, Objects.requireNonNull(Shape.loopBody(loop.getLeaf())));
    }

    private static Pending pending(Map<Tree, Pending> all, TreePath statement) {
        return all.computeIfAbsent(statement.getLeaf(), _ -> new Pending(statement));
    }
}
