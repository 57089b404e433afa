package delta;

import delta.internal.Fault;
import org.jspecify.annotations.Nullable;

/** Data that cannot be read or stored as it is. The message names the file, the place, the cause and the next step. */
public final class DataException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String code;
    private final String file;
    private final int line;
    private final int column;
    private final String problem;
    private final String hint;

    public DataException(
            String code, String file, int line, int column, String problem, String hint, @Nullable Throwable cause) {
        super(
                Fault.plain(file + (line > 0 ? ":" + line + ":" + column : "") + ": error[" + code + "]: " + problem)
                        + "\n  hint: " + Fault.plain(hint),
                cause);
        this.code = code;
        this.file = file;
        this.line = line;
        this.column = column;
        this.problem = problem;
        this.hint = hint;
    }

    /** The stable code, such as {@code unknown-shape}, which {@code delta explain} knows. */
    public String code() {
        return code;
    }

    public String file() {
        return file;
    }

    /** From 1, or 0 for the file as a whole. */
    public int line() {
        return line;
    }

    public int column() {
        return column;
    }

    /** What is wrong, and with which value. */
    public String problem() {
        return problem;
    }

    public String hint() {
        return hint;
    }
}
