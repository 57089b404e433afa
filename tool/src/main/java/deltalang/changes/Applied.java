package deltalang.changes;

import deltalang.changes.Ledger.Facet;
import deltalang.problem.Problem;
import deltalang.syntax.Claim;
import deltalang.units.Fingerprint;
import deltalang.units.Kind;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Enters the statements that {@code apply} carried out. They are true, so what matters is what was edited besides. */
final class Applied {
    private Applied() {}

    /** {@code rebound} has the units that changed only through their imports. */
    static void enter(
            Trail trail,
            List<Given> givens,
            Pairs pairs,
            Set<Pair> rebound,
            Ledger ledger,
            Consumer<Problem> problems) {
        // By place in the list, since a statement may have been applied, reversed and applied again.
        Map<Integer, Change> changes = new HashMap<>();
        Set<Integer> overtaken = new HashSet<>();
        for (Trail.Track track : trail.tracks()) {
            Pair pair = track.start().equals(Fingerprint.ABSENT)
                    ? pairs.ofNew(track.lastId())
                    : pairs.ofOld(track.firstId());
            // It was written by hand since the last record, and then a statement was applied to it.
            if (pair == null
                    && pairs.ofNew(track.lastId()) instanceof Pair fresh
                    && fresh.isAdded()
                    && track.steps().stream().anyMatch(step -> step.written().isSubject())) {
                pair = fresh;
            }
            for (Trail.Step step : track.steps()) {
                if (track.steps().size() > 1) {
                    overtaken.add(step.index());
                }
                if (pair != null
                        && pair.kind() != Kind.ORDER
                        && (pair.textDiffers()
                                || rebound.contains(pair)
                                || !pair.old().id.equals(pair.id()))) {
                    Given given = givens.get(step.index());
                    Change change = changes.computeIfAbsent(
                            step.index(), _ -> ledger.open(given.statement().claim(), given));
                    enter(change, pair, step.written(), track.isAllOf(pair), ledger);
                }
            }
        }
        for (int index = 0; index < givens.size(); index++) {
            Given given = givens.get(index);
            if (given.isApplied() && !changes.containsKey(index) && !overtaken.contains(index)) {
                problems.accept(Problem.error(
                                ChangeCode.FALSE_STATEMENT,
                                "what `delta apply` wrote for it has been taken back",
                                "Remove the statement, with the lines under it.")
                        .at(given.place()));
            }
        }
    }

    private static void enter(Change change, Pair pair, Written written, boolean untouched, Ledger ledger) {
        Set<Facet> facets = new HashSet<>(untouched ? Set.of(Facet.values()) : Set.of());
        if (written.before().equals(Fingerprint.ABSENT) || written.after().equals(Fingerprint.ABSENT)) {
            facets.add(Facet.EXISTENCE);
        }
        if (!written.oldId().name().equals(written.newId().name())) {
            facets.add(Facet.NAME);
        }
        if (!written.oldId().container().equals(written.newId().container())) {
            facets.add(Facet.PLACE);
        }
        if (!written.isSubject()) {
            ledger.follow(change, pair, facets.toArray(Facet[]::new));
            return;
        }
        if (change.claim() instanceof Claim.Changed changed) {
            // It is left pending so that the hand-written rest of the change joins it.
            facets.add(Facet.BODY);
            ledger.state(pair, changed.details());
        } else if (change.claim() instanceof Claim.Deprecated) {
            facets.add(Facet.DEPRECATION);
        }
        boolean source = change.claim() instanceof Claim.Extracted || change.claim() instanceof Claim.Merged;
        if (source && !written.before().equals(Fingerprint.ABSENT)) {
            change.origins.add(pair);
        }
        ledger.cover(change, pair, facets.toArray(Facet[]::new));
        if (change.claim() instanceof Claim.Extracted
                && pair.isAdded()
                && pair.now().isFunction()) {
            ledger.extracted.add(Expansion.Helper.of(pair, pair.now()));
        }
    }
}
