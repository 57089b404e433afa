package deltalang.history;

import deltalang.problem.Problem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;

/** The records of a package, oldest first: each after its parents, and otherwise in the order of time. */
public final class History {
    public static final History EMPTY = new History(List.of());

    private static final int SHORTEST_POINT = 4;

    private final List<ChangeRecord> records;

    private History(List<ChangeRecord> records) {
        this.records = records;
    }

    /** A parent may be missing, as after a cherry-pick. Two copies of one record count once. */
    public static History of(Collection<ChangeRecord> all) {
        Map<String, ChangeRecord> byId = new LinkedHashMap<>();
        all.forEach(record -> byId.putIfAbsent(record.id(), record));
        Map<String, List<ChangeRecord>> children = new HashMap<>();
        Map<String, Integer> waiting = new HashMap<>();
        // A first record goes before a cherry-picked one, whatever the clocks said.
        PriorityQueue<ChangeRecord> ready = new PriorityQueue<>(Comparator.<ChangeRecord, Boolean>comparing(
                        record -> !record.parents().isEmpty())
                .thenComparing(ChangeRecord::time)
                .thenComparing(record -> !byId.keySet().containsAll(record.parents()))
                .thenComparing(ChangeRecord::id));
        for (ChangeRecord record : byId.values()) {
            for (String parent : record.parents()) {
                if (byId.containsKey(parent)) {
                    children.computeIfAbsent(parent, _ -> new ArrayList<>()).add(record);
                    waiting.merge(record.id(), 1, Integer::sum);
                }
            }
            if (!waiting.containsKey(record.id())) {
                ready.add(record);
            }
        }
        List<ChangeRecord> ordered = new ArrayList<>();
        while (!ready.isEmpty()) {
            ordered.add(ready.remove());
            for (ChangeRecord child : children.getOrDefault(ordered.getLast().id(), List.of())) {
                if (waiting.merge(child.id(), -1, Integer::sum) == 0) {
                    ready.add(child);
                }
            }
        }
        return new History(List.copyOf(ordered));
    }

    public List<ChangeRecord> records() {
        return records;
    }

    /** The ids of the records that none has as a parent, which the next record will have. */
    public List<String> heads() {
        Set<String> parents = new HashSet<>();
        records.forEach(record -> parents.addAll(record.parents()));
        return records.stream()
                .map(ChangeRecord::id)
                .filter(id -> !parents.contains(id))
                .toList();
    }

    /** The record that the start of an id, or a file's name, means. */
    public Optional<ChangeRecord> find(String point) {
        List<ChangeRecord> found = records.stream()
                .filter(record ->
                        (point.length() >= SHORTEST_POINT && record.id().startsWith(point))
                                || ("/" + point).endsWith("/" + record.fileName()))
                .toList();
        if (found.size() > 1) {
            throw Problem.error(HistoryCode.AMBIGUOUS_POINT, point).refusal();
        }
        return found.stream().findFirst();
    }

    public ChangeRecord require(String point) {
        return find(point)
                .orElseThrow(
                        () -> Problem.error(HistoryCode.UNKNOWN_POINT, point).refusal());
    }

    /** The history as the record's author had it, the record included. Where that is lost, all that came before. */
    public History upTo(ChangeRecord last) {
        Map<String, ChangeRecord> byId = new HashMap<>();
        records.forEach(record -> byId.put(record.id(), record));
        Set<String> ancestors = new HashSet<>(Set.of(last.id()));
        for (Deque<String> open = new ArrayDeque<>(ancestors); !open.isEmpty(); ) {
            ChangeRecord record = byId.get(open.pop());
            if (record == null) {
                return new History(records.subList(
                        0, records.stream().map(ChangeRecord::id).toList().indexOf(last.id()) + 1));
            }
            record.parents().stream().filter(ancestors::add).forEach(open::push);
        }
        return new History(records.stream()
                .filter(record -> ancestors.contains(record.id()))
                .toList());
    }

    /** The history as it was when these were its latest records. One that it does not have adds nothing. */
    public History upTo(Collection<String> ids) {
        Set<String> wanted = Set.copyOf(ids);
        Set<String> within = new HashSet<>();
        for (ChangeRecord record : records.reversed()) {
            if (wanted.contains(record.id()) && !within.contains(record.id())) {
                upTo(record).records.forEach(earlier -> within.add(earlier.id()));
            }
        }
        return new History(
                records.stream().filter(record -> within.contains(record.id())).toList());
    }

    /** The records that an earlier history lacks, oldest first. */
    public List<ChangeRecord> without(History earlier) {
        Set<String> known = new HashSet<>();
        earlier.records.forEach(record -> known.add(record.id()));
        return records.stream().filter(record -> !known.contains(record.id())).toList();
    }

    public boolean hasAll(Collection<String> ids) {
        return records.stream().map(ChangeRecord::id).filter(ids::contains).count()
                == Set.copyOf(ids).size();
    }

    /** As {@link #upTo}, without the record itself. */
    public History before(ChangeRecord record) {
        List<ChangeRecord> all = upTo(record).records;
        return new History(all.subList(0, all.size() - 1));
    }
}
