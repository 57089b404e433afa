package deltalang.data;

import deltalang.changes.Review;
import deltalang.history.Baseline;
import deltalang.history.Entry;
import deltalang.history.History;
import deltalang.syntax.Outline;
import deltalang.syntax.UnitName;
import deltalang.units.Fingerprint;
import deltalang.units.Kind;
import deltalang.units.Names;
import deltalang.units.Snapshot;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Every shape that the records and enums of a package have had, and the ways between them, from the parse alone. */
public final class Evolution {
    /** What a unit with this fingerprint was, from this moment on. */
    private record Mark(String moment, String fingerprint, State state) {}

    private record Arrival(Entry entry, Declared declared, Ancestry ancestry, List<State> parents, boolean sound) {}

    final List<Ancestry> ancestries = new ArrayList<>();
    final Snapshot code;
    final Moment pending;
    private final Map<UnitId, List<Mark>> marks = new HashMap<>();
    private final Map<String, Ancestry> present = new HashMap<>();
    private final Map<String, Ancestry> former = new HashMap<>();
    private final Map<String, Unit.Text> heads = new HashMap<>();
    private final Map<String, List<Outline.Import>> imports = new HashMap<>();

    /** The {@code review} holds the {@code code} against the history, and stands for the record that is to come. */
    public Evolution(History history, Review review, Snapshot code) {
        this.code = code;
        this.pending = Moment.pending(history, review, code);
        history.records().forEach(record -> pass(Moment.of(history, record)));
        ancestries.forEach(ancestry -> ancestry.recorded = ancestry.latest);
        pass(pending);
        settle();
    }

    private void pass(Moment moment) {
        List<Arrival> arrivals = new ArrayList<>();
        List<Entry> types = new ArrayList<>();
        List<Mark> ended = new ArrayList<>();
        for (Entry entry : moment.entries()) {
            if (entry.id().kind() == Kind.TYPE && entry.after().equals(Fingerprint.ABSENT)) {
                ended.addAll(marksBefore(entry));
            }
        }
        for (Entry entry : moment.entries()) {
            if (entry.id().kind() == Kind.HEAD) {
                Unit.Text old = heads.getOrDefault(entry.was().name(), Unit.Text.NONE);
                heads.put(entry.id().name(), entry.storesText() ? entry.text() : old);
                imports.remove(entry.id().name());
            } else if (entry.id().kind() == Kind.TYPE) {
                types.add(entry);
                arrival(entry, ended).ifPresent(arrivals::add);
            }
        }
        // A record may swap two names, so every type leaves its old one before any arrives.
        for (Entry entry : types) {
            Ancestry left = present.remove(entry.was().qualifiedName());
            if (left != null) {
                former.put(entry.was().qualifiedName(), left);
                boolean stays = present.containsValue(left)
                        || arrivals.stream()
                                .anyMatch(arrival -> arrival.ancestry().equals(left));
                left.latest = stays ? left.latest : null;
            }
        }
        arrivals.forEach(arrival -> present.put(arrival.entry().id().qualifiedName(), arrival.ancestry()));
        // Records find types through their supertypes, and types that hold each other must all be there.
        arrivals.stream().filter(arrival -> !arrival.ancestry().isData()).forEach(arrival -> arrive(arrival, moment));
        arrivals.stream().filter(arrival -> arrival.ancestry().isData()).forEach(arrival -> arrive(arrival, moment));
        rebind(arrivals, moment);
    }

    private List<Mark> marksBefore(Entry entry) {
        List<Mark> known = marks.getOrDefault(entry.was(), List.of());
        return entry.before().stream()
                .flatMap(fingerprint -> last(known, fingerprint, _ -> true).stream())
                .toList();
    }

