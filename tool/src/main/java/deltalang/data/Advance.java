package deltalang.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes one type through one record: finds the version that it arrives at, and lays the edges that lead there. */
final class Advance {
    private final Ancestry ancestry;
    private final TypeScope scope;
    private final String file;
    private final Moment moment;
    private final String name;
    private final Map<String, Integer> generations = new HashMap<>();

    Advance(Ancestry ancestry, TypeScope scope, String file, Moment moment) {
        this.ancestry = ancestry;
        this.scope = scope;
        this.file = file;
        this.moment = moment;
        this.name = scope.id().name();
    }

    /** For a type that comes from nowhere. */
    State start(boolean sound) {
        List<Slot> slots = scope.slots();
        return state(fresh(name, slots), slots, null, sound);
    }

    /** The statements were written against the last of the {@code parents}; there are several where branches join. */
    State from(List<State> parents, List<Said> statements) {
        State last = parents.getLast();
        parents.forEach(parent -> parent.generations().forEach((shape, n) -> generations.merge(shape, n, Math::max)));
        Rework rework = new Rework(last, statements, scope, moment);
        List<Slot> stated = rework.result();
        State undone = last.earlier();
        if (parents.size() == 1 && undone != null && isReturn(last, undone, stated, statements)) {
            link(last, undone.version(), inverse(last, undone, stated), true);
            return state(undone.version(), withOrigins(stated, undone.slots()), last, last.sound());
        }
        List<Slot> slots = joined(last, parents, stated);
        List<State> sources = new ArrayList<>(parents);
        State previous = last;
        for (Rework.Stop stop : rework.stops()) {
            if (!isSame(previous, stop.name(), stop.slots())) {
                previous = state(fresh(stop.name(), stop.slots()), stop.slots(), previous, last.sound());
                previous.version().isPassing = previous.version().edges.isEmpty();
                sources.add(previous);
            }
        }
        Optional<State> same = sources.reversed().stream()
                .filter(source -> isSame(source, name, slots))
                .findFirst();
        Version version = same.isPresent() ? same.get().version() : fresh(name, slots);
        version.slots = slots;
        version.isPassing = false;
        for (State source : sources) {
            boolean isBranch = parents.contains(source) && !source.equals(last);
            link(source, version, isBranch ? joined(source, parents, stated) : slots, source.equals(last));
        }
        return state(version, slots, version.equals(last.version()) ? last.earlier() : last, last.sound());
    }

    /** For a branch that no record joined by this type's name, as when another branch renamed the type. */
    static void rejoin(State end, State today, Moment moment) {
        List<Slot> slots = joined(end, List.of(end, today), today.slots());
        end.version().edges.add(new Edge(end.ancestry(), end.slots(), today.version(), slots, moment, false));
    }

    private void link(State source, Version version, List<Slot> slots, boolean isStated) {
        if (!source.version().equals(version)) {
            source.version().edges.add(new Edge(ancestry, source.slots(), version, slots, moment, isStated));
        }
    }

    private Version fresh(String typeName, List<Slot> slots) {
        String shape = Version.shape(ancestry.keyword, typeName, slots);
        return ancestry.version(shape, generations.merge(shape, 0, (last, _) -> last + 1), typeName, slots);
    }

    private State state(Version version, List<Slot> slots, @Nullable State earlier, boolean sound) {
        String place = scope.id().withName(version.name).qualifiedName();
        version.places.remove(place);
        version.places.add(place);
        return new State(
                ancestry, scope.id(), file, scope.declared(), version, slots, Map.copyOf(generations), earlier, sound);
    }

    private boolean isSame(State state, String typeName, List<Slot> slots) {
        return state.shape().equals(Version.shape(ancestry.keyword, typeName, slots))
                && slots.stream()
                        .allMatch(slot -> Slot.named(state.slots(), slot.name())
                                .filter(old ->
                                        old.origin().equals(slot.origin()) && Fit.isSame(old.type(), slot.type()))
                                .isPresent());
    }

