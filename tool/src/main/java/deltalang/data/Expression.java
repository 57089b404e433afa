package deltalang.data;

import deltalang.syntax.Tokens;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The Java after {@code via} or {@code =} in a statement about a record.
 *
 * @param inputs the components that it reads, each under the name that it uses
 */
record Expression(
        String text, List<Slot> inputs, PartType result, Ancestry owner, String typeParameters, Moment moment) {
    static List<Slot> inputs(String text, Function<String, @Nullable Slot> components) {
        Tokens tokens = Tokens.of(text);
        Set<String> declared = declaredIn(tokens);
        Map<String, Slot> inputs = new LinkedHashMap<>();
        for (int i = 0; i < tokens.size(); i++) {
            String word = tokens.text(i);
            Slot slot = isVariable(tokens, i) && !declared.contains(word) ? components.apply(word) : null;
            if (slot != null) {
                inputs.putIfAbsent(word, slot.withName(word));
            }
        }
        return List.copyOf(inputs.values());
    }

    static boolean isVariable(Tokens tokens, int i) {
        return tokens.isName(i) && !tokens.is(i - 1, ".") && !tokens.is(i - 1, "::") && !tokens.is(i + 1, "(");
    }

    /** The parameters of its lambdas. */
    private static Set<String> declaredIn(Tokens tokens) {
        Set<String> names = new HashSet<>();
        for (int i = 1; i < tokens.size(); i++) {
            if (tokens.is(i, "->")) {
                int from = tokens.is(i - 1, ")") ? tokens.partner(i - 1) : i - 1;
                for (int k = from; k < i; k++) {
                    names.add(tokens.text(k));
                }
            }
        }
        return names;
    }
}
