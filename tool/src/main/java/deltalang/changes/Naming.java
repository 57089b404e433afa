package deltalang.changes;

import deltalang.problem.Problem;
import deltalang.syntax.UnitName;
import deltalang.units.Names;
import deltalang.units.UnitId;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Names across two versions: a unit answers to its old name, its new one, and the mixtures of the two. */
final class Naming {
    private final Pairs pairs;
    private final Map<UnitId, Pair> mixtures = new HashMap<>();
    private final Supplier<Names> names;

    Naming(Pairs pairs) {
        this.pairs = pairs;
        this.names = Versions.once(() -> {
            Set<UnitId> ids = new LinkedHashSet<>(pairs.versions.after.snapshot.ids());
            for (Pair pair : pairs.all()) {
                if (!pair.isAdded() && !pair.old().id.equals(pair.id())) {
                    UnitId old = pair.old().id;
                    UnitId expected = pairs.expected(old);
                    UnitId moved =
                            old.movedTo(pair.id().packageName(), pair.id().owner());
                    List.of(expected, moved, expected.withName(pair.id().name()))
                            .forEach(id -> mixtures.put(id, pair));
                }
                ids.add(pair.isAdded() ? pair.id() : pair.old().id);
            }
            ids.addAll(mixtures.keySet());
            return new Names(ids);
        });
    }

    /**
     * The unit that a name means, which need not have changed. Among several, those that the statement {@code fits}
     * are preferred only if the others were added or removed.
     */
    Pair resolve(UnitName name, Predicate<Pair> fits) {
        List<UnitId> ids = names.get().matching(name);
        Set<Pair> found = new LinkedHashSet<>();
        ids.forEach(id -> found.addAll(pairsOf(id)));
        List<Pair> fitting = found.stream().filter(fits).toList();
        if (found.isEmpty()) {
            throw names.get().unknown(name).refusal();
        }
        if (fitting.size() > 1 && ids.size() > 1) {
            throw ambiguous(name, fitting).refusal();
        }
        return fitting.isEmpty() ? found.iterator().next() : fitting.getFirst();
    }

    boolean knows(UnitName name) {
        return !names.get().matching(name).isEmpty();
    }

    private Problem ambiguous(UnitName name, List<Pair> candidates) {
        return names.get().ambiguous(name, candidates.stream().map(Pair::id).toList());
    }

    /** The id's old bearer comes before its new one. */
    private List<Pair> pairsOf(UnitId id) {
        Set<Pair> found = new LinkedHashSet<>();
        Pair old = pairs.ofOld(id);
        Shape now = pairs.versions.after.find(id);
        if (old != null) {
            found.add(old);
        }
        if (now != null) {
            found.add(pairs.including(now));
        }
        Pair mixed = mixtures.get(id);
        if (found.isEmpty() && mixed != null) {
            found.add(mixed);
        }
        return List.copyOf(found);
    }

    UnitName before(Pair pair) {
        return shortest(pair.old().id, pair);
    }

    UnitName after(Pair pair) {
        return shortest(pair.id(), pair);
    }

    /** By its new name and its old parameters, which is how a statement about its signature knows it. */
    UnitName between(Pair pair) {
        boolean inPlace = !pair.isRenamed()
                && !pairs.isMoved(pair)
                && pair.old().id.file().equals(pair.id().file());
        return shortest(inPlace ? pairs.expected(pair.old().id) : pair.id(), pair);
    }

    /** A new function by its bare name, where no other new unit has that. */
    UnitName fresh(Pair pair) {
        long namesakes = names.get().named(pair.id().name()).stream()
                .map(pairs::ofNew)
                .filter(other -> other != null && other.isAdded())
                .count();
        UnitName bare = new UnitName.Dotted(List.of(pair.id().name()), null, null);
        return namesakes == 1 && names.get().matching(bare).contains(pair.id()) ? bare : after(pair);
    }

    /** The type or package that a unit is in now. */
    String destination(Pair pair) {
        UnitId id = pair.id();
        return id.owner().isEmpty()
                ? id.packageName()
                : shortest(id.ownerId().withFile(""), pairs.ownerOf(pair)).toString();
    }

    private UnitName shortest(UnitId id, @Nullable Pair pair) {
        return names.get()
                .shortest(
                        id,
                        other -> pair != null
                                && (pair.equals(pairs.ofOld(other))
                                        || pair.equals(pairs.ofNew(other))
                                        || isOnlyMixture(other, pair)));
    }

    private boolean isOnlyMixture(UnitId id, Pair pair) {
        return pair.equals(mixtures.get(id))
                && !pairs.versions.before.snapshot.has(id)
                && !pairs.versions.after.snapshot.has(id);
    }
}
