package deltalang.assist;

import deltalang.text.Edit;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/**
 * One way to complete the word at the cursor.
 *
 * @param kind null for a keyword
 * @param detail its signature, or an example
 * @param rank the lower, the likelier
 * @param imported the edit that imports it, if it needs one
 */
public record Suggestion(
        String name,
        @Nullable ElementKind kind,
        String detail,
        String text,
        int rank,
        @Nullable Edit imported) {
    static Suggestion of(String name, @Nullable ElementKind kind, String detail, int rank) {
        return new Suggestion(name, kind, detail, name, rank, null);
    }

    /** Whether a name starts with what was typed, in any case, or has its letters at the starts of its humps. */
    public static boolean matches(String typed, String name) {
        if (name.regionMatches(true, 0, typed, 0, typed.length())) {
            return true;
        }
        int at = 0;
        for (int i = 0; i < typed.length(); i++) {
            char letter = typed.charAt(i);
            if (at > 0 && Character.isUpperCase(letter)) {
                at = name.indexOf(letter, at);
            }
            if (at < 0 || at >= name.length() || name.charAt(at++) != letter) {
                return false;
            }
        }
        return true;
    }
}
