package deltalang.refactor.body;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.Layout;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Writes a callee out at one use, in the plainest form that the use allows. */
final class Expansion {
    private final Inlining inlining;
    private final Plan plan;
    private final Resolved code;
    private final Facts facts;
    private final Blocks blocks;
    private final Hoisting hoisting;
    private final Callee callee;
    private final SourceFile home;
    private final Use use;
    private final TreePath at;
    private final Substitution text;

    Expansion(Inlining inlining, Use use) {
        this.inlining = inlining;
        this.plan = inlining.plan;
        this.code = plan.code();
        this.callee = inlining.callee;
        this.facts = callee.facts;
        this.blocks = Blocks.of(plan);
        this.hoisting = Hoisting.of(plan);
        this.home = code.file(callee.declaration);
        this.use = use;
        this.at = use.path();
        this.text = new Substitution(inlining, use);
    }

    void write() {
        TreePath last = callee.last;
        if (last != null && inlining.delegates()) {
            exchangeArguments(last);
        } else if (last != null
                && (!use.isStatement(facts)
                        || (callee.isExpression()
                                && Shape.isStatementExpression(last.getLeaf())
                                && !Conversions.mayUnboxNull(facts, last)))) {
            asExpression(last);
        } else if (canKeepReturns()) {
            hoisting.instead(at, statements(null));
        } else if (use.isStatement(facts)) {
            hoisting.instead(
                    at,
                    statements(returns()
                            .rewrite(this::forEffect, callee.result().getKind() == TypeKind.VOID, this::label)));
        } else {
            intoVariable();
        }
    }

    /** One constructor stands for another, whether it is called by {@code new}, {@code this} or {@code super}. */
    private void exchangeArguments(TreePath call) {
        Span own = code.isWritten(at) ? parentheses(at) : null;
        Span theirs = parentheses(call);
        if (own == null || theirs == null) {
            plan.manual(
                    at,
                    Site.Kind.CALL,
                    Problem.error(BodyCode.USE_CANNOT_BE_REPLACED, Members.describe(code, inlining.subject)));
            return;
        }
        if (!text.preamble.isEmpty()) {
            hoisting.before(at, text.preamble, text.inPlace(), Effects.ANY);
        }
        plan.replace(code.file(at), own, text.copy(theirs).reindented(blocks.indent(call), blocks.indent(at)));
        plan.rebinds(at);
    }

    private @Nullable Span parentheses(TreePath call) {
        Tokens tokens = code.file(call).tokens();
        int close = tokens.indexAt(code.span(call).end()) - 1;
        close = tokens.is(close, "}") ? tokens.partner(close) - 1 : close;
        return tokens.is(close, ")") ? new Span(tokens.start(tokens.partner(close)), tokens.end(close)) : null;
    }

    private void asExpression(TreePath last) {
        List<Text> before = new ArrayList<>(text.preamble);
        Effects early = before.isEmpty() ? Effects.NONE : text.inPlace().and(Effects.THROWS);
        List<Span> comments = new ArrayList<>();
        if (!callee.statements.isEmpty()) {
            Span body = code.span(callee.nodes.getFirst());
            int ending = callee.isExpression()
                    ? body.start()
                    : code.span(callee.statements.getLast()).start();
            if (!callee.isExpression()) {
                before.add(lines(new Span(body.start() + 1, ending)));
                early = early.and(callee.effects()).and(text.inPlace());
            }
            comments.addAll(home.tokens().comments(new Span(ending, body.end())));
            comments.removeIf(code.span(last)::contains);
        }
        TreePath bare = Nodes.withoutParentheses(last);
        Phrase phrase = text.phrase(bare);
        Effects rest = Effects.of(facts, last).and(text.inPlace());
        Passing.Argument passed = facts.isSame(facts.type(bare), callee.result()) ? text.argumentAt(bare) : null;
        TreePath value = passed == null ? bare : passed.given.getFirst();
        Conversions.Fit fit = showsAsConstant(bare) ? Conversions.Fit.VARIABLE : fit(value);
        if (fit == Conversions.Fit.VARIABLE) {
            phrase = Phrase.name(plan.freshName(resultName(), at));
            before.add(Text.of(
                    plan.type(facts.type(at), at),
                    " ",
                    phrase.text(),
                    " = ",
                    text.phrase(bare).text(),
                    ";"));
            early = early.and(rest);
            rest = Effects.NONE;
        } else if (fit == Conversions.Fit.CAST) {
            phrase = phrase.as(plan, facts.type(at), value, at);
        }
        if (!before.isEmpty()) {
            hoisting.before(at, before, early, rest);
        }
        replace(
                new Phrase(Text.of(keep(comments), phrase.text()), phrase.precedence()),
                before.isEmpty() ? rest : null);
    }

