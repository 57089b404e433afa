package deltalang.cli;

import deltalang.problem.Problem;

/** Stops a command whose arguments make no sense. The exit status is 2. */
final class WrongUsage extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Problem problem;

    WrongUsage(Problem problem) {
        super(null, null, false, false);
        this.problem = problem;
    }

    /** For a fault in the arguments of {@code command}, which {@code what} describes. */
    WrongUsage(String command, String what) {
        this(Problem.error(CliCode.WRONG_USAGE, what, command.isEmpty() ? "delta" : "delta " + command));
    }

    Problem problem() {
        return problem;
    }
}
