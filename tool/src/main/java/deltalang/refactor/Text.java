package deltalang.refactor;

import deltalang.text.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import javax.lang.model.element.Element;

/**
 * What an edit writes: new text, and copies of the user's. A copy shows the other edits inside its span, so the
 * rewrites of {@code sum(1, sum(2, 3))} compose in any order. The names in a copy are verified to bind as they did
 * where they came from. Line ends in new text are written {@code \n}.
 */
public sealed interface Text {

    record Literal(String text) implements Text {}

    /** A new name, which is verified to mean {@code target}, and is qualified if it would not. */
    record Reference(String name, Element target) implements Text {}

    /** Another spelling for the name at {@code original}, which counts as that name wherever it is declared or used. */
    record Respelt(String name, SourceFile file, Span original) implements Text {}

    /**
     * The user's text with the plan's edits inside it, but not the insertions at its two ends.
     *
     * @param local further replacements, made in this copy alone
     * @param without the edit that took this text from its place, or -1
     */
    record Copy(SourceFile file, Span span, List<Replacement> local, int without) implements Text {}

    record Replacement(Span span, Text text) {}

    record Sequence(List<Text> parts) implements Text {}

    /** Every line but the first has the indentation {@code from} exchanged for {@code to}. Text blocks keep their values. */
    record Reindented(Text text, String from, String to) implements Text {}

    /** Text that is worked out when the plan is complete. */
    record Deferred(Supplier<Text> text) implements Text {}

    /** Strings and texts, one after the other. */
    static Text of(Object... parts) {
        return new Sequence(Arrays.stream(parts).map(Text::from).toList());
    }

    static Text join(String separator, List<?> parts) {
        List<Text> all = new ArrayList<>();
        for (Object part : parts) {
            if (!all.isEmpty()) {
                all.add(new Literal(separator));
            }
            all.add(from(part));
        }
        return new Sequence(all);
    }

    static Text copy(SourceFile file, Span span) {
        return new Copy(file, span, List.of(), -1);
    }

    static Text copy(SourceFile file, Span span, List<Replacement> local) {
        return new Copy(file, span, local, -1);
    }

    static Text naming(Element target) {
        return new Reference(target.getSimpleName().toString(), target);
    }

    default Text reindented(String from, String to) {
        return from.equals(to) ? this : new Reindented(this, from, to);
    }

    /** Takes a string or a text. */
    static Text from(Object part) {
        return part instanceof Text text ? text : new Literal(((CharSequence) part).toString());
    }
}
