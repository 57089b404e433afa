package deltalang.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What stands at the top level of a file or in a type's body, as ranges of its file's {@link Tokens}. */
public sealed interface Member {
    /** From its first annotation or modifier to its last brace or semicolon. */
    Range range();

    /** A member's annotations and modifier words, with {@code non-sealed} as one word. */
    record Modifiers(Range range, List<Range> annotations, List<String> words) {
        public boolean has(String word) {
            return words.contains(word);
        }
    }

    /**
     * A parameter or a record component.
     *
     * @param range all of it but its default
     * @param defaultValue the expression after {@code =}, or empty
     */
    record Parameter(Range range, Range type, int name, Range dimensions, Range defaultValue) {
        public boolean isOptional() {
            return !defaultValue.isEmpty();
        }

        public String typeText(Tokens tokens) {
            return Grammar.typeText(tokens, type) + Grammar.typeText(tokens, dimensions);
        }
    }

    /**
     * A top-level function, method or constructor.
     *
     * @param result empty for a constructor
     * @param parentheses empty for a record's compact constructor
     * @param thrown the throws clause with its keyword, or empty
     * @param needs the {@code needs} clause with its keyword, or empty
     * @param body the block; or the semicolon, with an annotation element's default before it
     */
    record Function(
            Range range,
            Modifiers modifiers,
            Range typeParameters,
            Range result,
            int name,
            Range parentheses,
            List<Parameter> parameters,
            Range dimensions,
            Range thrown,
            Range needs,
            Range body)
            implements Member {
        public boolean isConstructor() {
            return result.isEmpty();
        }

        /** The expression that does all that a call does, or null if the body is more than one. */
        public @Nullable String onlyExpression(Tokens tokens) {
            int first = body.from() + 1;
            int from = tokens.is(first, "return") ? first + 1 : first;
            int end = body.last() - 1;
            boolean isCall = (tokens.isName(first) || tokens.is(first, "this"))
                    && tokens.isAny(first + 1, "(.")
                    && tokens.is(end - 1, ")");
            if (from >= end
                    || Grammar.endOfExpression(tokens, from, end + 1) != end
                    || (from == first && !isCall)
                    || modifiers.has("synchronized")) {
                return null;
            }
            if (isConstructor()) {
                return tokens.is(from, "this") && tokens.is(from + 1, "(")
                        ? "new " + tokens.text(name) + tokens.oneLine(new Range(from + 1, end))
                        : null;
            }
            return tokens.oneLine(new Range(from, end));
        }
    }

    /** One declaration of fields. Each declarator starts with its name. */
    record Fields(Range range, Modifiers modifiers, Range type, List<Range> declarators) implements Member {}

    record Initializer(Range range, Modifiers modifiers) implements Member {}

    /** An enum constant, from its first annotation to the end of its body. */
    record Constant(Range range, int name) {}

    /**
     * A class, interface, enum, record or annotation.
     *
     * @param keyword {@code class}, {@code interface}, {@code enum} or {@code record}
     * @param body from brace to brace
     */
    record Type(
            Range range,
            Modifiers modifiers,
            String keyword,
            int name,
            Range typeParameters,
            List<Parameter> components,
            Range body,
            List<Constant> constants,
            List<Member> members)
            implements Member {}

    record Stated(Range range, Statement statement) implements Member {}

    /** Tokens that are no member. javac says what is wrong with them. */
    record Unknown(Range range) implements Member {}
}
