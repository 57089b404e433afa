package deltalang.refactor;

import deltalang.syntax.CodeFile;
import deltalang.syntax.Outline;
import deltalang.syntax.Tokens;
import java.util.function.Function;

/** Finds whole words in text, which is how the engine knows what it need not resolve. */
public final class Words {
    private Words() {}

    /** Also true of a word that is spelt with Unicode escapes. */
    public static boolean occurs(String text, String word) {
        return next(text, word, 0) >= 0 || (hasEscapedLetter(text) && isToken(Tokens.of(text), word));
    }

    /** The next place of the whole word, or -1. */
    public static int next(String text, String word, int from) {
        for (int at = word.isEmpty() ? -1 : text.indexOf(word, from); at >= 0; at = text.indexOf(word, at + 1)) {
            int end = at + word.length();
            if ((at == 0 || !Character.isJavaIdentifierPart(text.charAt(at - 1)))
                    && (end == text.length() || !Character.isJavaIdentifierPart(text.charAt(end)))) {
                return at;
            }
        }
        return -1;
    }

    /** Whether the word is in a file's code, or stands in a comment as a Javadoc link has it. */
    static boolean isNamed(CodeFile file, Function<CodeFile, Outline> outlines, String word) {
        String text = file.source().text();
        if (!occurs(text, word)) {
            return false;
        }
        for (int at = next(text, word, 0); at >= 0; at = next(text, word, at + 1)) {
            String before = text.substring(Math.max(0, at - 6), at);
            if (Character.isUpperCase(word.charAt(0))
                    || before.matches("(?s).*([#.\\[(,]|(link|see|plain|value|,) )")) {
                return true;
            }
        }
        return isToken(outlines.apply(file).tokens(), word);
    }

    private static boolean hasEscapedLetter(String text) {
        for (int at = text.indexOf("\\u"); at >= 0; at = text.indexOf("\\u", at + 1)) {
            // Most escapes open a literal, and are no reason to read the file twice.
            if (at == 0 || "'\"".indexOf(text.charAt(at - 1)) < 0) {
                return true;
            }
        }
        return false;
    }

    private static boolean isToken(Tokens tokens, String word) {
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.is(i, word)) {
                return true;
            }
        }
        return false;
    }
}
