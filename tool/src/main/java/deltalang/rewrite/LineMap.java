package deltalang.rewrite;

import com.github.difflib.patch.AbstractDelta;
import com.github.difflib.patch.Chunk;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.refactor.Site;
import deltalang.text.Source;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Leads between the lines of files before and after a rewrite. */
public final class LineMap {
    private record Versions(Source before, Source after) {}

    private final Map<String, Versions> byOldPath = new HashMap<>();
    private final Map<String, Versions> byNewPath = new HashMap<>();
    private final Map<String, List<AbstractDelta<String>>> differences = new HashMap<>();

    public LineMap(List<FileChange> changes) {
        for (FileChange change : changes) {
            if (change.before() instanceof Source before && change.after() instanceof Source after) {
                byOldPath.put(before.path(), new Versions(before, after));
                byNewPath.put(after.path(), new Versions(before, after));
            }
        }
    }

    /** A problem with the old text, at its place in the new. */
    public Problem forward(Problem problem) {
        return move(problem, true);
    }

    /** A problem with the new text, at its place in the old. */
    public Problem back(Problem problem) {
        return move(problem, false);
    }

    private Problem move(Problem problem, boolean forwards) {
        if (!(problem.place() instanceof Place place
                && (forwards ? byOldPath : byNewPath).get(place.file()) instanceof Versions file)) {
            return problem;
        }

        Source there = forwards ? file.after() : file.before();
        if (place.line() == 0 || place.lineText().isEmpty()) {
            return problem.at(Place.ofFile(there.path()));
        }

        int line = follow(file, place.line(), forwards);
        String text = there.text().lines().skip(line - 1L).findFirst().orElse("");
        String marked = place.lineText().substring(place.column() - 1, place.column() - 1 + place.length());
        int at = shared(text, place.lineText()) >= place.column() - 1 ? place.column() - 1 : text.indexOf(marked);
        int length = at >= 0 && text.startsWith(marked, at) ? place.length() : 0;
        return problem.at(new Place(there.path(), line, Math.max(0, at) + 1, length, text));
    }

    /** A site in the new text, on its line of the old. */
    public Site back(Site site) {
        return byNewPath.get(site.file()) instanceof Versions file
                ? new Site(
                        file.before().path(),
                        follow(file, site.line(), false),
                        site.column(),
                        site.unit(),
                        site.kind(),
                        site.automatic(),
                        site.note())
                : site;
    }

    /** The line that a line of a file's new text was. */
    public int back(String path, int line) {
        return byNewPath.get(path) instanceof Versions file ? follow(file, line, false) : line;
    }

    private int follow(Versions file, int line, boolean forwards) {
        int shift = 0;
        for (AbstractDelta<String> delta :
                differences.computeIfAbsent(file.before().path(), _ -> diff(file))) {
            Chunk<String> from = forwards ? delta.getSource() : delta.getTarget();
            Chunk<String> to = forwards ? delta.getTarget() : delta.getSource();
            if (line <= from.getPosition()) {
                break;
            }
            if (line <= from.getPosition() + from.size()) {
                String text = from.getLines().get(line - 1 - from.getPosition());
                return Math.max(1, to.getPosition() + mostAlike(text, to.getLines()) + 1);
            }
            shift += to.size() - from.size();
        }
        return line + shift;
    }

    /** The index of the line that starts and ends most like the text; -1 if there are none. */
    private static int mostAlike(String text, List<String> lines) {
        String backwards = new StringBuilder(text).reverse().toString();
        return IntStream.range(0, lines.size())
                .boxed()
                .max(Comparator.comparingInt(i -> shared(text, lines.get(i))
                        + shared(
                                backwards,
                                new StringBuilder(lines.get(i)).reverse().toString())))
                .orElse(-1);
    }

    private static int shared(String one, String other) {
        int differs = Arrays.mismatch(one.toCharArray(), other.toCharArray());
        return differs < 0 ? one.length() : differs;
    }

    private static List<AbstractDelta<String>> diff(Versions file) {
        return Patches.between(
                        file.before().text().lines().toList(),
                        file.after().text().lines().toList())
                .getDeltas();
    }
}
