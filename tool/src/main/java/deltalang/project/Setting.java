package deltalang.project;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A key of a TOML document with its value. Asking for the wrong type refuses at the key's place. */
record Setting(String key, Value value, Place place) {
    sealed interface Value {}

    record Text(String text) implements Value {}

    record Whole(long number) implements Value {}

    record Flag(boolean on) implements Value {}

    record Array(List<Value> items) implements Value {}

    record Table(List<Setting> entries) implements Value {}

    /** A fraction or a date, which no key takes. */
    record Other(String text) implements Value {}

    String text(String example) {
        if (value instanceof Text(String text) && !text.isBlank() && text.indexOf('\0') < 0) {
            return text;
        }
        throw wrong("text in quotes", example);
    }

    String textOrNumber() {
        if (value instanceof Whole(long number)) {
            return Long.toString(number);
        }
        return value instanceof Other(String text) ? text : text(key + " = \"25\"");
    }

    boolean flag() {
        if (value instanceof Flag(boolean on)) {
            return on;
        }
        throw wrong("true or false, without quotes", key + " = true");
    }

    List<String> texts(String exampleItem) {
        String example = key + " = [\"" + exampleItem + "\"]";
        if (!(value instanceof Array(List<Value> items))) {
            throw wrong("a list", example);
        }
        List<String> texts = new ArrayList<>();
        for (Value item : items) {
            if (!(item instanceof Text(String text)) || text.isBlank() || text.indexOf('\0') >= 0) {
                throw wrong("a list of texts in quotes", example);
            }
            texts.add(text);
        }
        return texts;
    }

    List<Setting> entries() {
        if (value instanceof Table(List<Setting> entries)) {
            return entries;
        }
        throw wrong("a table", "[" + key + "]");
    }

    @Nullable
    Setting get(String name) {
        for (Setting entry : entries()) {
            if (entry.key.equals(name)) {
                return entry;
            }
        }
        return null;
    }

    void allowOnly(List<String> keys) {
        for (Setting entry : entries()) {
            if (!keys.contains(entry.key)) {
                throw entry.unknown(keys);
            }
        }
    }

    Refusal unknown(List<String> keys) {
        Optional<String> nearest = Spelling.nearest(key, keys)
                .or(() -> keys.stream()
                        .filter(known -> key.length() > 2 && (known.startsWith(key) || key.startsWith(known)))
                        .findFirst());
        Problem problem = nearest.isPresent()
                ? Problem.error(ProjectCode.MISSPELT_KEY, key, nearest.get())
                : Problem.error(ProjectCode.UNKNOWN_KEY, key, String.join(", ", keys));
        return problem.at(place).refusal();
    }

    Refusal wrong(String expected, String example) {
        return Problem.error(ProjectCode.WRONG_VALUE, key, expected, example)
                .at(place)
                .refusal();
    }
}
