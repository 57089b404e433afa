package deltalang.problem;

import java.util.List;

/** Stops a command with problems that are the user's to mend. The exit status is 1. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Problem> problems;

    public Refusal(List<Problem> problems) {
        super(null, null, false, false);
        this.problems = List.copyOf(problems);
    }

    /** Refuses with all of the problems if any is an error. */
    public static void ifAnyError(List<Problem> problems) {
        if (problems.stream().anyMatch(Problem::isError)) {
            throw new Refusal(problems);
        }
    }

    public List<Problem> problems() {
        return problems;
    }

    @Override
    public String getMessage() {
        return problems.stream().map(Problem::message).toList().toString();
    }
}
