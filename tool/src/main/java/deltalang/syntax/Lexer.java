package deltalang.syntax;

import deltalang.syntax.Tokens.Kind;
import deltalang.text.Lines;
import java.util.Arrays;

/**
 * Cuts text into Java's tokens. It never fails, since javac words the errors. Each {@code >} is a token by itself, so
 * that white space between the ends of nested type arguments makes no difference.
 */
final class Lexer {
    private static final String[] LONG_OPERATORS = {
        "<<=", "...", "<<", "<=", "==", "!=", "&&", "||", "++", "--", "->", "::", "+=", "-=", "*=", "/=", "%=", "&=",
        "|=", "^="
    };

    /** Parallel arrays, because a large package has millions of tokens. */
    static final class Table {
        Kind[] kinds = new Kind[32];
        int[] starts = new int[32];
        int[] ends = new int[32];
        int size;

        void add(Kind kind, int start, int end) {
            if (size == kinds.length) {
                kinds = Arrays.copyOf(kinds, size * 2);
                starts = Arrays.copyOf(starts, size * 2);
                ends = Arrays.copyOf(ends, size * 2);
            }
            kinds[size] = kind;
            starts[size] = start;
            ends[size++] = end;
        }
    }

    final Table code = new Table();
    final Table comments = new Table();
    private final String text;

    Lexer(String text) {
        this.text = text;
        for (int at = 0; at < text.length(); ) {
            at = next(at);
        }
    }

    private int next(int at) {
        char c = text.charAt(at);
        if (c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f' || (c == 0x1A && at == text.length() - 1)) {
            return at + 1;
        }
        if (c == '/' && charAt(at + 1) == '/') {
            return add(comments, Kind.COMMENT, at, Lines.endOfLine(text, at));
        }
        if (c == '/' && charAt(at + 1) == '*') {
            int close = text.indexOf("*/", at + 2);
            return add(comments, Kind.COMMENT, at, close < 0 ? text.length() : close + 2);
        }
        if (c == '"' && text.startsWith("\"\"\"", at)) {
            return add(code, Kind.TEXT_BLOCK, at, endOfTextBlock(at + 3));
        }
        if (c == '"' || c == '\'') {
            return add(code, c == '"' ? Kind.STRING : Kind.CHARACTER, at, endOfQuoted(at + 1, c));
        }
        if (isDigit(c) || (c == '.' && isDigit(charAt(at + 1)))) {
            return add(code, Kind.NUMBER, at, endOfNumber(at));
        }
        int point = text.codePointAt(at);
        if (Character.isJavaIdentifierStart(point)) {
            return add(code, Kind.WORD, at, endOfWord(at));
        }
        return add(code, Kind.SYMBOL, at, at + operatorLength(at, point));
    }

    private int operatorLength(int at, int point) {
        if ("<.=!&|+-:*/%^".indexOf(point) >= 0) {
            for (String operator : LONG_OPERATORS) {
                if (operator.charAt(0) == point && text.startsWith(operator, at)) {
                    return operator.length();
                }
            }
        }
        return Character.charCount(point);
    }

    private int endOfWord(int from) {
        int at = from;
        while (at < text.length()) {
            int point = text.codePointAt(at);
            if (!Character.isJavaIdentifierPart(point)) {
                break;
            }
            at += Character.charCount(point);
        }
        return at;
    }

    private int endOfNumber(int from) {
        String exponents = text.startsWith("0x", from) || text.startsWith("0X", from) ? "pP" : "eE";
        int at = from + 1;
        while (true) {
            char c = charAt(at);
            boolean sign = (c == '+' || c == '-') && exponents.indexOf(text.charAt(at - 1)) >= 0;
            if (!sign && c != '.' && c != '_' && !Character.isLetterOrDigit(c)) {
                return at;
            }
            at++;
        }
    }

    private int endOfQuoted(int from, char quote) {
        int at = from;
        while (at < text.length() && !Lines.isLineEnd(text.charAt(at))) {
            char c = text.charAt(at++);
            if (c == quote) {
                break;
            }
            if (c == '\\' && at < text.length() && !Lines.isLineEnd(text.charAt(at))) {
                at++;
            }
        }
        return at;
    }

    private int endOfTextBlock(int from) {
        for (int at = from; at < text.length(); at += text.charAt(at) == '\\' ? 2 : 1) {
            if (text.startsWith("\"\"\"", at)) {
                return at + 3;
            }
        }
        return text.length();
    }

    private char charAt(int offset) {
        return offset < text.length() ? text.charAt(offset) : ' ';
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static int add(Table table, Kind kind, int start, int end) {
        table.add(kind, start, end);
        return end;
    }
}
