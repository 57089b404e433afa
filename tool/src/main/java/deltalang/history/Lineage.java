package deltalang.history;

import deltalang.syntax.UnitName;
import deltalang.units.Names;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Follows a unit back through the history: through renames and moves, and into what it was extracted or merged from. */
public final class Lineage {
    /**
     * A record with its entries about the unit.
     *
     * @param own those of the unit itself
     * @param inherited those of the units that its code came from
     */
    public record Step(ChangeRecord record, List<Entry> own, List<Entry> inherited) {
        /** The indices of the statements that touched it, in order. */
        public List<Integer> statements() {
            Set<Integer> indices = new TreeSet<>();
            for (List<Entry> entries : List.of(own, inherited)) {
                entries.forEach(entry -> indices.addAll(entry.subjectOf()));
                entries.forEach(entry -> indices.addAll(entry.wakeOf()));
            }
            return List.copyOf(indices);
        }

        /** Whether the statement only had the unit in its wake. */
        public boolean isWake(int statement) {
            return Stream.concat(own.stream(), inherited.stream())
                    .noneMatch(entry -> entry.subjectOf().contains(statement));
        }
    }

    private final History history;

    public Lineage(History history) {
        this.history = history;
    }

    /** The latest id of the unit that has this name or, if none has it now, that once had it. */
    public UnitId resolve(UnitName name) {
        Names current = new Names(new Baseline(history).latest().ids());
        if (!current.matching(name).isEmpty()) {
            return current.resolve(name, null);
        }
        Map<UnitId, UnitId> latest = new HashMap<>();
        for (ChangeRecord record : history.records().reversed()) {
            Map<UnitId, UnitId> earlier = new HashMap<>();
            record.entries().forEach(entry -> earlier.put(entry.was(), latest.getOrDefault(entry.id(), entry.id())));
            earlier.forEach(latest::putIfAbsent);
        }
        Names past = new Names(latest.keySet());
        Set<UnitId> found = new LinkedHashSet<>();
        past.matching(name).forEach(id -> found.add(latest.getOrDefault(id, id)));
        return found.size() == 1 ? found.iterator().next() : (found.isEmpty() ? current : past).resolve(name, null);
    }

    /** The records that speak of the unit, newest first. With {@code members}, also of what is inside it. */
    public List<Step> of(UnitId latest, boolean members) {
        Set<UnitId> own = new HashSet<>(Set.of(latest));
        Set<UnitId> sources = new HashSet<>();
        List<Step> steps = new ArrayList<>();
        for (ChangeRecord record : history.records().reversed()) {
            Predicate<Entry> isOwn = entry -> own.contains(entry.id()) || (members && isInside(entry, own));
            List<Entry> entries = record.entries().stream().filter(isOwn).toList();
            List<Entry> inherited = record.entries().stream()
                    .filter(entry -> sources.contains(entry.id()) && !isOwn.test(entry))
                    .toList();
            stepBack(own, entries, sources);
            stepBack(sources, inherited, sources);
            if (!entries.isEmpty() || !inherited.isEmpty()) {
                steps.add(new Step(record, entries, inherited));
            }
        }
        return steps;
    }

    private static void stepBack(Set<UnitId> followed, List<Entry> entries, Set<UnitId> sources) {
        List<Entry> renamed = entries.stream()
                .filter(entry -> followed.contains(entry.id()) && !entry.was().equals(entry.id()))
                .toList();
        renamed.forEach(entry -> followed.remove(entry.id()));
        renamed.forEach(entry -> followed.add(entry.was()));
        entries.forEach(entry -> sources.addAll(entry.origins()));
    }

    private static boolean isInside(Entry entry, Set<UnitId> owners) {
        return owners.stream()
                .anyMatch(owner -> owner.isPath()
                        ? entry.file().equals(owner.name())
                        : !entry.id().owner().isEmpty()
                                && (entry.id().container() + ".").startsWith(owner.qualifiedName() + "."));
    }

    /** The id that the unit had in an earlier history. */
    public UnitId idIn(History earlier, UnitId latest) {
        Set<String> known = new HashSet<>();
        earlier.records().forEach(record -> known.add(record.id()));
        UnitId id = latest;
        for (Step step : of(latest, false)) {
            if (!known.contains(step.record().id()) && !step.own().isEmpty()) {
                id = step.own().getFirst().was();
            }
        }
        return id;
    }
}
