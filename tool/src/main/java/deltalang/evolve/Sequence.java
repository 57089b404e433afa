package deltalang.evolve;

import deltalang.changes.Change;
import deltalang.changes.Given;
import deltalang.changes.Pair;
import deltalang.changes.Review;
import deltalang.refactor.Engine;
import deltalang.syntax.Claim;
import deltalang.syntax.Detail;
import deltalang.syntax.UnitName;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The order of a record's statements. It matters where one's expression names what another changes, as in
 * {@code removed square, replaced by times(n, 2)} and {@code changed times, reordered (b, a)}.
 */
public final class Sequence {
    private Sequence() {}

    /**
     * With its changes as a record should list them. Those that were applied go in the order of time, and an expression that
     * a person wrote speaks of the code as it is, so it comes last.
     *
     * @param givens in the order in which they were made
     */
    public static Review of(Review review, List<Given> givens) {
        return new Review(
                of(review.changes(), givens),
                review.differences(),
                review.problems(),
                review.reboundNames(),
                review.before(),
                review.after());
    }

    private static List<Change> of(List<Change> changes, List<Given> givens) {
        List<Claim> naming = changes.stream()
                .map(Change::claim)
                .filter(claim -> !Claims.javaTexts(claim).isEmpty())
                .toList();
        List<Change> reshaping = changes.stream()
                .filter(change -> !Engine.isByHand(change.claim())
                        || !Claims.javaTexts(change.claim()).isEmpty())
                .toList();
        boolean matters = naming.stream()
                .anyMatch(claim -> reshaping.stream()
                        .anyMatch(other -> !other.claim().equals(claim) && names(claim, other.claim())));
        if (!matters) {
            return changes;
        }
        Set<Pair> applied =
                changes.stream().filter(Sequence::isApplied).map(Change::main).collect(Collectors.toSet());
        return changes.stream()
                .sorted(Comparator.<Change>comparingInt(change -> {
                            boolean replaces = change.claim() instanceof Claim.Removed
                                    || change.claim() instanceof Claim.Deprecated;
                            if (isApplied(change)) {
                                return 1;
                            }
                            return !Claims.javaTexts(change.claim()).isEmpty()
                                    ? (replaces ? 4 : 3)
                                    : applied.contains(change.main()) ? 2 : 0;
                        })
                        .thenComparingInt(change -> isApplied(change) ? givens.indexOf(change.given()) : 0))
                .toList();
    }

    private static boolean isApplied(Change change) {
        return change.given() instanceof Given given && given.isApplied();
    }

    static boolean names(Claim claim, Claim other) {
        List<String> texts = Claims.javaTexts(claim);
        if (texts.isEmpty() || !(other.subject() instanceof UnitName.Dotted)) {
            return false;
        }
        Set<String> names = new HashSet<>(Claims.subjectWords(other));
        if (other instanceof Claim.Renamed renamed) {
            names.add(renamed.to().substring(renamed.to().lastIndexOf('.') + 1));
        }
        for (Detail detail : other instanceof Claim.Changed changed ? changed.details() : List.<Detail>of()) {
            // A record's components are its accessors.
            if (detail instanceof Detail.Renamed(String name, String to)) {
                names.addAll(List.of(name, to));
            }
        }
        return texts.stream().anyMatch(text -> !Collections.disjoint(Claims.words(text), names));
    }
}
