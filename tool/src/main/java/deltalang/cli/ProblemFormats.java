package deltalang.cli;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Severity;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Problems for machines to read. */
final class ProblemFormats {
    private ProblemFormats() {}

    /** With those that were drawn on the way, such as a manifest's warnings. Files are named from the project's root. */
    static void json(Invocation invocation, List<Problem> problems) {
        List<Problem> all = new ArrayList<>(invocation.reported());
        all.addAll(problems);
        new Json()
                .put("problems", all.stream().map(ProblemFormats::json).toList())
                .print(invocation.terminal().out());
    }

    static Json json(Problem problem) {
        Place place = problem.place();
        boolean hasLine = place != null && place.line() > 0;
        return new Json()
                .put("code", problem.code().id())
                .put("severity", problem.severity().label())
                .put("message", problem.message())
                .put("file", place == null ? null : place.file())
                .put("line", place != null && hasLine ? place.line() : null)
                .put("column", place != null && hasLine ? place.column() : null)
                .put("details", problem.details())
                .put("hint", problem.hint());
    }

    /** GitHub Actions' workflow commands, one a line. */
    static void github(Invocation invocation, List<Problem> problems) {
        PrintWriter out = invocation.terminal().out();
        for (Problem problem : problems) {
            List<String> properties = new ArrayList<>();
            Place place = problem.place();
            if (place != null) {
                properties.add("file=" + property(fromWorkspace(invocation, place.file())));
                if (place.line() > 0) {
                    properties.add("line=" + place.line() + ",col=" + place.column());
                }
            }
            properties.add("title=" + property(problem.code().id()));
            List<String> lines = new ArrayList<>(List.of(problem.message()));
            lines.addAll(problem.details());
            lines.add(problem.hint());
            String level = problem.severity() == Severity.NOTE
                    ? "notice"
                    : problem.severity().label();
            String message =
                    String.join("%0A", lines.stream().map(ProblemFormats::data).toList());
            out.println("::" + level + " " + String.join(",", properties) + "::" + message);
        }
    }

    /** An annotation lands on its line only if its path starts at the top of the checkout. */
    private static String fromWorkspace(Invocation invocation, String file) {
        String shown = invocation.shown(file);
        String workspace = invocation.terminal().environment().get("GITHUB_WORKSPACE");
        try {
            Path absolute =
                    invocation.terminal().workingDirectory().resolve(shown).normalize();
            return workspace != null && absolute.startsWith(workspace)
                    ? Path.of(workspace).relativize(absolute).toString()
                    : shown;
        } catch (InvalidPathException e) {
            return shown;
        }
    }

    private static String data(String text) {
        return Style.plain(text).replace("%", "%25");
    }

    private static String property(String text) {
        return data(text).replace(":", "%3A").replace(",", "%2C");
    }
}
