package delta.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A record that stands at the top of a file: the types that it may hold, and its stamp. */
final class Root {
    private static final ClassValue<Root> ALL = new ClassValue<Root>() {
        @Override
        protected Root computeValue(Class<?> type) {
            return new Root(type);
        }
    };

    final Type type;
    private final Set<Lineage> declared = new LinkedHashSet<>();

    /** Those too that a value may name under {@code Object}, a variable or an interface that is not sealed. */
    private final Set<Lineage> known = new LinkedHashSet<>();

    private final boolean hasOpenPlaces;
    private final String stamp;

    private Root(Class<?> record) {
        type = Type.of(record, Type.NONE);
        hasOpenPlaces = reach(type, declared);
        stamp = Stamp.of(declared);
        known.addAll(declared);
        for (Lineage lineage : hasOpenPlaces ? declared : new ArrayList<Lineage>()) {
            Schema schema = Schema.around(lineage.type());
            if (schema != null) {
                known.addAll(schema.lineages);
            }
        }
    }

    static Root of(Class<?> record) {
        return ALL.get(record);
    }

    Set<Lineage> known() {
        return known;
    }

    /** Returns whether some value in it names its own type. */
    private static boolean reach(Type type, Set<Lineage> found) {
        boolean open = type.kind == Type.Kind.OPEN || type.kind == Type.Kind.VARIABLE;
        if (type.kind == Type.Kind.NAMED && found.add(type.lineage()) && !type.raw.isEnum()) {
            for (Type component : Layout.of(type.raw).types) {
                open |= reach(component, found);
            }
        } else if (type.kind == Type.Kind.OPEN) {
            for (Class<?> leaf : Layout.leaves(type.raw)) {
                reach(Type.of(leaf, Type.NONE), found);
            }
        }
        // A raw container holds anything.
        open |= type.arguments.isEmpty() && type.raw.getTypeParameters().length > 0;
        for (Type argument : type.arguments) {
            open |= reach(argument, found);
        }
        return open;
    }

    /** Of a tree of today's shape. */
    String stamp(Fields tree) {
        if (!hasOpenPlaces) {
            return stamp;
        }
        Set<Class<?>> named = new LinkedHashSet<>();
        collect(tree, named);
        Set<Lineage> all = null;
        Map<String, Class<?>> byName = new HashMap<>();
        for (Class<?> each : named) {
            requireTellable(each, byName.put(each.getSimpleName(), each));
            if (!declared.contains(Lineage.of(each))) {
                all = all == null ? new LinkedHashSet<>(declared) : all;
                reach(Type.of(each, Type.NONE), all);
            }
        }
        return all == null ? stamp : Stamp.of(all);
    }

    private void requireTellable(Class<?> each, @Nullable Class<?> namesake) {
        if (namesake != null) {
            throw new Fault(
                    Fault.Code.UNSTORABLE_TYPE,
                    "it holds " + each.getName() + " and " + namesake.getName() + ", which only their declared types"
                            + " could tell apart");
        }
        if (!known.contains(Lineage.of(each))) {
            throw new Fault(
                    Fault.Code.UNSTORABLE_TYPE,
                    "it holds a " + each.getName() + " where no declaration says so, and a reader could not find it");
        }
    }

    private static void collect(@Nullable Object tree, Set<Class<?>> named) {
        if (tree instanceof Fields) {
            Fields fields = (Fields) tree;
            if (fields.type != null) {
                named.add(fields.type);
            }
            for (Object value : fields.values) {
                collect(value, named);
            }
        } else if (tree instanceof List) {
            for (Object item : (List<?>) tree) {
                collect(item, named);
            }
        }
    }
}
