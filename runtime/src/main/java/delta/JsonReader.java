package delta;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads strict JSON. A library would have to go on every program's class path, and clash with the program's own. */
final class JsonReader {
    private static final int DEEPEST = 1000;
    private static final Pattern NUMBER = Pattern.compile("-?(?:0|[1-9]\\d*)(\\.\\d+)?([eE][+-]?\\d{1,9})?");

    private final String text;
    private final Matcher number;
    private int at;

    JsonReader(String text) {
        this.text = EasyFiles.withoutMark(text);
        this.number = NUMBER.matcher(this.text);
    }

    @Nullable
    Object document() {
        Object value = value(0);
        skipSpace();
        if (at < text.length()) {
            throw expected("the end");
        }
        return value;
    }

    private @Nullable Object value(int depth) {
        if (depth > DEEPEST) {
            throw expected("at most " + DEEPEST + " levels of nesting");
        } else if (take("\"")) {
            return string();
        } else if (take("{")) {
            return object(depth + 1);
        } else if (take("[")) {
            return array(depth + 1);
        } else if (take("true")) {
            return true;
        } else if (take("false")) {
            return false;
        }
        return take("null") ? null : number();
    }

    private Map<String, @Nullable Object> object(int depth) {
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        if (!take("}")) {
            do {
                require("\"", "a name in double quotes");
                String name = string();
                require(":", "a colon");
                object.put(name, value(depth));
            } while (take(","));
            require("}", "a comma or }");
        }
        return object;
    }

    private List<@Nullable Object> array(int depth) {
        List<@Nullable Object> array = new ArrayList<>();
        if (!take("]")) {
            do {
                array.add(value(depth));
            } while (take(","));
            require("]", "a comma or ]");
        }
        return array;
    }

    private String string() {
        StringBuilder string = new StringBuilder();
        while (at < text.length() && text.charAt(at) >= ' ') {
            char c = text.charAt(at++);
            if (c == '"') {
                return string.toString();
            }
            string.append(c == '\\' ? escape() : c);
        }
        throw expected("a closing quote");
    }

    private char escape() {
        int index = at < text.length() ? "\"\\/bfnrt".indexOf(text.charAt(at)) : -1;
        if (index >= 0) {
            at++;
            return "\"\\/\b\f\n\r\t".charAt(index);
        }
        if (at + 5 > text.length() || !text.substring(at, at + 5).matches("u\\p{XDigit}{4}")) {
            throw expected("an escape such as \\n");
        }
        at += 5;
        return (char) Integer.parseInt(text.substring(at - 4, at), 16);
    }

    private Number number() {
        if (!number.region(at, text.length()).lookingAt()) {
            throw expected("a value");
        }
        at = number.end();
        if (number.group(1) != null || number.group(2) != null) {
            BigDecimal exact = new BigDecimal(number.group());
            double near = Double.parseDouble(number.group());
            if (Double.isFinite(near) && BigDecimal.valueOf(near).compareTo(exact) == 0) {
                return near;
            }
            return exact;
        }
        BigInteger whole = new BigInteger(number.group());
        if (whole.bitLength() < Integer.SIZE) {
            return whole.intValue();
        }
        return whole.bitLength() < Long.SIZE ? Long.valueOf(whole.longValue()) : whole;
    }

    private void skipSpace() {
        while (at < text.length() && " \t\r\n".indexOf(text.charAt(at)) >= 0) {
            at++;
        }
    }

    private boolean take(String word) {
        skipSpace();
        boolean there = text.startsWith(word, at);
        at += there ? word.length() : 0;
        return there;
    }

    private void require(String word, String description) {
        if (!take(word)) {
            throw expected(description);
        }
    }

    private IllegalArgumentException expected(String what) {
        long line = 1 + text.substring(0, at).chars().filter(c -> c == '\n').count();
        int column = at - text.lastIndexOf('\n', at - 1);
        return new IllegalArgumentException("not JSON: expected " + what + " at line " + line + ", column " + column);
    }
}
