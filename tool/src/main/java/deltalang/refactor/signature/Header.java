package deltalang.refactor.signature;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Layout;
import deltalang.refactor.ListEdit;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.refactor.Uses;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Grammar;
import deltalang.syntax.Member;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Lines;
import deltalang.text.Span;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * A list of parameters as it is written: a function's, a lambda's or a record's.
 *
 * @param span with its parentheses, which a lambda's only parameter may lack
 * @param body null where there is none; a record's is that of its compact constructor
 */
record Header(
        TreePath path,
        SourceFile file,
        Span span,
        List<Member.Parameter> written,
        List<? extends VariableElement> parameters,
        @Nullable TreePath body) {
    static Header ofFunction(Resolved code, TreePath path) {
        ExecutableElement function = (ExecutableElement) Objects.requireNonNull(code.element(path));
        BlockTree block = ((MethodTree) path.getLeaf()).getBody();
        TreePath body = block == null || !code.isWritten(new TreePath(path, block)) ? null : new TreePath(path, block);
        Tokens tokens = code.file(path).tokens();
        int open = tokens.indexAt(Objects.requireNonNull(code.nameSpan(path)).start()) + 1;
        List<Member.Parameter> written =
                code.member(function) instanceof Member.Function member ? member.parameters() : between(tokens, open);
        // A receiver parameter is left where it is, before the list.
        int skipped = Math.max(0, written.size() - function.getParameters().size());
        Span span = tokens.span(new Range(
                skipped == 0 || written.size() == 1
                        ? open
                        : written.getFirst().range().to(),
                tokens.partner(open) + 1));
        return new Header(
                path, code.file(path), span, written.subList(skipped, written.size()), function.getParameters(), body);
    }

    static Header ofRecord(Resolved code, TreePath path, ExecutableElement canonical) {
        Member.Type type = (Member.Type) Objects.requireNonNull(code.member(Nodes.owner(canonical)));
        Tokens tokens = code.file(path).tokens();
        int open = Grammar.afterAngles(tokens, type.name() + 1);
        TreePath compact = code.elements().isCompactConstructor(canonical) ? code.declaration(canonical) : null;
        return new Header(
                path,
                code.file(path),
                tokens.span(new Range(open, tokens.partner(open) + 1)),
                type.components(),
                canonical.getParameters(),
                compact == null ? null : new TreePath(compact, ((MethodTree) compact.getLeaf()).getBody()));
    }

    static Header ofLambda(Resolved code, TreePath path) {
        LambdaExpressionTree lambda = (LambdaExpressionTree) path.getLeaf();
        Tokens tokens = code.file(path).tokens();
        int first = tokens.indexAt(code.span(path).start());
        List<VariableElement> parameters = Nodes.children(path, lambda.getParameters()).stream()
                .map(parameter -> (VariableElement) Objects.requireNonNull(code.element(parameter)))
                .toList();
        return new Header(
                path,
                code.file(path),
                tokens.span(new Range(first, tokens.skip(first))),
                tokens.is(first, "(")
                        ? between(tokens, first)
                        : List.of(parameter(tokens, new Range(first, first + 1))),
                parameters,
                new TreePath(path, lambda.getBody()));
    }

    private static List<Member.Parameter> between(Tokens tokens, int open) {
        return Grammar.items(tokens, new Range(open + 1, tokens.partner(open))).stream()
                .filter(item -> !item.isEmpty())
                .map(item -> parameter(tokens, item))
                .toList();
    }

    private static Member.Parameter parameter(Tokens tokens, Range item) {
        int name = item.last();
        while (tokens.is(name, "]")) {
            name -= 2;
        }
        int type = Grammar.afterAnnotations(tokens, item.from());
        type = tokens.is(type, "final") ? Grammar.afterAnnotations(tokens, type + 1) : type;
        return new Member.Parameter(
                item, new Range(type, name), name, new Range(name + 1, item.to()), Range.emptyAt(item.to()));
    }

    boolean isLambda() {
        return path.getLeaf() instanceof LambdaExpressionTree;
    }

    boolean hasParentheses() {
        return span.of(file.text()).endsWith(")");
    }

    /** What a lambda writes for each parameter's type: nothing, {@code var}, or null if it writes real types. */
    @Nullable
    String inferredType() {
        if (!isLambda()) {
            return null;
        }
        String first = written.isEmpty()
                ? ""
                : file.tokens().oneLine(written.getFirst().type());
        return first.isEmpty() ? "" : first.equals("var") ? "var " : null;
    }

    String name(int index) {
        return file.tokens().text(written.get(index).name());
    }

    List<String> names() {
        return IntStream.range(0, written.size()).mapToObj(this::name).toList();
    }

    /** A parameter without its default. */
    Span declaration(int index) {
        return file.tokens().span(written.get(index).range());
    }

    /** A parameter with its default. */
    Span whole(int index) {
        Member.Parameter parameter = written.get(index);
        return file.tokens()
                .span(
                        parameter.isOptional()
                                ? new Range(
                                        parameter.range().from(),
                                        parameter.defaultValue().to())
                                : parameter.range());
    }

    List<TreePath> uses(Resolved code, int index) {
        return body == null ? List.of() : Uses.within(code, body, parameters.get(index));
    }

    void replace(Plan plan, List<ListEdit.Item> items) {
        if (hasParentheses() && !(items.size() == 1 && written.size() != 1 && "".equals(inferredType()))) {
            ListEdit.replace(
                    plan,
                    file,
                    span,
                    IntStream.range(0, written.size()).mapToObj(this::whole).toList(),
                    items);
        } else {
            Text list = Text.join(", ", items.stream().map(ListEdit.Item::text).toList());
            plan.replace(file, span, items.size() == 1 ? list : Text.of("(", list, ")"));
        }
    }

    /** Puts statements at the top of the body, and says whether there was a place for them. */
    boolean prepend(Plan plan, List<Text> statements) {
        if (body == null || !(body.getLeaf() instanceof BlockTree block)) {
            return false;
        }
        Resolved code = plan.code();
        Span whole = code.span(body);
        List<TreePath> own = Nodes.children(body, block.getStatements()).stream()
                .filter(code::isWritten)
                .toList();
        int first = own.isEmpty() ? whole.end() - 1 : code.span(own.getFirst()).start();
        boolean tall = Layout.startsLine(file.text(), first);
        String gap = !tall ? " " : "\n" + Layout.indentAt(file, first) + (own.isEmpty() ? Layout.step(file) : "");
        int at =
                constructorCall(code) instanceof TreePath call ? code.span(call).end() : whole.start() + 1;
        plan.insert(
                file,
                tall
                                && Lines.endOfLine(file.text(), at) < first
                                && at == whole.start() + 1
                                && file.text()
                                        .substring(at, Lines.endOfLine(file.text(), at))
                                        .strip()
                                        .startsWith("//")
                        ? Lines.endOfLine(file.text(), at)
                        : at,
                Text.of(gap, Text.join(gap, statements), whole.length() == 2 ? " " : ""));
        return true;
    }

    /** The {@code this(…)} or {@code super(…)} that the body starts with. */
    @Nullable
    TreePath constructorCall(Resolved code) {
        if (body != null
                && body.getLeaf() instanceof BlockTree block
                && !block.getStatements().isEmpty()
                && block.getStatements().getFirst() instanceof ExpressionStatementTree first
                && Shape.isConstructorCall(first.getExpression())
                && code.isWritten(new TreePath(body, first))) {
            return new TreePath(body, first);
        }
        return null;
    }
}
