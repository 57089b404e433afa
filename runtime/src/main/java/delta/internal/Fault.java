package delta.internal;

import delta.DataException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What is wrong with one value. It learns its path on the way out of the tree. */
public final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int MOST_SHOWN = 60;
    private static final int MOST_STEPS = 12;

    /** The names are released as codes: never rename one. */
    enum Code {
        MALFORMED_DATA("Mend the file there: it must be JSON, or JSON Lines, in UTF-8 or UTF-16."),
        UNSTAMPED_DATA("Stamp it with `delta migrate TYPE FILE --from POINT`, naming a record of the history."),
        UNKNOWN_SHAPE(
                "Check the type, and use the program that wrote it or a later one: a history knows only recorded shapes."),
        UNACCOUNTED_FIELD("Take it out of the data, or mend its spelling."),
        MISSING_VALUE("Add the value to the data."),
        DUPLICATE_KEY("Keep one of the two."),
        UNFIT_VALUE("Mend the value in the data."),
        REPLAY_FAILED("Mend the value in the data, or the statement if it is still pending."),
        UNSTORABLE_TYPE("Store records of numbers, text, times, enums, records, and collections of them."),
        DATA_FILE_FAILED("Check the path, its permissions and the free space, and that nothing else is writing to it.");

        private final String hint;

        Code(String hint) {
            this.hint = hint;
        }
    }

    private final Code code;

    /** Keys and indices, the outermost first. */
    private final transient List<Object> path = new ArrayList<>();

    Fault(Code code, String problem) {
        this(code, problem, null);
    }

    Fault(Code code, String problem, @Nullable Throwable cause) {
        super(problem, cause, false, false);
        this.code = code;
    }

    static Fault expected(String wanted, @Nullable Object found) {
        return new Fault(
                found == null ? Code.MISSING_VALUE : Code.UNFIT_VALUE, "expected " + wanted + ", found " + show(found));
    }

    Fault within(Object keyOrIndex) {
        path.add(0, keyOrIndex);
        return this;
    }

    List<Object> path() {
        return path;
    }

    DataException in(Object file, int line, int column, String root) {
        StringBuilder place = new StringBuilder(root);
        for (int i = 0; i < path.size(); i++) {
            Object step = path.get(i);
            if (i < MOST_STEPS || i == path.size() - 1) {
                place.append(step instanceof String ? "." + brief((String) step) : "[" + step + "]");
            } else if (i == MOST_STEPS) {
                place.append("..");
            }
        }
        DataException exception = new DataException(
                code.name().toLowerCase(Locale.ROOT).replace('_', '-'),
                file.toString(),
                line,
                column,
                (place.length() == 0 ? "" : place + ": ") + getMessage(),
                code.hint,
                getCause());
        // The mistake is in the data, so the trace starts where the program asked for it.
        String own = Fault.class.getName().replaceFirst("[^.]*$", "");
        exception.setStackTrace(Arrays.stream(exception.getStackTrace())
                .filter(frame -> !frame.getClassName().startsWith(own))
                .toArray(StackTraceElement[]::new));
        return exception;
    }

    static String show(@Nullable Object tree) {
        if (tree instanceof Fields || tree instanceof List) {
            return tree instanceof List ? "a list" : "an object";
        }
        return tree instanceof String ? '"' + brief((String) tree) + '"' : brief(String.valueOf(tree));
    }

    private static String brief(String text) {
        return text.length() > MOST_SHOWN ? text.substring(0, MOST_SHOWN) + "..." : text;
    }

    /** With its control characters escaped, so that data cannot steer a terminal. */
    public static String plain(String text) {
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            plain.append(
                    Character.isISOControl(c) ? String.format(Locale.ROOT, "\\u%04x", (int) c) : String.valueOf(c));
        }
        return plain.toString();
    }
}
