package deltalang.evolve;

import static java.util.stream.Collectors.joining;

import deltalang.refactor.Snippets;
import deltalang.syntax.Member;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the call of a merged function that does what one of its parts did. */
final class MergedCalls {
    private MergedCalls() {}

    /** Null unless the part's body is the result's with its own parameters and constants in the parameters' places. */
    static @Nullable String of(Units.@Nullable Parsed part, Units.@Nullable Parsed result) {
        if (part == null
                || result == null
                || !(part.member() instanceof Member.Function old && result.member() instanceof Member.Function now)) {
            return null;
        }
        Tokens had = part.tokens();
        Tokens has = result.tokens();
        List<String> parameters = result.parameterNames();
        Map<String, String> arguments = new HashMap<>();
        List<String> before = Snippets.withNumberedLocals(had, old.body());
        List<String> after = Snippets.withNumberedLocals(has, now.body());
        int at = old.body().from();
        for (int i = now.body().from(); i < now.body().to(); i++) {
            if (parameters.contains(has.text(i)) && Snippets.isFree(has, i) && !has.is(i + 1, "(")) {
                int end = afterArgument(part, at);
                String argument = had.oneLine(new Range(at, end));
                if (end == at
                        || !arguments
                                .computeIfAbsent(has.text(i), _ -> argument)
                                .equals(argument)) {
                    return null;
                }
                at = end;
            } else if (at >= old.body().to()
                    || !before.get(at++ - old.body().from())
                            .equals(after.get(i - now.body().from()))) {
                return null;
            }
        }
        // One that no body reads is passed on by its name.
        part.parameterNames().forEach(name -> arguments.putIfAbsent(name, name));
        return at == old.body().to() && arguments.keySet().containsAll(parameters)
                ? parameters.stream().map(arguments::get).collect(joining(", ", has.text(now.name()) + "(", ")"))
                : null;
    }

    /** After a parameter, a literal or a constant's name, whose value cannot depend on when it is read; or {@code at}. */
    private static int afterArgument(Units.Parsed part, int at) {
        Tokens tokens = part.tokens();
        if (part.parameterNames().contains(tokens.text(at)) || tokens.text(at).matches("true|false|null")) {
            return at + 1;
        }
        if (tokens.isName(at)) {
            int end = at;
            while (tokens.isName(end) && !tokens.text(end).matches("[A-Z][A-Z\\d_]*") && tokens.is(end + 1, ".")) {
                end += 2;
            }
            return tokens.text(end).matches("[A-Z][A-Z\\d_]*") && !tokens.is(end + 1, "(") ? end + 1 : at;
        }
        int first = tokens.is(at, "-") ? at + 1 : at;
        boolean literal = tokens.isString(first)
                || tokens.kind(first) == Tokens.Kind.NUMBER
                || tokens.kind(first) == Tokens.Kind.CHARACTER;
        return literal ? first + 1 : at;
    }
}
