package deltalang.cli;

/** One subcommand: a picocli-annotated class with no logic of its own. */
public interface Command {
    int DONE = 0;
    int REFUSED = 1;
    int WRONG_USAGE = 2;
    int BUG = 70;

    /** Returns the exit status. It may also throw a {@link deltalang.problem.Refusal}. */
    int run(Invocation invocation);
}
