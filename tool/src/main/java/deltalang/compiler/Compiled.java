package deltalang.compiler;

import deltalang.problem.Problem;
import java.util.List;
import java.util.Map;

/**
 * The result of compiling a program.
 *
 * @param files class files, and what processors wrote beside them, by their path on a class path
 */
public record Compiled(Map<String, byte[]> files, List<Problem> problems, List<MainClass> mainClasses) {
    public boolean failed() {
        return problems.stream().anyMatch(Problem::isError);
    }
}