    /**
     * Whether the last change is taken back, so that data from before it is right as it is. A shape that returns in any
     * other way may mean something else, and old data takes the long way round.
     */
    private boolean isReturn(State last, State undone, List<Slot> stated, List<Said> statements) {
        if (!undone.shape().equals(Version.shape(ancestry.keyword, name, stated))
                || !isSame(undone, name, withOrigins(stated, undone.slots()))) {
            return false;
        }
        if (statements.stream().anyMatch(Said::reverts)) {
            return true;
        }
        return !isSame(last, name, stated)
                && statements.stream().noneMatch(Said::hasExpression)
                && stated.stream().allMatch(slot -> {
                    Origin old = Slot.named(undone.slots(), slot.name())
                            .orElseThrow()
                            .origin();
                    return Slot.from(last.slots(), slot.origin()).isEmpty()
                            || slot.origin().continues(old);
                });
    }

    /** The undone change knows which slot is which better than the statements that were inferred for the revert. */
    private List<Slot> inverse(State last, State undone, List<Slot> stated) {
        List<Slot> slots = new ArrayList<>();
        for (Slot slot : stated) {
            Origin old = Slot.named(undone.slots(), slot.name()).orElseThrow().origin();
            boolean isSaid = slot.origin().expression != null
                    && Slot.from(last.slots(), slot.origin()).isEmpty();
            Optional<Slot> kept = last.slots().stream()
                    .filter(each -> each.origin().continues(old))
                    .findFirst();
            if (isSaid || kept.isEmpty()) {
                slots.add(slot);
            } else {
                // No one can tell the way back through a conversion.
                slots.add(slot.withOrigin(
                        kept.get().origin().equals(old)
                                ? old
                                : new Origin(null, kept.get().origin())));
            }
        }
        return slots;
    }

    private static List<Slot> withOrigins(List<Slot> declared, List<Slot> origins) {
        return declared.stream()
                .map(slot -> slot.withOrigin(
                        Slot.named(origins, slot.name()).orElseThrow().origin()))
                .toList();
    }

    /** The slots as one branch reaches them: where any branch has made a slot already, it is made in that way. */
    private static List<Slot> joined(State branch, List<State> all, List<Slot> stated) {
        if (all.size() == 1) {
            return stated;
        }
        List<Slot> known = all.stream().flatMap(state -> state.slots().stream()).toList();
        List<Slot> slots = new ArrayList<>();
        for (Slot slot : stated) {
            List<Slot> alike = known.stream()
                    .filter(other -> other.type().shape().equals(slot.type().shape()))
                    .filter(other -> other.name().equals(slot.name())
                            || other.origin().first().equals(slot.origin().first()))
                    .toList();
            boolean isSaid = slot.origin().expression != null
                    && Slot.from(known, slot.origin()).isEmpty();
            Optional<Slot> chosen = alike.stream()
                    .filter(other -> !isSaid
                            || (!branch.equals(all.getLast()) && branch.slots().contains(other)))
                    .max(Comparator.<Slot, Boolean>comparing(other -> !isElsewhere(other, slot, known, stated))
                            .thenComparing(other -> alike.stream()
                                    .filter(rival -> other.origin().continues(rival.origin()))
                                    .map(Slot::origin)
                                    .distinct()
                                    .count())
                            .thenComparing(other -> branch.slots().contains(other)));
            slots.add(chosen.map(other -> slot.withOrigin(other.origin())).orElse(slot));
        }
        return slots;
    }

    /** Whether some branch has moved this value to another name that is still there. */
    private static boolean isElsewhere(Slot candidate, Slot wanted, List<Slot> known, List<Slot> stated) {
        return known.stream()
                .anyMatch(other -> other.origin().continues(candidate.origin())
                        && !other.name().equals(wanted.name())
                        && Slot.named(stated, other.name()).isPresent());
    }
}
