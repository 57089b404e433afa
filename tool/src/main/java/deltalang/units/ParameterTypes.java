package deltalang.units;

import deltalang.syntax.Grammar;
import deltalang.syntax.Member;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Parameter types as a unit's name has them: as written, without type arguments. */
public final class ParameterTypes {
    private ParameterTypes() {}

    public static String erased(String type) {
        StringBuilder erased = new StringBuilder();
        int depth = 0;
        for (int i = 0; i < type.length(); i++) {
            char c = type.charAt(i);
            depth += c == '<' ? 1 : 0;
            if (depth == 0) {
                erased.append(c);
            }
            depth -= c == '>' ? 1 : 0;
        }
        return erased.toString();
    }

    /** Whether two spellings can be one type: either may leave out a qualifier or write an array as varargs. */
    public static boolean agree(String one, String other) {
        String a = erased(one).replace("...", "[]");
        String b = erased(other).replace("...", "[]");
        return a.equals(b) || a.endsWith("." + b) || b.endsWith("." + a);
    }

    static String of(Tokens tokens, List<Member.Parameter> parameters, Map<String, String> bounds) {
        return parameters.stream()
                .map(parameter -> erased(parameter.typeText(tokens)))
                .map(type -> bounds.isEmpty() ? type : bounded(type, bounds))
                .collect(Collectors.joining(", "));
    }

    /** For overloads that differ only there, as {@code <T extends Map> f(T)} and {@code <T extends List> f(T)} do. */
    static Map<String, String> bounds(Tokens tokens, Range typeParameters) {
        Map<String, String> bounds = new HashMap<>();
        for (Range item : Grammar.items(tokens, new Range(typeParameters.from() + 1, typeParameters.last()))) {
            int name = Grammar.afterAnnotations(tokens, item.from());
            if (tokens.is(name + 1, "extends")) {
                Range bound = new Range(name + 2, Grammar.afterType(tokens, name + 2));
                bounds.put(tokens.text(name), erased(Grammar.typeText(tokens, bound)));
            }
        }
        return bounds;
    }

    private static String bounded(String type, Map<String, String> bounds) {
        String base = type.replaceFirst("(\\[]|\\.\\.\\.)+$", "");
        return bounds.getOrDefault(base, base) + type.substring(base.length());
    }
}
