package deltalang.changes;

import deltalang.syntax.Grammar;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes helpers' bodies out where code calls them, with the arguments in place of the parameters. */
final class Expansion {
    /** Brackets the statement that a call was in, together with what was written out for it. */
    static final String OPEN = "\0(";

    static final String CLOSE = "\0)";

    /**
     * A function to write out, or the expression that replaces one.
     *
     * @param isField whether it is used without parentheses
     * @param body without its braces
     */
    record Helper(Pair pair, String name, boolean isField, List<String> parameters, List<String> body) {
        static Helper of(Pair pair, Shape function) {
            Range inside = new Range(function.body().from() + 1, function.body().last());
            List<String> body = function.isFunction() ? function.code(inside) : replacing(function.code(inside));
            return new Helper(
                    pair,
                    function.id.name(),
                    !function.isFunction(),
                    function.signature().parameterNames(),
                    body);
        }

        static Helper replacedBy(Pair pair, String expression) {
            Shape old = pair.old();
            String name = old.id.isConstructor() ? old.id.ownerName() : old.id.name();
            return new Helper(
                    pair, name, !old.isFunction(), old.signature().parameterNames(), replacing(Terms.of(expression)));
        }

        private static List<String> replacing(List<String> expression) {
            List<String> body = new ArrayList<>(List.of("return"));
            body.addAll(expression);
            body.add(";");
            return body;
        }

        boolean isExpression() {
            return !body.isEmpty() && body.getFirst().equals("return") && body.lastIndexOf("return") == 0;
        }

        /** Whether it returns before its end, so that its caller needs more than a call. */
        boolean jumps() {
            int first = body.indexOf("return");
            return first >= 0
                    && (first != body.lastIndexOf("return") || !body.getLast().equals(";"));
        }
    }

    final List<Helper> used = new ArrayList<>();
    private final Shape caller;
    private final Tokens tokens;
    private final Collection<Helper> helpers;

    Expansion(Shape caller, Collection<Helper> helpers) {
        this.caller = caller;
        this.tokens = caller.tokens();
        this.helpers = helpers;
    }

    /** The caller's body, expanded. An expression stays in its place, and statements go before the one that called. */
    List<String> ofBody() {
        List<String> out = new ArrayList<>();
        Range body = caller.body();
        for (int from = body.from(); from < body.to(); ) {
            int to = from;
            while (to < body.last() && !tokens.isAny(to, ";{}")) {
                to = helperAt(to) != null && tokens.is(to + 1, "(")
                        ? Math.min(body.last(), tokens.skip(to + 1))
                        : to + 1;
            }
            int usedBefore = used.size();
            List<String> hoisted = new ArrayList<>();
            List<String> statement = expand(new Range(from, to + 1), hoisted);
            boolean calls = used.size() > usedBefore;
            out.addAll(calls ? List.of(OPEN) : List.of());
            out.addAll(hoisted);
            out.addAll(statement);
            out.addAll(calls ? List.of(CLOSE) : List.of());
            from = to + 1;
        }
        return out;
    }

    private List<String> expand(Range range, List<String> hoisted) {
        List<String> out = new ArrayList<>();
        for (int i = range.from(); i < range.to(); i++) {
            Helper helper = helperAt(i);
            if (helper == null) {
                out.add(caller.code().get(i));
                continue;
            }
            used.add(helper);
            List<List<String>> arguments = new ArrayList<>();
            if (tokens.is(i + 1, "(") && !helper.isField()) {
                Grammar.arguments(tokens, i + 1).forEach(argument -> arguments.add(expand(argument, hoisted)));
                i = tokens.partner(i + 1);
            }
            // The class that a static helper is called on goes with its name.
            if (out.size() >= 2 && out.getLast().equals(".") && Terms.looksLikeType(out.get(out.size() - 2))) {
                out.subList(out.size() - 2, out.size()).clear();
            }
            List<String> body = helper.body();
            substitute(
                    helper,
                    helper.isExpression() ? body.subList(1, body.size() - 1) : body,
                    arguments,
                    helper.isExpression() ? out : hoisted);
        }
        return out;
    }

    private static void substitute(Helper helper, List<String> body, List<List<String>> arguments, List<String> out) {
        for (int i = 0; i < body.size(); i++) {
            int parameter = i > 0 && body.get(i - 1).equals(".")
                    ? -1
                    : helper.parameters().indexOf(body.get(i));
            if (parameter >= 0 && parameter < arguments.size()) {
                int last = parameter == helper.parameters().size() - 1 ? arguments.size() : parameter + 1;
                arguments.subList(parameter, last).forEach(out::addAll);
            } else {
                out.add(body.get(i));
            }
        }
    }

    private @Nullable Helper helperAt(int i) {
        boolean called = tokens.is(i + 1, "(") || tokens.is(i - 1, "::");
        Helper found = null;
        for (Helper helper : helpers) {
            if (tokens.is(i, helper.name()) && called != helper.isField() && !isAnotherTypes(i, helper)) {
                boolean exact = tokens.is(i + 1, "(")
                        && Grammar.arguments(tokens, i + 1).size()
                                == helper.parameters().size();
                found = found == null || exact ? helper : found;
            }
        }
        return found;
    }

    /** {@code Option.builder()} is no call of {@code Help.builder()}. */
    private boolean isAnotherTypes(int name, Helper helper) {
        String type = tokens.is(name - 1, ".") ? tokens.text(name - 2) : "";
        UnitId id = helper.pair().id();
        return Terms.looksLikeType(type)
                && !id.owner().isEmpty()
                && !id.isConstructor()
                && !type.equals(id.ownerName());
    }
}
