package deltalang.changes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Candidate pairings with their scores, of which the best are taken. */
final class Matches {
    private static final double TIE = 0.02;

    private record Match(Shape old, Shape now, double score) {}

    private final List<Match> matches = new ArrayList<>();

    /** A score of zero or less is no candidate. */
    void offer(Shape old, Shape now, double score) {
        if (score > 0) {
            matches.add(new Match(old, now, score));
        }
    }

    /** With {@code certain}, a unit that has two equally good candidates gets neither: a false claim is worse. */
    void take(Pairs pairs, boolean certain) {
        matches.sort(Comparator.comparingDouble(match -> -match.score()));
        Set<Shape> done = new HashSet<>();
        for (int i = 0; i < matches.size(); i++) {
            Match best = matches.get(i);
            if (done.contains(best.old()) || done.contains(best.now())) {
                continue;
            }
            boolean tied = false;
            for (int j = i + 1; certain && j < matches.size() && matches.get(j).score() > best.score() - TIE; j++) {
                Match rival = matches.get(j);
                tied |= (rival.old().equals(best.old()) && !done.contains(rival.now()))
                        || (rival.now().equals(best.now()) && !done.contains(rival.old()));
            }
            done.add(best.old());
            done.add(best.now());
            if (!tied) {
                pairs.add(best.old(), best.now());
            }
        }
    }
}
