package deltalang.support;

import java.util.List;

/**
 * How one test ended.
 *
 * @param place {@code file:line} of a failure, or empty
 * @param type the class of what was thrown, or empty
 * @param details the source line and the user's part of the stack trace
 */
record Outcome(
        String className,
        String name,
        Status status,
        double seconds,
        String place,
        String type,
        String message,
        List<String> details) {
    enum Status {
        PASSED,
        FAILED,
        SKIPPED
    }

    static long count(List<Outcome> outcomes, Status status) {
        return outcomes.stream().filter(outcome -> outcome.status() == status).count();
    }
}
