package deltalang.upgrade;

import deltalang.api.ApiMember;
import deltalang.api.ApiMethod;
import deltalang.api.ApiType;
import deltalang.api.Flag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/**
 * Finds the types that have plainly moved between two versions. One is gone, a new one of its simple name and kind has
 * come, and either it has most of the same members or most of the package went the same way.
 */
final class PlainMoves {
    private static final int FEWEST_NEIGHBOURS = 3;

    private final Shelf old;
    private final Shelf fresh;
    private final Map<String, List<String>> candidates = new TreeMap<>();
    private final Map<List<String>, Integer> votes = new HashMap<>();
    private final Map<String, Integer> leavers = new HashMap<>();

    private PlainMoves(Shelf old, Shelf fresh) {
        this.old = old;
        this.fresh = fresh;
        Map<String, List<String>> come = fresh.names().stream()
                .filter(name -> !old.has(name) && !name.contains("$"))
                .collect(Collectors.groupingBy(Shelf::simpleName));
        for (String name : old.names()) {
            if (!fresh.has(name) && !name.contains("$")) {
                leavers.merge(Shelf.packageOf(name), 1, Integer::sum);
                for (String other : come.getOrDefault(Shelf.simpleName(name), List.of())) {
                    candidates.computeIfAbsent(name, _ -> new ArrayList<>()).add(other);
                    votes.merge(way(name, other), 1, Integer::sum);
                }
            }
        }
    }

    /** New binary names by the old, nested types included. */
    static Map<String, String> between(Shelf old, Shelf fresh) {
        return new PlainMoves(old, fresh).find();
    }

    private Map<String, String> find() {
        Map<String, List<String>> claims = new TreeMap<>();
        candidates.forEach((name, others) -> best(
                        others.stream().filter(other -> isPlain(name, other)).toList(), other -> rank(name, other))
                .ifPresent(other ->
                        claims.computeIfAbsent(other, _ -> new ArrayList<>()).add(name)));

        Map<String, String> moves = new HashMap<>();
        claims.forEach((other, names) -> best(names, name -> rank(name, other)).ifPresent(name -> {
            moves.put(name, other);
            old.inside(name).forEach(nested -> moves.put(nested, other + nested.substring(name.length())));
        }));
        return moves;
    }

    /** Empty where two are level: that is no longer plain. */
    private static Optional<String> best(List<String> all, ToIntFunction<String> rank) {
        int most = all.stream().mapToInt(rank).max().orElse(0);
        List<String> first =
                all.stream().filter(each -> rank.applyAsInt(each) == most).toList();
        return first.size() == 1 ? Optional.of(first.getFirst()) : Optional.empty();
    }

    /** A package that keeps its last word comes first, then one that more neighbours went to. */
    private int rank(String name, String other) {
        boolean alike = Shelf.simpleName(Shelf.packageOf(name)).equals(Shelf.simpleName(Shelf.packageOf(other)));
        return (alike ? 1 << 20 : 0) + votes.getOrDefault(way(name, other), 0);
    }

    private boolean isPlain(String name, String other) {
        int neighbours = votes.getOrDefault(way(name, other), 0);
        if (neighbours >= FEWEST_NEIGHBOURS && neighbours * 2 > leavers.getOrDefault(Shelf.packageOf(name), 0)) {
            return true;
        }
        if (!(old.type(name) instanceof ApiType was)
                || !(fresh.type(other) instanceof ApiType is)
                || !is.is(Flag.PUBLIC)
                || was.isInterface() != is.isInterface()) {
            return false;
        }
        List<String> members = was.members().stream()
                .map(ApiMember::name)
                .filter(member -> !Set.of(ApiMethod.CONSTRUCTOR, "toString", "equals", "hashCode", "values", "valueOf")
                        .contains(member))
                .distinct()
                .toList();
        Set<String> owners = fresh.withSupertypes(other);
        long kept = members.stream()
                .filter(member -> owners.stream()
                        .anyMatch(owner -> !fresh.members(owner, member).isEmpty()))
                .count();
        return kept * 2 >= members.size();
    }

    private static List<String> way(String name, String other) {
        return List.of(Shelf.packageOf(name), Shelf.packageOf(other));
    }
}