    private boolean showsAsConstant(TreePath result) {
        return at.getLeaf() instanceof MethodInvocationTree
                && Constancy.arises(
                        facts,
                        result,
                        name -> text.argumentAt(name) instanceof Passing.Argument argument
                                && facts.isConstant(argument.given.getFirst()))
                && Constancy.showsAt(facts, at);
    }

    private Conversions.Fit fit(TreePath value) {
        TypeMirror declared = facts.type(at);
        boolean generic =
                !TypeVariables.in(facts.type(value)).isEmpty() && facts.isSame(facts.type(value), callee.result());
        boolean plain = !Conversions.isFunction(value) && !Conversions.dependsOnTarget(facts, value);
        if (use.isStatement(facts) || (plain && generic && !inlining.risks())) {
            return Conversions.Fit.AS_IT_IS;
        }
        boolean exact = plain && facts.isSame(facts.type(value), declared);
        if (!exact && (inlining.risks() || inlining.isPassedOn(at))) {
            return plain && !generic && !inlining.risks() ? Conversions.Fit.CAST : Conversions.Fit.VARIABLE;
        }
        return Conversions.fit(facts, at, value, declared);
    }

    /** Comments around the callee's one expression go above the statement, or else in front of the expression. */
    private String keep(List<Span> comments) {
        TreePath statement = Nodes.enclosing(at, StatementTree.class);
        List<String> texts =
                comments.stream().map(comment -> comment.of(home.text())).toList();
        if (statement != null
                && Shape.statements(Shape.parent(statement)).contains(statement.getLeaf())
                && Layout.startsLine(code.file(at).text(), code.span(statement).start())) {
            String indent = blocks.indent(statement);
            for (Span comment : comments) {
                if (inlining.isFirstAt(statement, comment)) {
                    Text copy = Text.copy(home, comment).reindented(Layout.indentAt(home, comment.start()), indent);
                    plan.insert(code.file(at), code.span(statement).start(), Text.of(copy, "\n", indent));
                }
            }
            return "";
        }
        return texts.stream()
                .map(comment -> comment.startsWith("//")
                        ? "/* " + comment.substring(2).strip().replace("*/", "* /") + " */ "
                        : comment + " ")
                .collect(Collectors.joining());
    }

    private void replace(Phrase phrase, @Nullable Effects effects) {
        Phrase fitted = phrase.in(code, at);
        plan.replace(at, fitted.text().reindented("", blocks.indent(at)));
        hoisting.rewrites(at);
        inlining.became(at, fitted.precedence(), effects);
    }

    /** Whether leaving the callee is the same as leaving the caller. */
    private boolean canKeepReturns() {
        TreePath function = Shape.function(at);
        if (!(function.getLeaf() instanceof MethodTree || function.getLeaf() instanceof LambdaExpressionTree)
                || !facts.isSame(Conversions.result(facts, function), facts.type(at))) {
            return false;
        }
        return Shape.parent(at) instanceof ReturnTree
                || Shape.parent(at) instanceof LambdaExpressionTree
                || (facts.type(at).getKind() == TypeKind.VOID
                        && Jumps.isLastIn(at.getParentPath(), function.getLeaf())
                        && !(facts.element(function) instanceof ExecutableElement caller
                                && caller.getKind() == ElementKind.CONSTRUCTOR));
    }

