package deltalang.assist;

import com.github.difflib.DiffUtils;
import deltalang.text.Edit;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The edits that lead from one text to another, small enough for an editor to keep its cursors and marks in place. */
public final class Differences {
    /** No edit may part a line end or a character. Whole words also read better in a preview. */
    private static final Pattern PIECE = Pattern.compile("(?s)\\p{javaJavaIdentifierPart}++|\\r\\n|.");

    private static final Pattern LINE = Pattern.compile("[^\\n]*+\\n|[^\\n]++");

    /** Comparing takes time with the square of the difference. */
    private static final int LONGEST_REFINED = 2000;

    private Differences() {}

    public static List<Edit> between(String before, String after) {
        List<Edit> edits = new ArrayList<>();
        for (Edit lines : compare(LINE, before, after, 0)) {
            String old = lines.span().of(before);
            boolean refines = old.length() + lines.replacement().length() <= LONGEST_REFINED
                    && old.lines().count() == lines.replacement().lines().count();
            edits.addAll(
                    refines
                            ? compare(
                                    PIECE,
                                    old,
                                    lines.replacement(),
                                    lines.span().start())
                            : List.of(lines));
        }
        return edits;
    }

    private static List<Edit> compare(Pattern piece, String before, String after, int base) {
        List<MatchResult> old = piece.matcher(before).results().toList();
        IntUnaryOperator offset =
                index -> base + (index < old.size() ? old.get(index).start() : before.length());
        return DiffUtils.diff(
                        old.stream().map(MatchResult::group).toList(),
                        piece.matcher(after).results().map(MatchResult::group).toList())
                .getDeltas()
                .stream()
                .map(delta -> new Edit(
                        new Span(
                                offset.applyAsInt(delta.getSource().getPosition()),
                                offset.applyAsInt(delta.getSource().getPosition()
                                        + delta.getSource().size())),
                        String.join("", delta.getTarget().getLines())))
                .toList();
    }
}
