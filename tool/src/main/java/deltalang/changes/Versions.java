package deltalang.changes;

import deltalang.units.Kind;
import deltalang.units.Names;
import deltalang.units.Snapshot;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The two versions that are compared, and what is looked up in them. Each table is made on first use. */
final class Versions {
    /** One of the two. */
    static final class Side {
        final Snapshot snapshot;
        private final Map<UnitId, Shape> shapes = new HashMap<>();
        private final Supplier<Names> names;
        private final Supplier<Set<String>> packages;

        Side(Snapshot snapshot) {
            this.snapshot = snapshot;
            this.names = once(() -> new Names(snapshot.ids()));
            this.packages = once(() -> snapshot.ids().stream()
                    .filter(id -> id.kind().isDeclaration())
                    .map(UnitId::packageName)
                    .collect(Collectors.toSet()));
        }

        Shape shape(Unit unit) {
            return shapes.computeIfAbsent(unit.id(), _ -> new Shape(unit));
        }

        @Nullable
        Shape find(UnitId id) {
            Unit unit = snapshot.get(id);
            return unit == null ? null : shape(unit);
        }

        Names names() {
            return names.get();
        }

        Set<String> packages() {
            return packages.get();
        }

        boolean hasFile(String path) {
            return snapshot.has(UnitId.ofPath(Kind.HEAD, path)) || snapshot.has(UnitId.ofPath(Kind.FILE, path));
        }
    }

    final Side before;
    final Side after;
    private final Map<String, Set<String>> ancestors = new HashMap<>();

    Versions(Snapshot before, Snapshot after) {
        this.before = new Side(before);
        this.after = new Side(after);
    }

    /** The simple names of a type and all its supertypes, as far as names can tell. */
    Set<String> ancestry(String simpleName) {
        return ancestors.computeIfAbsent(simpleName, _ -> {
            Set<String> found = new HashSet<>(Set.of(simpleName));
            for (Deque<String> open = new ArrayDeque<>(found); !open.isEmpty(); ) {
                String name = open.pop();
                for (Side side : List.of(before, after)) {
                    for (UnitId id : side.names().named(name)) {
                        Shape type = id.kind() == Kind.TYPE ? side.find(id) : null;
                        for (String supertype : type == null ? List.<String>of() : type.supertypes()) {
                            if (found.add(supertype)) {
                                open.push(supertype);
                            }
                        }
                    }
                }
            }
            return found;
        });
    }

    static <T> Supplier<T> once(Supplier<T> maker) {
        return new Supplier<>() {
            private @Nullable T value;

            @Override
            public T get() {
                if (value == null) {
                    value = maker.get();
                }
                return value;
            }
        };
    }
}
