package deltalang.cli;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.UnaryOperator;

/** Draws problems for a person: the code, the place, the marked source line and the next step. */
public final class ProblemPrinter {
    static final int MOST_SHOWN = 25;
    private static final int WIDEST_LINE = 160;

    private final PrintWriter out;
    private final Style style;
    private final UnaryOperator<String> shownPath;

    /** Creates a printer whose {@code shownPath} turns a place's file into the path that the user would type. */
    public ProblemPrinter(PrintWriter out, Style style, UnaryOperator<String> shownPath) {
        this.out = out;
        this.style = style;
        this.shownPath = shownPath;
    }

    public void print(List<Problem> problems) {
        List<Problem> errorsFirst = problems.stream()
                .sorted((a, b) -> a.severity().compareTo(b.severity()))
                .toList();
        errorsFirst.stream().limit(MOST_SHOWN).forEach(this::print);
        if (problems.size() > MOST_SHOWN) {
            out.println("... and " + (problems.size() - MOST_SHOWN) + " more; `delta check --json` lists them all");
        }
        out.flush();
    }

    private void print(Problem problem) {
        String label = problem.severity().label() + "[" + problem.code().id() + "]";
        String painted = switch (problem.severity()) {
            case ERROR -> style.red(label);
            case WARNING -> style.yellow(label);
            case NOTE -> style.cyan(label);
        };
        Place place = problem.place();
        out.println((place == null ? "" : style.bold(where(place)) + ": ") + painted + ": "
                + style.bold(problem.message()));
        if (place != null && !place.lineText().isBlank()) {
            printLine(place);
        }
        problem.details().stream().flatMap(String::lines).forEach(line -> out.println("    " + detail(line)));
        out.println("  " + style.cyan("hint") + ": " + Style.plain(problem.hint()));
    }

    private String detail(String line) {
        if (line.startsWith("+ ")) {
            return style.green(line);
        }
        return line.startsWith("- ") ? style.red(line) : Style.plain(line);
    }

    private String where(Place place) {
        String file = shownPath.apply(place.file());
        return place.line() == 0 ? file : file + ":" + place.line() + ":" + place.column();
    }

    private void printLine(Place place) {
        String text = place.lineText();
        int at = Math.min(place.column() - 1, text.length());
        int from = at > WIDEST_LINE - 20 ? at - WIDEST_LINE / 2 : 0;
        int to = Math.min(text.length(), from + WIDEST_LINE);
        String number = Integer.toString(place.line());
        out.println("  " + style.dim(number + " |") + " " + Style.plain(text.substring(from, to)));
        // Tabs stay tabs, so that the mark lines up whatever the terminal's tab width is.
        String indent = Style.plain(text.substring(from, at)).replaceAll("[^\t]", " ");
        String mark = "^".repeat(Math.max(1, Math.min(place.length(), to - at)));
        out.println("  " + style.dim(" ".repeat(number.length()) + " |") + " " + indent + style.red(mark));
    }
}
