package deltalang.units;

import deltalang.syntax.Tokens;
import deltalang.text.Lines;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.List;

/** What a comment says, whatever its wrapping. */
public final class Comments {
    private Comments() {}

    public static boolean isDoc(String comment) {
        return (comment.startsWith("/**") && comment.length() > 4)
                || (comment.startsWith("///") && !comment.startsWith("////"));
    }

    /** The words of all the comments in a span, in order. */
    public static List<String> words(Tokens tokens, Span within) {
        List<String> words = new ArrayList<>();
        tokens.comments(within).forEach(comment -> words.addAll(words(comment.of(tokens.source()))));
        return words;
    }

    /** Runs of letters and digits, and each other character by itself, without the comment's own margins. */
    public static List<String> words(String comment) {
        boolean block = comment.startsWith("/*");
        int end = block && comment.length() >= 4 && comment.endsWith("*/") ? comment.length() - 2 : comment.length();
        List<String> words = new ArrayList<>();
        boolean inMargin = false;
        for (int i = isDoc(comment) ? 3 : Math.min(2, end); i < end; ) {
            int point = comment.codePointAt(i);
            int next = i + Character.charCount(point);
            if (Character.isWhitespace(point)) {
                inMargin |= block && Lines.isLineEnd(comment.charAt(i));
            } else if (inMargin && point == '*') {
                inMargin = false;
            } else {
                inMargin = false;
                while (isWordPart(point) && next < end && isWordPart(comment.codePointAt(next))) {
                    next += Character.charCount(comment.codePointAt(next));
                }
                words.add(comment.substring(i, next));
            }
            i = next;
        }
        return words;
    }

    /** Not asked of the JDK's Unicode tables, which grow: a fingerprint must be the same under every JDK. */
    private static boolean isWordPart(int point) {
        boolean ascii =
                (point >= 'a' && point <= 'z') || (point >= 'A' && point <= 'Z') || (point >= '0' && point <= '9');
        // From U+2E80 come the scripts that are written without spaces, and so are wrapped anywhere.
        return ascii || point == '_' || point == '$' || (point >= 0xC0 && point < 0x1680);
    }
}
