package deltalang.refactor.body;

import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Text;
import javax.lang.model.type.TypeMirror;

/** The text of an expression, and how tightly it holds together. */
record Phrase(Text text, Precedence precedence) {
    static Phrase name(Object text) {
        return new Phrase(Text.from(text), Precedence.PRIMARY);
    }

    /** In parentheses if it is looser than that. */
    Text atLeast(Precedence needed) {
        return precedence.fits(needed) ? text : Text.of("(", text, ")");
    }

    /** As it has to be written in the place of another expression. */
    Phrase in(Resolved code, TreePath place) {
        int start = code.span(place).start();
        boolean afterSign = start > 0 && "+-".indexOf(code.file(place).text().charAt(start - 1)) >= 0;
        Precedence needed = Precedence.neededAt(place);
        return precedence.fits(needed) && (!afterSign || precedence.fits(Precedence.UNARY))
                ? this
                : name(Text.of("(", text, ")"));
    }

    /** Converted to a type. {@code value} is the expression that it spells: a whole number may just take a suffix. */
    Phrase as(Plan plan, TypeMirror type, TreePath value, TreePath at) {
        String suffix = switch (type.getKind()) {
            case LONG -> "L";
            case DOUBLE -> ".0";
            default -> "";
        };
        if (!suffix.isEmpty()
                && value.getLeaf().getKind() == Tree.Kind.INT_LITERAL
                && plan.code().text(value).matches("-?(0|[1-9][0-9_]*)")) {
            return new Phrase(Text.of(text, suffix), precedence);
        }
        String cast = "(" + plan.type(type, at) + ") ";
        return value.getLeaf() instanceof LambdaExpressionTree
                ? new Phrase(Text.of(cast, text), Precedence.ASSIGNMENT)
                : new Phrase(
                        Text.of(cast, atLeast(type.getKind().isPrimitive() ? Precedence.SIGNED : Precedence.UNARY)),
                        Precedence.UNARY);
    }
}
