package deltalang.run;

import java.util.List;

/** Writes users' text into files that {@code sh} reads. */
public final class Shell {
    private Shell() {}

    /** One word that stands for exactly this text. */
    public static String quote(Object text) {
        return "'" + text.toString().replace("'", "'\\''") + "'";
    }

    public static String words(List<?> texts) {
        StringBuilder words = new StringBuilder();
        for (Object text : texts) {
            words.append(words.isEmpty() ? "" : " ").append(quote(text));
        }
        return words.toString();
    }
}
