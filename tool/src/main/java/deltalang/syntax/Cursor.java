package deltalang.syntax;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.text.Source;

/** A position in the tokens of a statement, and the small things that can be read there. */
final class Cursor {
    final Tokens tokens;
    int at;

    /** Shown beside a syntax error: the form that the statement seemed to have. */
    String example = "changed sum, added int z = 0, reason \"sum should add three numbers\"";

    private final Source source;

    Cursor(Source source, Tokens tokens, int at) {
        this.source = source;
        this.tokens = tokens;
        this.at = at;
    }

    boolean sees(String text) {
        return tokens.is(at, text);
    }

    boolean take(String text) {
        boolean found = sees(text);
        at += found ? 1 : 0;
        return found;
    }

    /** Takes a comma together with the word after it. */
    boolean takeAfterComma(String word) {
        boolean found = sees(",") && tokens.is(at + 1, word);
        at += found ? 2 : 0;
        return found;
    }

    void expect(String text) {
        if (!take(text)) {
            throw expected("`" + text + "`");
        }
    }

    String name(String what) {
        if (!tokens.isName(at)) {
            throw expected(what);
        }
        return tokens.text(at++);
    }

    String dottedName(String what) {
        StringBuilder name = new StringBuilder(name(what));
        while (take(".")) {
            name.append('.').append(name(what));
        }
        return name.toString();
    }

    String type() {
        Range type = new Range(at, Grammar.afterType(tokens, at));
        if (type.isEmpty()) {
            throw expected("a type");
        }
        at = type.to();
        return Grammar.typeText(tokens, type);
    }

    String string(String what) {
        String token = tokens.text(at);
        if (!tokens.isString(at) || token.length() < 2 || !token.endsWith("\"")) {
            throw expected(what);
        }
        String value = Literals.value(token)
                .orElseThrow(
                        () -> Problem.error(SyntaxCode.BAD_ESCAPE).at(place()).refusal());
        at++;
        return value;
    }

    int number() {
        if (!tokens.text(at).matches("[0-9]{1,9}")) {
            throw expected("a line number");
        }
        return Integer.parseInt(tokens.text(at++));
    }

    /** An expression ends at a comma, or at a word that cannot go on with it. */
    String expression() {
        int from = at;
        while (at < tokens.size() && !tokens.isAny(at, ",;)]}") && !(at > from && cannotContinue())) {
            if (tokens.isAny(at, "([{") && !tokens.isAny(tokens.partner(at), ")]}")) {
                throw expected("a bracket that is closed");
            }
            at = Math.min(tokens.size(), Grammar.step(tokens, at));
        }
        if (at == from) {
            throw expected("an expression");
        }
        return tokens.oneLine(new Range(from, at));
    }

    private boolean cannotContinue() {
        boolean afterValue = tokens.kind(at - 1) != Tokens.Kind.SYMBOL || tokens.isAny(at - 1, ")]}");
        if (!afterValue) {
            return false;
        }
        if (sees("after")) {
            return tokens.isName(at + 1);
        }
        if (sees("first")) {
            return !endsCast(at - 1) && !tokens.isAny(at + 1, ".([");
        }
        return StatementParser.startsAnother(tokens, at) || StatementParser.startsReason(tokens, at);
    }

    /** Tells {@code (int) first} from {@code f(x) first}. */
    private boolean endsCast(int close) {
        int open = tokens.partner(close);
        return tokens.is(close, ")") && !tokens.isName(open - 1) && Grammar.afterType(tokens, open + 1) == close;
    }

    Place place() {
        return Place.of(source, tokens.span(at));
    }

    Place place(Range range) {
        return Place.of(source, tokens.span(range));
    }

    Refusal expected(String what) {
        String text = tokens.text(at);
        String found = at >= tokens.size() ? "its end" : "`" + text.substring(0, Math.min(40, text.length())) + "`";
        if (tokens.kind(at) == Tokens.Kind.SYMBOL && text.codePointAt(0) > '~') {
            // Pasted text brings spaces and quotes that look like the plain ones.
            found = "the character U+%04X %s".formatted(text.codePointAt(0), Character.getName(text.codePointAt(0)));
        }
        return Problem.error(SyntaxCode.BAD_STATEMENT, what, found, example)
                .at(place())
                .refusal();
    }
}