    /** A branch that knew the type by another name is among those that the record has {@code ended}. */
    private Optional<Arrival> arrival(Entry entry, List<Mark> ended) {
        if (entry.after().equals(Fingerprint.ABSENT)) {
            return Optional.empty();
        }
        List<Mark> known = marks.getOrDefault(entry.was(), List.of());
        List<Mark> found = new ArrayList<>(marksBefore(entry));
        // The statements speak of the end that the code matches, or else of the last sound one.
        found.sort(Comparator.<Mark, Boolean>comparing(mark -> mark.state().sound())
                .thenComparing(mark -> mark.fingerprint().equals(entry.after())));
        Declared declared = declared(entry, known);
        if (declared == null) {
            return Optional.empty();
        }
        boolean isNew = entry.before().contains(Fingerprint.ABSENT);
        if (found.isEmpty() && isNew) {
            // One that was removed may come back as it was.
            last(known, entry.after(), _ -> true)
                    .filter(mark -> mark.state().ancestry().latest == null)
                    .ifPresent(found::add);
        }
        found.addAll(0, found.isEmpty() ? List.of() : ended);
        Map<Version, State> parents = new LinkedHashMap<>();
        for (Mark mark : found) {
            State state = mark.state();
            if (state.ancestry().equals(found.getLast().state().ancestry())
                    && state.ancestry().keyword.equals(declared.keyword())) {
                parents.remove(state.version());
                parents.put(state.version(), state);
            }
        }
        Ancestry ancestry = !parents.isEmpty()
                ? found.getLast().state().ancestry()
                : isNew ? null : present.get(entry.was().qualifiedName());
        boolean sound = ancestry == null || !ancestry.keyword.equals(declared.keyword());
        if (ancestry == null || sound) {
            ancestry = new Ancestry(declared.keyword());
            ancestries.add(ancestry);
        }
        return Optional.of(new Arrival(entry, declared, ancestry, List.copyOf(parents.values()), sound));
    }

    /** Null if its text was redacted, and is not today's. */
    private @Nullable Declared declared(Entry entry, List<Mark> known) {
        Optional<Mark> same = last(known, entry.after(), _ -> true);
        if (same.isPresent()) {
            return same.get().state().declared();
        }
        String text = entry.text().get();
        Unit today = code.get(entry.id());
        return Declared.of(
                text == null && today != null && today.fingerprint().equals(entry.after()) ? today.text() : text);
    }

    private void arrive(Arrival arrival, Moment moment) {
        Entry entry = arrival.entry();
        TypeScope scope = scope(entry.id(), entry.file(), arrival.declared());
        Advance advance = new Advance(arrival.ancestry(), scope, entry.file(), moment);
        State state;
        if (arrival.parents().isEmpty() || !arrival.ancestry().isData()) {
            state = advance.start(arrival.sound() || !arrival.ancestry().isData());
        } else {
            Declared before = arrival.parents().getLast().declared();
            state = advance.from(arrival.parents(), Said.about(entry, moment, before, arrival.declared()));
        }
        mark(moment, entry.after(), state);
        for (String supertype : arrival.declared().supertypes()) {
            Optional.ofNullable(scope.own(supertype)).ifPresent(arrival.ancestry().supertypes::add);
        }
    }

    /** A record whose text stays holds other data when a name in it passes to another type. */
    private void rebind(List<Arrival> arrivals, Moment moment) {
        Set<String> names = new HashSet<>();
        Set<Ancestry> done = new HashSet<>();
        for (Arrival arrival : arrivals) {
            done.add(arrival.ancestry());
            if (arrival.parents().isEmpty()
                    || !arrival.entry().was().equals(arrival.entry().id())) {
                names.add(arrival.entry().id().name());
            }
        }
        for (Ancestry ancestry : names.isEmpty() ? List.<Ancestry>of() : ancestries) {
            State state = ancestry.latest;
            if (state != null
                    && !done.contains(ancestry)
                    && state.slots().stream()
                            .flatMap(slot -> slot.type().flattened())
                            .anyMatch(type -> names.contains(type.name()))) {
                TypeScope scope = scope(state.id(), state.file(), state.declared());
                mark(
                        moment,
                        marks.getOrDefault(state.id(), List.of()).getLast().fingerprint(),
                        new Advance(ancestry, scope, state.file(), moment).from(List.of(state), List.of()));
            }
        }
    }

