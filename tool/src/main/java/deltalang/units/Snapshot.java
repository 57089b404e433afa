package deltalang.units;

import deltalang.syntax.CodeFile;
import deltalang.syntax.Outline;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All the units of one version of the code. */
public final class Snapshot {
    public static final Snapshot EMPTY = of(List.of());

    private final Map<UnitId, Unit> units;

    private Snapshot(Map<UnitId, Unit> units) {
        this.units = Collections.unmodifiableMap(units);
    }

    /** Declarations that have one name, such as private functions of two files, get their file added to it. */
    public static Snapshot of(Collection<Unit> all) {
        Map<UnitId, Unit> units = LinkedHashMap.newLinkedHashMap(all.size());
        Set<UnitId> clashing = new HashSet<>();
        for (Unit unit : all) {
            if (units.put(unit.id(), unit) != null) {
                clashing.add(unit.id());
            }
        }
        if (clashing.isEmpty()) {
            return new Snapshot(units);
        }
        units.clear();
        Map<UnitId, Integer> uses = new HashMap<>();
        for (Unit unit : all) {
            UnitId id = unit.id();
            if (clashing.contains(id) && !id.isPath()) {
                int use = uses.merge(id.withFile(unit.file()), 1, Integer::sum);
                id = id.withFile(use == 1 ? unit.file() : unit.file() + "#" + use);
            }
            units.put(id, unit.withId(id));
        }
        return new Snapshot(units);
    }

    /** Of code alone, with no manifest or opaque files. Refuses a file whose statements are malformed. */
    public static Snapshot ofCode(Collection<CodeFile> files) {
        return of(files.stream()
                .flatMap(file -> FileUnits.units(Outline.of(file)).stream())
                .toList());
    }

    public @Nullable Unit get(UnitId id) {
        return units.get(id);
    }

    public boolean has(UnitId id) {
        return units.containsKey(id);
    }

    public Collection<Unit> units() {
        return units.values();
    }

    public Set<UnitId> ids() {
        return units.keySet();
    }

    /** The type that a unit is declared in, or null at the top level. */
    public @Nullable Unit ownerOf(Unit member) {
        if (member.id().owner().isEmpty()) {
            return null;
        }
        UnitId owner = member.id().ownerId();
        Unit plain = units.get(owner.withFile(""));
        return plain != null ? plain : units.get(owner.withFile(member.file()));
    }
}
