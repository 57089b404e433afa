package deltalang.changes;

import deltalang.changes.Expansion.Helper;
import deltalang.syntax.Claim;
import deltalang.syntax.Detail;
import deltalang.units.Kind;
import deltalang.units.ParameterTypes;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Which statement accounts for which side of each unit's change. */
final class Ledger {
    enum Facet {
        /** That it came or went. */
        EXISTENCE,
        NAME,
        PLACE,
        SIGNATURE,
        /** Any edit at all that the other facets leave. */
        BODY,
        DEPRECATION
    }

    final List<Change> changes = new ArrayList<>();

    /** New functions whose code came out of their callers, and functions whose calls were written out. */
    final List<Helper> extracted = new ArrayList<>();

    final List<Helper> inlined = new ArrayList<>();

    /** The result of each merge, with the names of its parts. */
    final Map<Pair, Set<String>> merges = new LinkedHashMap<>();

    /** The statement that renamed each package, by its old name. */
    final Map<String, Change> packages = new HashMap<>();

    private final Map<Pair, Map<Facet, Change>> accounts = new HashMap<>();
    private final Map<Pair, List<Detail>> details = new HashMap<>();

    private final Pairs pairs;

    Ledger(Pairs pairs) {
        this.pairs = pairs;
    }

    /** Enters a unit that was added or removed, and with a type all that is in it. */
    void cameOrWent(Change change, Pair pair) {
        pairs.withMembers(pair).forEach(each -> cover(change, each, Facet.EXISTENCE));
    }

    void boxes(Change change, List<Detail> stated) {
        for (Detail detail : stated) {
            if (detail instanceof Detail.Boxed boxed) {
                newType(change, boxed.recordName());
            } else if (detail instanceof Detail.ResultBoxed boxed) {
                newType(change, boxed.recordName());
            }
        }
    }

    /** A record that exists only for the sake of a statement is part of its wake. */
    private void newType(Change change, String simpleName) {
        for (UnitId id : pairs.versions.after.names().named(simpleName)) {
            Pair type = pairs.ofNew(id);
            if (type != null && type.isAdded() && type.kind() == Kind.TYPE) {
                pairs.withMembers(type).forEach(each -> follow(change, each, Facet.EXISTENCE));
            }
        }
    }

    void extraction(Change change, Pair helper, Pair from) {
        cover(change, helper, Facet.EXISTENCE);
        cover(change, from);
        change.origins.add(from);
        extracted.add(Helper.of(helper, helper.now()));
        if (change.given() != null) {
            newType(change, ParameterTypes.erased(helper.now().signature().result()));
        }
    }

    void inlining(Change change, Pair helper) {
        cover(change, helper, Facet.EXISTENCE);
        inlined.add(Helper.of(helper, helper.old()));
    }

    void merge(Change change, Pair result, List<Pair> parts) {
        cover(change, result, Facet.values());
        parts.forEach(part -> cover(change, part, Facet.EXISTENCE));
        change.origins.addAll(parts);
        merges.put(result, parts.stream().map(part -> part.old().id.name()).collect(Collectors.toSet()));
    }

    Change open(Claim claim, @Nullable Given given) {
        changes.add(new Change(claim, given));
        return changes.getLast();
    }

    /** Makes the unit a subject of the statement. */
    void cover(Change change, Pair pair, Facet... facets) {
        change.wake.remove(pair);
        change.subjects.add(pair);
        enter(change, pair, facets);
    }

    /** Puts the unit in the wake of the statement. */
    void follow(Change change, Pair pair, Facet... facets) {
        if (!change.subjects.contains(pair)) {
            change.wake.add(pair);
        }
        enter(change, pair, facets);
    }

    private void enter(Change change, Pair pair, Facet... facets) {
        Map<Facet, Change> account = accounts.computeIfAbsent(pair, _ -> new EnumMap<>(Facet.class));
        for (Facet facet : facets) {
            account.putIfAbsent(facet, change);
        }
    }

    /** Whether any statement has the unit as its subject or in its wake. */
    boolean mentions(Pair pair) {
        return accounts.containsKey(pair);
    }

    @Nullable
    Change accountFor(Pair pair, Facet facet) {
        return accounts.getOrDefault(pair, Map.of()).get(facet);
    }

    boolean covers(Pair pair, Facet facet) {
        return accountFor(pair, facet) != null;
    }

    /** The statements that edits forced by these units go back to. */
    Set<Change> behind(Collection<Pair> causes) {
        Set<Change> found = new LinkedHashSet<>();
        for (Pair cause : causes) {
            Map<Facet, Change> account = accounts.getOrDefault(cause, Map.of());
            account.forEach((facet, change) -> {
                if (facet != Facet.BODY || account.size() == 1) {
                    found.add(change);
                }
            });
        }
        return found;
    }

    void state(Pair pair, List<Detail> stated) {
        details.computeIfAbsent(pair, _ -> new ArrayList<>()).addAll(stated);
    }

    List<Detail> stated(Pair pair) {
        return details.getOrDefault(pair, List.of());
    }
}
