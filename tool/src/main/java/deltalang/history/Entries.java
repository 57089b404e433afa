package deltalang.history;

import deltalang.changes.Change;
import deltalang.changes.Pair;
import deltalang.changes.Review;
import deltalang.units.Fingerprint;
import deltalang.units.Snapshot;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The entries of the record that takes a baseline to the reviewed code. */
public final class Entries {
    private Entries() {}

    /** They refer to statements by their place in {@link Review#changes}. */
    public static List<Entry> of(Review review, Baseline baseline, Snapshot code) {
        Map<Pair, List<Integer>> subjectOf = new HashMap<>();
        Map<Pair, List<Integer>> wakeOf = new HashMap<>();
        Map<Pair, List<UnitId>> origins = new HashMap<>();
        for (int i = 0; i < review.changes().size(); i++) {
            Change change = review.changes().get(i);
            for (Pair pair : change.subjects()) {
                subjectOf.computeIfAbsent(pair, _ -> new ArrayList<>(1)).add(i);
            }
            for (Pair pair : change.wake()) {
                wakeOf.computeIfAbsent(pair, _ -> new ArrayList<>(1)).add(i);
            }
            for (Pair origin : change.origins()) {
                Unit before = origin.before();
                if (before != null && !origin.equals(change.main())) {
                    origins.computeIfAbsent(change.main(), _ -> new ArrayList<>())
                            .add(before.id());
                }
            }
        }
        record Placed(Entry entry, int line) {}
        List<Placed> placed = new ArrayList<>();
        Set<UnitId> spokenOf = new HashSet<>();
        for (Pair pair : review.differences()) {
            Unit before = pair.before();
            Unit after = pair.after();
            UnitId was = before == null ? pair.id() : before.id();
            // A unit may take a name that another leaves in this same record, and then the ends are the other's.
            List<String> ends = before == null && isVacated(review, baseline, was)
                    ? List.of(Fingerprint.ABSENT)
                    : baseline.ends(was);
            spokenOf.add(was);
            spokenOf.add(pair.id());
            Entry entry = new Entry(
                    pair.id(),
                    was,
                    pair.latest().file(),
                    ends,
                    after == null ? Fingerprint.ABSENT : after.fingerprint(),
                    subjectOf.getOrDefault(pair, List.of()),
                    wakeOf.getOrDefault(pair, List.of()),
                    origins.getOrDefault(pair, List.of()),
                    after == null ? Unit.Text.NONE : after.stored());
            placed.add(new Placed(
                    entry, after == null ? Integer.MAX_VALUE : after.id().isPath() ? 0 : after.line()));
        }
        for (Unit end : baseline.unsettled()) {
            if (!spokenOf.contains(end.id())) {
                placed.add(new Placed(settling(end, code.get(end.id()), baseline), Integer.MAX_VALUE));
            }
        }
        return placed.stream()
                .sorted(Comparator.<Placed, String>comparing(
                                each -> each.entry().file())
                        .thenComparingInt(Placed::line))
                .map(Placed::entry)
                .toList();
    }

    private static boolean isVacated(Review review, Baseline baseline, UnitId id) {
        return !baseline.ends(id).equals(List.of(Fingerprint.ABSENT))
                && review.differences().stream()
                        .map(Pair::before)
                        .anyMatch(unit -> unit != null && unit.id().equals(id));
    }

    /** Joins the ends of a unit that needed no statement, so that the code cannot later slip back to another of them. */
    private static Entry settling(Unit end, @Nullable Unit now, Baseline baseline) {
        return new Entry(
                end.id(),
                end.id(),
                now == null ? end.file() : now.file(),
                baseline.ends(end.id()),
                now == null ? Fingerprint.ABSENT : now.fingerprint(),
                List.of(),
                List.of(),
                List.of(),
                now == null ? Unit.Text.NONE : now.stored());
    }
}
