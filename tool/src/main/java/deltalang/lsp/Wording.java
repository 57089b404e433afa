package deltalang.lsp;

import deltalang.compiler.CompilerCode;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Problems as the plain text that an editor shows. */
final class Wording {
    private static final int MOST = 5;

    private Wording() {}

    /** For a diagnostic, whose place and code the editor shows itself. */
    static String of(Problem problem) {
        List<String> lines = new ArrayList<>(List.of(problem.message()));
        lines.addAll(problem.details());
        // What javac says needs no advice to mend it.
        if (!Set.of(CompilerCode.JAVA_ERROR, CompilerCode.JAVA_SYNTAX, CompilerCode.JAVA_WARNING)
                .contains(problem.code())) {
            lines.add(problem.hint());
        }
        return String.join("\n", lines);
    }

    /** For a refusal. */
    static String of(List<Problem> problems) {
        String more = problems.size() > MOST ? "\n... and " + (problems.size() - MOST) + " more" : "";
        return problems.stream()
                        .limit(MOST)
                        .map(problem -> where(problem.place()) + of(problem) + " ["
                                + problem.code().id() + "]")
                        .collect(Collectors.joining("\n"))
                + more;
    }

    private static String where(@Nullable Place place) {
        return place == null
                ? ""
                : place.file() + (place.line() == 0 ? "" : ":" + place.line() + ":" + place.column()) + ": ";
    }
}
