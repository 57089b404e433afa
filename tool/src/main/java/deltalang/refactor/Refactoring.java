package deltalang.refactor;

/** One step of a change: it looks at the resolved program and fills in a plan. */
@FunctionalInterface
public interface Refactoring {
    /** Throws a {@link deltalang.problem.Refusal} if the statement makes no sense for this code. */
    void plan(Plan plan);
}
