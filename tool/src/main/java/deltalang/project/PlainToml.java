package deltalang.project;

import deltalang.problem.Place;
import deltalang.text.Lines;
import deltalang.text.Source;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the plain TOML of most manifests: headers, and on each line one key with a simple value. Starting the full
 * parser is a noticeable part of the first run after an edit. Anything else, and every mistake, is left to that.
 */
final class PlainToml {
    private static final int LONGEST = 20_000;

    private final Source source;
    private final String text;
    private int line = 1;
    private int lineStart;
    private int lineEnd;
    private int at;

    private PlainToml(Source source) {
        this.source = source;
        this.text = source.text();
    }

    static Setting.@Nullable Table parse(Source source, Span body) {
        return body.length() > LONGEST ? null : new PlainToml(source).document(body);
    }

    private Setting.@Nullable Table document(Span body) {
        List<Setting> top = new ArrayList<>();
        List<Setting> table = top;
        for (; lineStart < body.end(); lineStart = Lines.startOfNextLine(text, lineStart), line++) {
            at = lineStart;
            lineEnd = Lines.endOfLine(text, at);
            if (at < body.start() || atEndOfLine()) {
                continue;
            }
            if (take('[')) {
                table = new ArrayList<>();
                Setting header = key(new Setting.Table(table));
                if (header == null || !take(']')) {
                    return null;
                }
                top.add(header);
            } else if (!entry(table, true)) {
                return null;
            }
            if (!atEndOfLine()) {
                return null;
            }
        }
        return hasNoKeyTwice(top) ? new Setting.Table(top) : null;
    }

    private static boolean hasNoKeyTwice(List<Setting> entries) {
        Set<String> keys = new HashSet<>();
        for (Setting entry : entries) {
            if (!keys.add(entry.key())
                    || (entry.value() instanceof Setting.Table table && !hasNoKeyTwice(table.entries()))) {
                return false;
            }
        }
        return true;
    }

    private boolean entry(List<Setting> into, boolean mayBeTable) {
        Setting key = key(new Setting.Flag(false));
        Setting.Value value = key != null && take('=') ? value(mayBeTable) : null;
        return key != null && value != null && into.add(new Setting(key.key(), value, key.place()));
    }

    private @Nullable Setting key(Setting.Value value) {
        boolean quoted = take('"');
        int start = at;
        String key = quoted ? restOfString() : word();
        if (key == null || key.isEmpty()) {
            return null;
        }
        Place place =
                new Place(source.path(), line, start - lineStart + 1, key.length(), text.substring(lineStart, lineEnd));
        return new Setting(key, value, place);
    }

    private Setting.@Nullable Value value(boolean mayBeTable) {
        if (take('"')) {
            String string = restOfString();
            return string == null ? null : new Setting.Text(string);
        }
        if (take('[')) {
            List<Setting.Value> items = new ArrayList<>();
            while (!take(']')) {
                String item = (items.isEmpty() || take(',')) && take('"') ? restOfString() : null;
                if (item == null) {
                    return null;
                }
                items.add(new Setting.Text(item));
            }
            return new Setting.Array(items);
        }
        if (mayBeTable && take('{')) {
            List<Setting> entries = new ArrayList<>();
            while (!take('}')) {
                if (!(entries.isEmpty() || take(',')) || !entry(entries, false)) {
                    return null;
                }
            }
            return new Setting.Table(entries);
        }
        String word = word();
        return switch (word) {
            case "true", "false" -> new Setting.Flag(word.equals("true"));
            case "1", "8", "11", "17", "21", "25" -> new Setting.Whole(Long.parseLong(word));
            default -> null;
        };
    }

    private String word() {
        int start = at;
        while (at < lineEnd
                && (text.charAt(at) == '-' || (text.charAt(at) < 127 && Character.isLetterOrDigit(text.charAt(at))))) {
            at++;
        }
        return text.substring(start, at);
    }

    private @Nullable String restOfString() {
        int start = at;
        while (at < lineEnd && text.charAt(at) != '"' && text.charAt(at) != '\\' && isOrdinary(text.charAt(at))) {
            at++;
        }
        return at < lineEnd && text.charAt(at) == '"' ? text.substring(start, at++) : null;
    }

    private boolean atEndOfLine() {
        if (take('#')) {
            int hash = at - 1;
            while (at < lineEnd && isOrdinary(text.charAt(at))) {
                at++;
            }
            at = at == lineEnd ? at : hash;
        }
        return at == lineEnd;
    }

    private static boolean isOrdinary(char c) {
        return !Character.isISOControl(c) && c < Character.MIN_SURROGATE;
    }

    /** Skips blanks, and then the character if it is next. */
    private boolean take(char wanted) {
        while (at < lineEnd && (text.charAt(at) == ' ' || text.charAt(at) == '\t')) {
            at++;
        }
        boolean found = at < lineEnd && text.charAt(at) == wanted;
        at += found ? 1 : 0;
        return found;
    }
}