    /** The result goes into the caller's own variable where it has one, and else into a new one. */
    private void intoVariable() {
        TreePath holder = at.getParentPath();
        Element own = switch (holder.getLeaf()) {
            case VariableTree _
            when Shape.parent(holder) instanceof BlockTree
                    && code.text(holder).endsWith(";")
                    && isFirstDeclarator(holder) -> facts.element(holder);
            case AssignmentTree assignment
            when Shape.parent(holder) instanceof ExpressionStatementTree ->
                facts.local(Shape.child(holder, assignment.getVariable()));
            default -> null;
        };
        boolean tries = callee.nodes.stream().anyMatch(node -> node.getLeaf() instanceof TryTree);
        boolean reuses = own != null && facts.isSame(own.asType(), facts.type(at)) && !tries;
        String name = own != null && reuses ? own.getSimpleName().toString() : plan.freshName(resultName(), at);
        List<Text> statements =
                statements(returns().rewrite((_, value) -> Text.of(name, " = ", value, ";"), true, this::label));
        if (!reuses) {
            statements.addFirst(Text.of(plan.type(facts.type(at), at), " ", name, ";"));
            hoisting.before(at, statements, Effects.ANY.and(text.inPlace()), Effects.NONE);
            replace(Phrase.name(name), null);
            return;
        }
        if (holder.getLeaf() instanceof VariableTree variable) {
            Span declared = new Span(
                    code.span(holder).start(),
                    Objects.requireNonNull(code.nameSpan(holder)).end());
            boolean plain =
                    !facts.isInferred(holder, variable) && facts.type(at).getKind() != TypeKind.ARRAY;
            Span spelt = Objects.requireNonNull(code.nameSpan(holder));
            statements.addFirst(
                    plain
                            ? Text.of(Text.copy(code.file(at), declared), ";")
                            : Text.of(plan.type(facts.type(at), at), " ", Text.copy(code.file(at), spelt), ";"));
        }
        hoisting.instead(at, statements);
    }

    private boolean isFirstDeclarator(TreePath variable) {
        Tokens tokens = code.file(variable).tokens();
        return !tokens.is(
                tokens.indexAt(Objects.requireNonNull(code.nameSpan(variable)).start()) - 1, ",");
    }

    private @Nullable Text forEffect(TreePath value, Text written) {
        Passing.Argument passed = text.argumentAt(value);
        boolean unboxes = Conversions.mayUnboxNull(facts, value)
                || (passed != null && Conversions.mayUnboxNull(facts, passed.given.getFirst()));
        if (!unboxes
                && (Effects.of(facts, value).and(text.inPlace()).canBeDropped()
                        || (passed == null && facts.local(value) != null))) {
            return null;
        }
        return !unboxes && Shape.isStatementExpression((passed == null ? value : passed.given.getFirst()).getLeaf())
                ? Text.of(written, ";")
                : Text.of(plan.type(facts.type(at), at), " ", plan.freshName("unused", at), " = ", written, ";");
    }

    private Returns returns() {
        return new Returns(callee, blocks, text.replacements);
    }

    private String label() {
        return plan.freshName("done", at);
    }

    private String resultName() {
        return at.getLeaf() instanceof MethodInvocationTree ? Operands.nameFor(facts, at) : "value";
    }

    private List<Text> statements(@Nullable String label) {
        Span body = code.span(callee.nodes.getFirst());
        Span inside = new Span(body.start() + 1, body.end() - 1);
        List<Text> statements = inside.of(home.text()).isBlank() ? List.of() : List.of(lines(inside));
        if (callee.isSynchronized()) {
            statements = List.of(Text.of(
                    label == null ? "" : label + ":\n",
                    "synchronized (",
                    text.lock(),
                    ") ",
                    blocks.braced(statements, at)));
        } else if (label != null) {
            statements = List.of(Text.of(label, ": ", blocks.braced(statements, at)));
        } else if (!canKeepReturns()
                && callee.returns.isEmpty()
                && !Flow.completes(facts, callee.statements)
                && (!use.isStatement(facts) || isFollowed())) {
            // Java would reject what follows as unreachable.
            statements = List.of(Text.of("if (true) ", blocks.braced(statements, at)));
        }
        List<Text> all = new ArrayList<>(text.preamble);
        all.addAll(statements);
        return all;
    }

    private boolean isFollowed() {
        List<? extends StatementTree> siblings = Shape.statements(Shape.parent(at.getParentPath()));
        return !siblings.isEmpty() && siblings.getLast() != Shape.parent(at);
    }

    /** A stretch of the callee's body without the white space at its ends, as if at the left margin. */
    private Text lines(Span span) {
        String whole = span.of(home.text());
        int start = span.end() - whole.stripLeading().length();
        Text copy =
                text.copy(new Span(start, span.start() + whole.stripTrailing().length()));
        boolean ownLine = Layout.startsLine(home.text(), start) || callee.statements.isEmpty();
        return copy.reindented(
                text.margin(
                        ownLine
                                ? start
                                : code.span(callee.statements.getFirst()).start()),
                "");
    }
}
