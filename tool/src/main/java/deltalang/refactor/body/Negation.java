package deltalang.refactor.body;

import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import deltalang.refactor.Resolved;
import deltalang.refactor.Text;
import deltalang.text.Span;
import java.util.List;
import java.util.function.Function;
import javax.lang.model.type.TypeKind;

/** Writes the opposite of a condition as a person would. */
final class Negation {
    private Negation() {}

    /** {@code copy} gives the text of a span as it is to be. */
    static Text of(Facts facts, TreePath condition, Function<Span, Text> copy) {
        Resolved code = facts.code();
        List<TreePath> parts = Shape.children(condition);
        if (condition.getLeaf().getKind() == Tree.Kind.LOGICAL_COMPLEMENT) {
            return copy.apply(code.span(Nodes.withoutParentheses(parts.getFirst())));
        }
        // With NaN, a comparison and its opposite are both false.
        boolean whole = parts.stream()
                .map(part -> Facts.unboxed(facts.type(part)))
                .noneMatch(kind -> kind == TypeKind.DOUBLE || kind == TypeKind.FLOAT);
        String opposite = switch (condition.getLeaf().getKind()) {
            case EQUAL_TO -> "!=";
            case NOT_EQUAL_TO -> "==";
            case LESS_THAN -> whole ? ">=" : "";
            case LESS_THAN_EQUAL -> whole ? ">" : "";
            case GREATER_THAN -> whole ? "<=" : "";
            case GREATER_THAN_EQUAL -> whole ? "<" : "";
            default -> "";
        };
        if (!opposite.isEmpty()
                && code.file(condition).tokens().comments(code.span(condition)).isEmpty()) {
            return Text.of(
                    copy.apply(code.span(parts.getFirst())),
                    " ",
                    opposite,
                    " ",
                    copy.apply(code.span(parts.getLast())));
        }
        return Text.of("!(", copy.apply(code.span(condition)), ")");
    }
}
