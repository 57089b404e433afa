package deltalang.syntax;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Why a change was made: text, or a link. */
public record Reason(@Nullable Kind kind, String text) {
    private static final int MOST_BYTES = 64 * 1024;

    public enum Kind {
        REQUIREMENT,
        DESIGN,
        CODE,
        TEST;

        public static Optional<Kind> named(String word) {
            return Arrays.stream(values())
                    .filter(k -> k.toString().equals(word))
                    .findFirst();
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A reason that a person gave, refused if it is blank or too long. */
    public static Reason given(@Nullable Kind kind, String text, @Nullable Place place) {
        if (text.codePoints().allMatch(Reason::isInvisible)) {
            throw Problem.error(SyntaxCode.BLANK_REASON).at(place).refusal();
        }
        if (text.length() > MOST_BYTES || text.getBytes(StandardCharsets.UTF_8).length > MOST_BYTES) {
            throw Problem.error(SyntaxCode.LONG_REASON).at(place).refusal();
        }
        return new Reason(kind, text);
    }

    private static boolean isInvisible(int point) {
        return Character.isWhitespace(point)
                || Character.isSpaceChar(point)
                || Character.getType(point) == Character.FORMAT;
    }

    @Override
    public String toString() {
        return "reason " + (kind == null ? "" : kind + " ") + Literals.quote(text);
    }
}
