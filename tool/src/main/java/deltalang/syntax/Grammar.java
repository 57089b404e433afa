package deltalang.syntax;

import java.util.ArrayList;
import java.util.List;

/** The few pieces of Java's grammar that must be stepped over to find where things start and end. */
public final class Grammar {
    private Grammar() {}

    public static boolean isAnnotation(Tokens tokens, int at) {
        return tokens.is(at, "@") && !tokens.is(at + 1, "interface");
    }

    public static int afterAnnotation(Tokens tokens, int at) {
        int i = afterDottedName(tokens, at + 1);
        return tokens.is(i, "(") ? tokens.skip(i) : i;
    }

    public static int afterAnnotations(Tokens tokens, int at) {
        int i = at;
        while (isAnnotation(tokens, i)) {
            i = afterAnnotation(tokens, i);
        }
        return i;
    }

    public static int afterDottedName(Tokens tokens, int at) {
        int i = at + 1;
        while (tokens.is(i, ".") && tokens.isWord(i + 1)) {
            i += 2;
        }
        return i;
    }

    /** The index after the type arguments or parameters that open here, or {@code at} if this is no such list. */
    public static int afterAngles(Tokens tokens, int at) {
        if (!tokens.is(at, "<")) {
            return at;
        }
        int depth = 0;
        for (int i = at; i < tokens.size(); ) {
            if (isAnnotation(tokens, i)) {
                i = afterAnnotation(tokens, i);
                continue;
            }
            if (tokens.is(i, "<")) {
                depth++;
            } else if (tokens.is(i, ">") && --depth == 0) {
                return i + 1;
            } else if (!tokens.isWord(i) && !tokens.isAny(i, ">,.?&[]")) {
                break;
            }
            i++;
        }
        return at;
    }

    /** The index after the type that starts here, or {@code at} if none does. */
    public static int afterType(Tokens tokens, int at) {
        int i = afterAnnotations(tokens, at);
        if (!tokens.isWord(i)) {
            return at;
        }
        i = afterAngles(tokens, i + 1);
        while (tokens.is(i, ".") && tokens.isWord(afterAnnotations(tokens, i + 1))) {
            i = afterAngles(tokens, afterAnnotations(tokens, i + 1) + 1);
        }
        i = afterDimensions(tokens, i);
        return tokens.is(afterAnnotations(tokens, i), "...") ? afterAnnotations(tokens, i) + 1 : i;
    }

    public static int afterDimensions(Tokens tokens, int at) {
        int i = at;
        while (true) {
            int bracket = afterAnnotations(tokens, i);
            if (!tokens.is(bracket, "[") || !tokens.is(bracket + 1, "]")) {
                return i;
            }
            i = bracket + 2;
        }
    }

    /** The index after one token of an expression, taking brackets and type arguments as a whole. */
    public static int step(Tokens tokens, int at) {
        if (tokens.is(at, "new") || tokens.is(at, "instanceof")) {
            return afterType(tokens, afterAngles(tokens, tokens.is(at + 1, "final") ? at + 2 : at + 1));
        }
        if (tokens.is(at, "<")) {
            int after = afterAngles(tokens, at);
            boolean typeArguments = tokens.is(at - 1, ".")
                    || tokens.is(at - 1, "::")
                    || tokens.is(afterDimensions(tokens, after), "::")
                    || tokens.is(after, ".");
            return typeArguments && after > at ? after : at + 1;
        }
        return tokens.skip(at);
    }

    /** The comma or semicolon that ends the expression that starts here, or {@code limit}. */
    public static int endOfExpression(Tokens tokens, int at, int limit) {
        int i = at;
        while (i < limit && !tokens.isAny(i, ",;")) {
            i = step(tokens, i);
        }
        return Math.min(i, limit);
    }

    /** The expressions between the parenthesis at {@code open} and its partner. */
    public static List<Range> arguments(Tokens tokens, int open) {
        List<Range> arguments = new ArrayList<>();
        int close = tokens.partner(open);
        for (int i = open + 1; i < close; ) {
            int end = endOfExpression(tokens, i, close);
            arguments.add(new Range(i, end));
            i = end + 1;
        }
        return arguments;
    }

    /** The items of a list of types or type parameters, which may hold commas inside angle brackets. */
    public static List<Range> items(Tokens tokens, Range list) {
        List<Range> items = new ArrayList<>();
        for (int i = list.from(); i < list.to(); i++) {
            int from = i;
            while (i < list.to() && !tokens.is(i, ",")) {
                i = Math.max(afterAngles(tokens, i), tokens.skip(i));
            }
            items.add(new Range(from, Math.min(i, list.to())));
        }
        return items;
    }

    /** A type in one spelling whatever its layout, and without its annotations: {@code Map<String, int[]>}. */
    public static String typeText(Tokens tokens, Range type) {
        StringBuilder text = new StringBuilder();
        boolean afterWord = false;
        for (int i = afterAnnotations(tokens, type.from()); i < type.to(); i = afterAnnotations(tokens, i + 1)) {
            boolean word = tokens.isWord(i) || tokens.is(i, "?") || tokens.is(i, "&");
            text.append(word && afterWord ? " " : "").append(tokens.text(i));
            afterWord = word || tokens.is(i, ",");
        }
        return text.toString();
    }
}
