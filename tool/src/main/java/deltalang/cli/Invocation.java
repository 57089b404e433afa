package deltalang.cli;

import deltalang.problem.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One run of the program: its terminal and the options that every command takes. */
public final class Invocation {
    private final Terminal terminal;
    private final @Nullable Path target;
    private final boolean offline;

    public Invocation(Terminal terminal, @Nullable Path target, boolean offline) {
        this.terminal = terminal;
        this.target = target;
        this.offline = offline;
    }

    public Terminal terminal() {
        return terminal;
    }

    /** What {@code -C} names. */
    public @Nullable Path target() {
        return target;
    }

    public boolean offline() {
        return offline;
    }

    /** Draws problems on standard error. */
    public void report(List<Problem> problems) {
        new ProblemPrinter(terminal.err(), terminal.errStyle(), UnaryOperator.identity()).print(problems);
    }
}
