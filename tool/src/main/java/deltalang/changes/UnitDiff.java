package deltalang.changes;

import com.github.difflib.DiffUtils;
import com.github.difflib.algorithm.myers.MyersDiffWithLinearSpace;
import com.github.difflib.patch.AbstractDelta;
import deltalang.text.Span;
import deltalang.units.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A unit's old and new text, line by line and, within lines that changed, word by word. Indentation is ignored. */
public final class UnitDiff {
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_$]+|\\S");
    private static final int MOST_WORDS = 2000;
    private static final int MOST_LINES = 20_000;

    /**
     * One line of the diff.
     *
     * @param sign {@code -}, {@code +}, a space for context, or {@code .} for lines left out
     * @param changed the words in it that differ from the other side
     */
    public record Line(char sign, String text, List<Span> changed) {
        @Override
        public String toString() {
            return sign == '.' ? "  ..." : sign + " " + text;
        }
    }

    private UnitDiff() {}

    /** Empty where a text is not known, as for an opaque file. */
    public static List<Line> lines(Pair pair, int context) {
        return lines(pair.before(), pair.after(), context);
    }

    /** A version that is missing has no lines. */
    public static List<Line> lines(@Nullable Unit older, @Nullable Unit newer, int context) {
        List<String> before = linesOf(older);
        List<String> after = linesOf(newer);
        if (before == null || after == null) {
            return List.of();
        }
        List<Line> lines = new ArrayList<>();
        if (before.isEmpty() || after.isEmpty() || before.size() + after.size() > MOST_LINES) {
            changed(before, after, lines);
            return lines;
        }
        int done = 0;
        for (AbstractDelta<String> delta : deltas(squeezed(before), squeezed(after))) {
            int from = delta.getTarget().getPosition();
            int old = delta.getSource().getPosition();
            context(after.subList(done, from), done == 0 && lines.isEmpty() ? 0 : context, context, lines);
            done = from + delta.getTarget().size();
            changed(before.subList(old, old + delta.getSource().size()), after.subList(from, done), lines);
        }
        if (!lines.isEmpty()) {
            context(after.subList(done, after.size()), context, 0, lines);
        }
        return lines;
    }

    private static @Nullable List<String> linesOf(@Nullable Unit unit) {
        String text = unit == null ? "" : unit.text();
        return text == null ? null : text.lines().toList();
    }

    private static List<String> squeezed(List<String> lines) {
        return lines.stream().map(String::strip).toList();
    }

    /** The quicker algorithm needs memory by the square of the difference. */
    private static List<AbstractDelta<String>> deltas(List<String> before, List<String> after) {
        return before.size() + after.size() > MOST_WORDS
                ? DiffUtils.diff(before, after, new MyersDiffWithLinearSpace<>())
                        .getDeltas()
                : DiffUtils.diff(before, after).getDeltas();
    }

    private static void context(List<String> same, int leading, int trailing, List<Line> lines) {
        boolean cut = same.size() > leading + trailing + 1;
        for (int i = 0; i < same.size(); i++) {
            if (!cut || i < leading || i >= same.size() - trailing) {
                lines.add(new Line(' ', same.get(i), List.of()));
            } else if (i == leading && leading > 0 && trailing > 0) {
                lines.add(new Line('.', "", List.of()));
            }
        }
    }

    private record Word(int line, Span span, String text) {}

    private static void changed(List<String> before, List<String> after, List<Line> lines) {
        List<Word> oldWords = words(before);
        List<Word> newWords = words(after);
        List<Word> lost = new ArrayList<>();
        List<Word> gained = new ArrayList<>();
        if (!before.isEmpty() && !after.isEmpty() && oldWords.size() + newWords.size() <= MOST_WORDS) {
            for (AbstractDelta<String> delta : deltas(texts(oldWords), texts(newWords))) {
                int old = delta.getSource().getPosition();
                int now = delta.getTarget().getPosition();
                lost.addAll(oldWords.subList(old, old + delta.getSource().size()));
                gained.addAll(newWords.subList(now, now + delta.getTarget().size()));
            }
        }
        side('-', before, lost, lines);
        side('+', after, gained, lines);
    }

    private static void side(char sign, List<String> texts, List<Word> differing, List<Line> lines) {
        for (int i = 0; i < texts.size(); i++) {
            int line = i;
            lines.add(new Line(
                    sign,
                    texts.get(i),
                    differing.stream()
                            .filter(word -> word.line() == line)
                            .map(Word::span)
                            .toList()));
        }
    }

    private static List<Word> words(List<String> lines) {
        List<Word> words = new ArrayList<>();
        for (int i = 0; i < lines.size() && words.size() <= MOST_WORDS; i++) {
            for (MatchResult match : WORD.matcher(lines.get(i)).results().toList()) {
                words.add(new Word(i, new Span(match.start(), match.end()), match.group()));
            }
        }
        return words;
    }

    private static List<String> texts(List<Word> words) {
        return words.stream().map(Word::text).toList();
    }
}
