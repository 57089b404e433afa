package deltalang.data;

import deltalang.history.Entry;
import deltalang.syntax.Outline;
import deltalang.units.Fingerprint;
import deltalang.units.Kind;
import deltalang.units.Snapshot;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The code on one side of a record, with what only the other side has: all that its statements could name. */
final class Past {
    final Set<String> packages = new HashSet<>();
    private final Evolution evolution;
    private final List<Snapshot> sides;
    private final Predicate<String> known;
    private final Map<UnitId, Unit> units = new LinkedHashMap<>();
    private final Map<String, List<Unit>> byName = new HashMap<>();
    private final Map<String, List<Unit>> byContainer = new HashMap<>();
    private final Map<String, Unit> types = new HashMap<>();
    private final Map<Ancestry, Unit> byAncestry = new HashMap<>();
    private final Map<String, Set<Outline.Import>> imports = new HashMap<>();

    Past(Evolution evolution, Moment moment, boolean after) {
        this.evolution = evolution;
        this.sides = after
                ? List.of(moment.after().get(), moment.before().get())
                : List.of(moment.before().get(), moment.after().get());
        this.known = moment.knows().get().and(id -> after || !id.equals(moment.id()));
        sides.getFirst().units().forEach(unit -> units.put(unit.id(), unit));
        for (Entry entry : moment.entries()) {
            boolean oneSided = after
                    ? entry.after().equals(Fingerprint.ABSENT)
                    : entry.before().contains(Fingerprint.ABSENT);
            Unit other = oneSided ? sides.getLast().get(entry.was()) : null;
            // A type that stays has only the members that it has on this side.
            if (other != null && (other.kind() != Kind.FIELD || sides.getFirst().ownerOf(other) == null)) {
                units.putIfAbsent(other.id(), other);
            }
        }
        for (Unit unit : units.values()) {
            if (unit.kind().isDeclaration()) {
                packages.add(unit.id().packageName());
                byName.computeIfAbsent(unit.id().name(), _ -> new ArrayList<>()).add(unit);
                byContainer
                        .computeIfAbsent(unit.id().container(), _ -> new ArrayList<>())
                        .add(unit);
            }
            if (unit.kind() == Kind.TYPE) {
                types.put(unit.id().qualifiedName(), unit);
                stateOf(unit).ifPresent(state -> byAncestry.putIfAbsent(state.ancestry(), unit));
            }
        }
    }

    Optional<State> stateOf(Unit type) {
        return evolution.stateOf(type, known).or(() -> evolution.stateOf(type, _ -> true));
    }

    @Nullable
    Unit unitOf(Ancestry ancestry) {
        return byAncestry.get(ancestry);
    }

    @Nullable
    Unit type(String qualifiedName) {
        return types.get(qualifiedName);
    }

    @Nullable
    Unit ownerOf(Unit unit) {
        return unit.id().owner().isEmpty() ? null : types.get(unit.id().container());
    }

    List<Unit> named(String name) {
        return byName.getOrDefault(name, List.of());
    }

    List<Unit> membersOf(Unit type) {
        return byContainer.getOrDefault(type.id().qualifiedName(), List.of());
    }

    List<Unit> subtypesOf(Unit type) {
        Optional<Ancestry> parent = stateOf(type).map(State::ancestry);
        return types.values().stream()
                .filter(other -> stateOf(other)
                        .filter(state -> parent.isPresent()
                                && state.ancestry().supertypes.contains(parent.get()))
                        .filter(state -> state.declared().supertypes().stream()
                                .anyMatch(name ->
                                        ("." + name).endsWith("." + type.id().name())))
                        .isPresent())
                .toList();
    }

    /** The names of the fields and initialisers that stand beside a unit, in their order. */
    List<String> orderAround(Unit unit) {
        UnitId id = unit.id();
        Unit order = units.get(
                id.owner().isEmpty()
                        ? UnitId.ofPath(Kind.ORDER, unit.file())
                        : new UnitId(Kind.ORDER, id.packageName(), id.owner(), "fields", "", ""));
        return order == null ? List.of() : List.of(text(order).split(" ", -1));
    }

    /** A text that was redacted can only be today's. */
    String text(Unit unit) {
        String text = unit.text();
        Unit today = text == null ? evolution.code.get(unit.id()) : null;
        return text != null ? text : today != null ? String.valueOf(today.text()) : "";
    }

    /** Those of both sides, since a conversion names the old type and the new. */
    Set<Outline.Import> importsOf(String file) {
        return imports.computeIfAbsent(file, _ -> {
            Set<Outline.Import> all = new LinkedHashSet<>();
            sides.forEach(side -> all.addAll(StoredTypes.importsOf(side, file)));
            return all;
        });
    }
}
