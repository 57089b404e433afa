package deltalang.data;

import deltalang.syntax.Grammar;
import deltalang.syntax.Member;
import deltalang.syntax.MemberParser;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the text of a type's own unit says about its data.
 *
 * @param keyword {@code record}, {@code enum}, {@code interface} or {@code class}
 * @param typeParameters with their brackets and bounds, or empty
 * @param parts components or constants
 */
record Declared(
        String keyword,
        boolean sealed,
        String typeParameters,
        List<String> variables,
        List<Part> parts,
        List<String> supertypes) {
    record Part(String name, String type, @Nullable String defaultValue) {}

    static @Nullable Declared of(@Nullable String text) {
        Tokens tokens = Tokens.of(text == null ? "" : text);
        if (text == null || !(MemberParser.first(tokens) instanceof Member.Type type)) {
            return null;
        }
        List<Part> parts = new ArrayList<>();
        for (Member.Parameter component : type.components()) {
            parts.add(new Part(
                    tokens.text(component.name()),
                    component.typeText(tokens),
                    component.isOptional() ? tokens.oneLine(component.defaultValue()) : null));
        }
        type.constants().forEach(constant -> parts.add(new Part(tokens.text(constant.name()), "", null)));
        Range generic = type.typeParameters();
        List<String> variables = generic.isEmpty()
                ? List.of()
                : Grammar.items(tokens, new Range(generic.from() + 1, generic.last())).stream()
                        .map(item -> tokens.text(Grammar.afterAnnotations(tokens, item.from())))
                        .toList();
        return new Declared(
                type.keyword(),
                type.modifiers().has("sealed"),
                generic.isEmpty() ? "" : tokens.oneLine(generic),
                variables,
                List.copyOf(parts),
                supertypes(tokens, type));
    }

    private static List<String> supertypes(Tokens tokens, Member.Type type) {
        List<String> names = new ArrayList<>();
        int i = Math.max(type.name() + 1, type.typeParameters().to());
        for (i = tokens.is(i, "(") ? tokens.skip(i) : i; i < type.body().from() && !tokens.is(i, "permits"); ) {
            int start = Grammar.afterAnnotations(tokens, i + 1);
            names.add(String.join("", tokens.texts(new Range(start, Grammar.afterDottedName(tokens, start)))));
            i = Math.max(i + 1, Grammar.afterType(tokens, i + 1));
        }
        return List.copyOf(names);
    }

    boolean isRecord() {
        return keyword.equals("record");
    }

    boolean isEnum() {
        return keyword.equals("enum");
    }

    @Nullable
    Part part(String name) {
        return parts.stream()
                .filter(part -> part.name().equals(name))
                .findFirst()
                .orElse(null);
    }
}
