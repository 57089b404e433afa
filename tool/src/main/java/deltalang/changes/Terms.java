package deltalang.changes;

import deltalang.syntax.Literals;
import deltalang.syntax.Tokens;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Small questions about tokens that are held as strings. */
final class Terms {
    private static final Set<String> OPERATORS =
            Set.of("+ - * / % == != <= && || ! ~ & | ^ << ++ -- += -= *= /= %= &= |= ^= <<= ? [".split(" "));

    private Terms() {}

    static boolean isName(String token) {
        return !token.isEmpty() && Character.isJavaIdentifierStart(token.codePointAt(0)) && !Tokens.isKeyword(token);
    }

    static boolean isLiteral(String token) {
        char first = token.isEmpty() ? ' ' : token.charAt(0);
        return Character.isDigit(first)
                || first == '"'
                || first == '\''
                || (first == '.' && token.length() > 1 && Character.isDigit(token.charAt(1)))
                || token.equals("true")
                || token.equals("false")
                || token.equals("null");
    }

    static boolean isValue(String token) {
        return isName(token) || isLiteral(token);
    }

    static boolean isOperator(String token) {
        return OPERATORS.contains(token);
    }

    /** By Java's convention a type's name starts with a capital, and is not all capitals as a constant's is. */
    static boolean looksLikeType(String token) {
        return isName(token)
                && Character.isUpperCase(token.codePointAt(0))
                && token.codePoints().anyMatch(Character::isLowerCase);
    }

    static boolean holdsRun(List<String> whole, List<String> run) {
        return Collections.indexOfSubList(whole, run) >= 0;
    }

    static boolean isSubsequence(List<String> part, List<String> whole) {
        int found = 0;
        for (int i = 0; i < whole.size() && found < part.size(); i++) {
            found += whole.get(i).equals(part.get(found)) ? 1 : 0;
        }
        return found == part.size();
    }

    static List<String> of(String code) {
        Tokens tokens = Tokens.of(code);
        return tokens.texts(tokens.all());
    }

    /** Tokens that have been taken apart and put together, ready to be read again. */
    static Tokens joined(List<String> tokens) {
        StringBuilder text = new StringBuilder();
        for (String token : tokens) {
            // A text block is held without its closing quotes and indentation, so it goes back as a plain string.
            text.append(token.startsWith("\"\"\"") ? Literals.quote(token) : token)
                    .append(' ');
        }
        return Tokens.of(text.toString());
    }
}
