package deltalang.history;

import deltalang.units.Fingerprint;
import deltalang.units.Kind;
import deltalang.units.Snapshot;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The code as the history knows it. Each unit's chain of fingerprints is followed by itself, so a unit that branches
 * changed differently has several ends, and the code may match any of them.
 */
public final class Baseline {
    /** The end of a chain. One that a record reached from a version that nobody recorded is not {@code sound}. */
    private record End(Unit unit, boolean sound) {
        boolean isPresent() {
            return !unit.fingerprint().equals(Fingerprint.ABSENT);
        }
    }

    private static final class Chain {
        final List<End> ends = new ArrayList<>(1);

        /** The fingerprints of the sound ends that later records have left behind. */
        @Nullable
        Set<String> passed;
    }

    private final Map<UnitId, Chain> chains = new LinkedHashMap<>();

    public Baseline(History history) {
        for (ChangeRecord record : history.records()) {
            // A record may swap two names, so every unit leaves its old place before any arrives.
            List<End> arrivals = new ArrayList<>(record.entries().size());
            for (Entry entry : record.entries()) {
                arrivals.add(leave(entry));
            }
            for (int i = 0; i < arrivals.size(); i++) {
                Entry entry = record.entries().get(i);
                if (!entry.was().equals(entry.id())) {
                    arrive(
                            new End(new Unit(entry.was(), entry.file(), 0, Fingerprint.ABSENT, Unit.Text.NONE), true),
                            false);
                }
            }
            for (int i = 0; i < arrivals.size(); i++) {
                Entry entry = record.entries().get(i);
                arrive(
                        arrivals.get(i),
                        !entry.was().equals(entry.id()) || entry.before().contains(Fingerprint.ABSENT));
            }
        }
    }

    private End leave(Entry entry) {
        Chain chain = chains.get(entry.was());
        boolean sound = entry.before().contains(Fingerprint.ABSENT);
        Unit.Text text = entry.text();
        if (chain != null) {
            for (End end : chain.ends) {
                if (!entry.storesText() && end.unit().fingerprint().equals(entry.after())) {
                    text = end.unit().stored();
                }
            }
            Set<String> passed = chain.passed == null ? new HashSet<>() : chain.passed;
            chain.passed = passed;
            chain.ends.removeIf(end -> {
                boolean left = entry.before().contains(end.unit().fingerprint());
                if (left && end.sound()) {
                    passed.add(end.unit().fingerprint());
                }
                return left;
            });
            sound |= entry.before().stream().anyMatch(passed::contains);
        }
        return new End(new Unit(entry.id(), entry.file(), 0, entry.after(), text), sound);
    }

    private void arrive(End end, boolean fillsVacancy) {
        Chain chain = chains.computeIfAbsent(end.unit().id(), _ -> new Chain());
        if (!chain.ends.isEmpty()) {
            String fingerprint = end.unit().fingerprint();
            boolean known = chain.ends.stream()
                    .anyMatch(
                            other -> other.sound() && other.unit().fingerprint().equals(fingerprint));
            if (known && !end.sound()) {
                return;
            }
            chain.ends.removeIf(
                    other -> other.unit().fingerprint().equals(fingerprint) || (fillsVacancy && !other.isPresent()));
        }
        chain.ends.add(end);
    }

    /** With the latest sound end of each chain. */
    public Snapshot latest() {
        return against(Snapshot.EMPTY, false);
    }

    /** With, for each unit, the end that the code matches if there is one. */
    public Snapshot against(Snapshot code) {
        return against(code, true);
    }

    private Snapshot against(Snapshot code, boolean matching) {
        List<Unit> units = new ArrayList<>(chains.size());
        chains.forEach((id, chain) -> {
            Unit chosen = null;
            if (chain.ends.size() == 1 && chain.ends.getFirst().sound()) {
                chosen = chain.ends.getFirst().unit();
            } else if (!chain.ends.isEmpty()) {
                chosen = choose(chain, code.get(id), matching);
            }
            if (chosen != null && !chosen.fingerprint().equals(Fingerprint.ABSENT)) {
                units.add(chosen);
            }
        });
        return Snapshot.of(units);
    }

    private static @Nullable Unit choose(Chain chain, @Nullable Unit now, boolean matching) {
        String wanted = now == null ? Fingerprint.ABSENT : now.fingerprint();
        List<End> sound = chain.ends.stream().filter(End::sound).toList();
        for (End end : sound) {
            if (matching && end.unit().fingerprint().equals(wanted)) {
                return end.unit();
            }
        }
        List<Unit> present =
                sound.stream().filter(End::isPresent).map(End::unit).toList();
        if (now != null && now.kind() == Kind.HEAD && present.size() > 1 && isMergeOf(now, present)) {
            return now;
        }
        return present.isEmpty() ? null : present.getLast();
    }

    /** Two branches that each add an import give a head that neither recorded, and that nobody chose. */
    private static boolean isMergeOf(Unit head, List<Unit> branches) {
        Set<String> known = new HashSet<>();
        branches.forEach(branch ->
                String.valueOf(branch.text()).lines().map(String::strip).forEach(known::add));
        return String.valueOf(head.text()).lines().map(String::strip).allMatch(known::contains);
    }

    /** The fingerprints that a new record leaves behind when it speaks of this unit. */
    public List<String> ends(UnitId id) {
        Chain chain = chains.get(id);
        List<End> ends = chain == null ? List.of() : chain.ends;
        // With no sound end the unit counts as new, and its chain starts again.
        Stream<String> start = ends.stream().anyMatch(End::sound) ? Stream.empty() : Stream.of(Fingerprint.ABSENT);
        return Stream.concat(ends.stream().map(end -> end.unit().fingerprint()), start)
                .distinct()
                .toList();
    }

    /** The units whose chains have several ends, or a gap. The next record settles them. */
    public List<Unit> unsettled() {
        return chains.values().stream()
                .filter(chain -> chain.ends.size() > 1 || chain.ends.stream().anyMatch(end -> !end.sound()))
                .map(chain -> chain.ends.getLast().unit())
                .toList();
    }
}
