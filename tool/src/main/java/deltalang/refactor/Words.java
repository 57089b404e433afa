package deltalang.refactor;

import deltalang.syntax.Tokens;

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

    private static boolean hasEscapedLetter(String text) {
        return text.contains("\\u");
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
