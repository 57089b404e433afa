package deltalang.units;

import deltalang.syntax.Tokens;
import deltalang.text.Span;
import java.util.List;
import java.util.Random;

/** Lays code out anew, far more wildly than a formatter would, without touching a token or a comment's words. */
public final class Reformatter {
    private static final List<String> GAPS = List.of(" ", "  ", "\t", "\n", "\r\n    ", "\n\n\t");

    private Reformatter() {}

    public static String reformat(String text, Random random) {
        Tokens tokens = Tokens.of(text);
        StringBuilder result = new StringBuilder();
        for (int i = 0; i <= tokens.size(); i++) {
            List<Span> comments = tokens.commentsBefore(i);
            String between = text.substring(tokens.end(i - 1), tokens.start(i));
            if (!comments.isEmpty()) {
                int done = tokens.end(i - 1);
                for (Span comment : comments) {
                    String space = text.substring(done, comment.start());
                    result.append(space.replace("\n", "\r\n\t")).append(rewrapped(comment.of(text), random));
                    done = comment.end();
                }
                result.append(text.substring(done, tokens.start(i)).replace("\n", "\n  "));
            } else if (!between.isEmpty() && !(tokens.isAny(i - 1, ";}") && between.contains("\n"))) {
                result.append(GAPS.get(random.nextInt(GAPS.size())));
            } else {
                result.append(between.isEmpty() && tokens.isAny(i, "(),;") ? " " : between);
            }
            result.append(tokens.span(i).of(text));
        }
        return result.toString();
    }

    private static String rewrapped(String comment, Random random) {
        int space = comment.indexOf(' ', 4 + random.nextInt(Math.max(1, comment.length())));
        if (space < 0
                || !comment.startsWith("/*")
                || comment.charAt(space + 1) == '*'
                || comment.substring(0, space).stripTrailing().length() < space) {
            return comment;
        }
        return comment.substring(0, space) + "\n * " + comment.substring(space + 1);
    }
}