    private TypeScope scope(UnitId id, String file, Declared declared) {
        List<Outline.Import> own = imports.computeIfAbsent(
                file,
                _ -> TypeScope.importsOf(
                        heads.getOrDefault(file, Unit.Text.NONE).get()));
        return new TypeScope(id, declared, own, present, former);
    }

    private void mark(Moment moment, String fingerprint, State state) {
        marks.computeIfAbsent(state.id(), _ -> new ArrayList<>()).add(new Mark(moment.id(), fingerprint, state));
        state.ancestry().latest = state;
        state.ancestry().packages.add(state.id().packageName());
    }

    /** Only the code says which types there are today, and where each branch has led. */
    private void settle() {
        ancestries.forEach(ancestry -> ancestry.latest = null);
        for (Unit unit : code.units()) {
            stateOf(unit, _ -> true).ifPresent(state -> state.ancestry().latest = state);
        }
        for (List<Mark> ofOneName : marks.values()) {
            State end = ofOneName.getLast().state();
            State today = end.ancestry().latest;
            if (today != null
                    && today.sound()
                    && end.ancestry().isData()
                    && !end.version().equals(today.version())
                    && end.version().edges.isEmpty()) {
                Advance.rejoin(end, today, pending);
            }
        }
    }

    Optional<State> stateOf(Unit unit, Predicate<String> moments) {
        return last(marks.getOrDefault(unit.id(), List.of()), unit.fingerprint(), moments)
                .map(Mark::state);
    }

    private static Optional<Mark> last(List<Mark> marks, String fingerprint, Predicate<String> moments) {
        for (Mark mark : marks.reversed()) {
            if (mark.fingerprint().equals(fingerprint) && moments.test(mark.moment())) {
                return Optional.of(mark);
            }
        }
        return Optional.empty();
    }

    /** Whether a file can hold values of this type: it is a record, or a sealed interface. */
    public boolean isStorable(UnitId type) {
        return today(type)
                .filter(state -> state.declared().isRecord() || state.declared().sealed())
                .isPresent();
    }

    /** Whether today's shape of this type, or of one that it holds, is in no record yet. */
    public boolean isUnrecorded(UnitId type) {
        List<State> all = new ArrayList<>();
        ancestries.forEach(ancestry -> Optional.ofNullable(ancestry.latest).ifPresent(all::add));
        return StoredTypes.heldBy(Set.of(today(type).orElseThrow().ancestry()), all).stream()
                .anyMatch(held -> held.isData()
                        && held.recorded != null
                        && held.latest != null
                        && !held.recorded.version().equals(held.latest.version()));
    }

    /** Refuses a name that no type has today, or that several have. */
    public UnitId type(UnitName name) {
        return new Names(
                        code.ids().stream().filter(id -> id.kind() == Kind.TYPE).toList())
                .resolve(name, null);
    }

    private Optional<State> today(UnitId type) {
        return Optional.ofNullable(code.get(type)).flatMap(unit -> stateOf(unit, _ -> true));
    }

    /** The stamp that stands for all the shapes at a point. Empty if today's {@code type} was not there. */
    public Optional<String> stampAt(History point, UnitId type) {
        Predicate<String> known = Moment.recordsOf(point);
        List<State> all = new Baseline(point)
                .latest().units().stream()
                        .flatMap(unit -> stateOf(unit, known).stream())
                        .toList();
        Ancestry wanted = today(type).orElseThrow().ancestry();
        if (all.stream().noneMatch(state -> state.ancestry().equals(wanted))) {
            return Optional.empty();
        }
        Set<Ancestry> held = StoredTypes.heldBy(Set.of(wanted), all);
        StringBuilder stamp = new StringBuilder("1 -");
        for (State state : all) {
            if (state.ancestry().isData() && held.contains(state.ancestry())) {
                stamp.append(
                        " " + state.version().fingerprint + "@" + state.id().qualifiedName());
            }
        }
        return Optional.of(stamp.toString());
    }
}
