package deltalang.editions;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Says what to use instead of the JDK's internals, where javac says only that it cannot find them. */
final class Internals {
    private static final Pattern NAME = Pattern.compile(
            "(?<![\\w.])(sun|jdk\\.internal|com\\.sun(\\.\\w+)*\\.(internal|codec|ssl))(\\.[a-z]\\w*)*(\\.[A-Z]\\w*)?");

    private Internals() {}

    /** The refusal of old code that does not compile, with the cause if that is an internal class. */
    static Refusal explain(Refusal refusal) {
        List<Problem> found = new ArrayList<>();
        for (Problem problem : refusal.problems()) {
            if (problem.place() instanceof Place place) {
                NAME.matcher(place.lineText())
                        .results()
                        .filter(name -> name.start() < place.column() && place.column() <= name.end() + 1)
                        .map(MatchResult::group)
                        .forEach(name -> found.add(Problem.error(EditionCode.JDK_INTERNAL, name, Successors.of(name))
                                .at(place)));
            }
        }
        return found.isEmpty() ? refusal : new Refusal(found);
    }
}
