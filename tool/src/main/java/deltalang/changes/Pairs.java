package deltalang.changes;

import deltalang.units.Kind;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which old unit is which new one. It holds only the units that differ, and those that others bring into question. */
final class Pairs {
    private static final Pattern SIMPLE_NAME = Pattern.compile("[\\p{javaJavaIdentifierPart}]+");

    final Versions versions;

    /** The units that differ and have no partner yet. */
    final Map<UnitId, Shape> olds = new LinkedHashMap<>();

    final Map<UnitId, Shape> news = new LinkedHashMap<>();

    /** Old name to new, of packages and of types by their simple names. A type that only moved keeps its own. */
    final Map<String, String> packages = new LinkedHashMap<>();

    final Map<String, String> typeNames = new HashMap<>();

    private final Map<String, UnitId> types = new HashMap<>();
    private final List<Pair> all = new ArrayList<>();
    private final Map<UnitId, Pair> byOld = new HashMap<>();
    private final Map<UnitId, Pair> byNew = new HashMap<>();

    private final Map<Pair, List<Pair>> members = new HashMap<>();

    Pairs(Versions versions) {
        this.versions = versions;
        for (Unit unit : versions.before.snapshot.units()) {
            if (differs(unit, versions.after.snapshot.get(unit.id()))) {
                olds.put(unit.id(), versions.before.shape(unit));
            }
        }
        for (Unit unit : versions.after.snapshot.units()) {
            if (olds.containsKey(unit.id()) || !versions.before.snapshot.has(unit.id())) {
                news.put(unit.id(), versions.after.shape(unit));
            }
        }
    }

    private static boolean differs(Unit one, @Nullable Unit other) {
        return other == null
                || !one.fingerprint().equals(other.fingerprint())
                || !one.file().equals(other.file());
    }

    Pair add(@Nullable Shape before, @Nullable Shape after) {
        Pair pair = new Pair(before, after);
        all.add(pair);
        if (before != null) {
            olds.remove(before.id);
            byOld.put(before.id, pair);
        }
        if (after != null) {
            news.remove(after.id);
            byNew.put(after.id, pair);
        }
        if (before != null && after != null && pair.kind() == Kind.TYPE && !before.id.equals(after.id)) {
            types.put(before.id.qualifiedName(), after.id);
            typeNames.put(before.id.name(), after.id.name());
        }
        return pair;
    }

    /** The pair of a unit that is in the new version, made now if the unit is as it was. */
    Pair including(Shape now) {
        Pair known = byNew.get(now.id);
        return known != null ? known : add(versions.before.find(now.id), now);
    }

    /** Whatever still has no partner was removed or added. */
    void finish() {
        List.copyOf(olds.values()).forEach(old -> add(old, null));
        List.copyOf(news.values()).forEach(now -> add(null, now));
    }

    Collection<Pair> all() {
        return all;
    }

    @Nullable
    Pair ofOld(UnitId id) {
        return byOld.get(id);
    }

    @Nullable
    Pair ofNew(UnitId id) {
        return byNew.get(id);
    }

    /** The pair of the type that a unit is in: in the new version if the unit is there, else in the old. */
    @Nullable
    Pair ownerOf(Pair member) {
        Versions.Side side = member.isRemoved() ? versions.before : versions.after;
        Unit owner = side.snapshot.ownerOf(member.latest());
        return owner == null ? null : (member.isRemoved() ? byOld : byNew).get(owner.id());
    }

    /** A unit that was added or removed, and all that came or went inside it. */
    List<Pair> withMembers(Pair pair) {
        if (members.isEmpty()) {
            for (Pair member : all) {
                Pair owner = member.isKept() || member.kind() == Kind.ORDER ? null : ownerOf(member);
                if (owner != null && !owner.isKept()) {
                    members.computeIfAbsent(owner, _ -> new ArrayList<>()).add(member);
                }
            }
            members.putIfAbsent(pair, List.of());
        }
        List<Pair> found = new ArrayList<>(List.of(pair));
        for (int i = 0; i < found.size(); i++) {
            found.addAll(members.getOrDefault(found.get(i), List.of()));
        }
        return found;
    }

    /** The id that an old unit would have if nothing had happened but to the types and the package around it. */
    UnitId expected(UnitId old) {
        if (old.isPath() || (types.isEmpty() && packages.isEmpty())) {
            return old;
        }
        UnitId owner = old.owner().isEmpty() ? null : types.get(old.container());
        UnitId placed = owner != null
                ? old.movedTo(owner.packageName(), owner.path())
                : old.movedTo(packages.getOrDefault(old.packageName(), old.packageName()), old.owner());
        return placed.withParameters(SIMPLE_NAME
                .matcher(old.parameters())
                .replaceAll(name -> Matcher.quoteReplacement(typeNames.getOrDefault(name.group(), name.group()))));
    }

    /** Whether it went elsewhere by itself, rather than with its type or package. */
    boolean isMoved(Pair pair) {
        return pair.isKept()
                && pair.kind().isDeclaration()
                && !expected(pair.old().id).container().equals(pair.now().id.container());
    }
}
