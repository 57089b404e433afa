package delta.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Plans how a tree of one type at one point becomes a tree of another at a later point. Every value is checked. */
final class Replay {
    /** One planned conversion. */
    interface Step {
        @Nullable
        Object apply(@Nullable Object tree);
    }

    final Root root;
    final Binder binder = new Binder();
    private final Map<List<Type>, Step> planned = new HashMap<>();

    Replay(Root root) {
        this.root = root;
    }

    Step step(Type from, Type to) {
        List<Type> key = Arrays.asList(from, to);
        Step step = planned.get(key);
        if (step == null) {
            step = plan(from, to);
            planned.put(key, step);
        }
        return step;
    }

    /** A step that cannot work fails only when it meets a value, so that the fault has a place. */
    private Step plan(Type from, Type to) {
        if (from.kind == Type.Kind.OPTIONAL && to.kind == Type.Kind.OPTIONAL) {
            return orNull(step(from.argument(0), to.argument(0)));
        }
        if (from.kind == Type.Kind.OPEN || (to.kind == Type.Kind.OPEN && from.kind != Type.Kind.UNSTORABLE)) {
            return new OpenReplay(this, from, to);
        }
        if (from.kind == Type.Kind.OPTIONAL) {
            Step held = step(from.argument(0), to);
            return to.raw.isPrimitive() ? held : orNull(held);
        }
        if (to.kind == Type.Kind.OPTIONAL) {
            Step held = step(from, to.argument(0));
            return from.raw.isPrimitive() ? held : orNull(held);
        }
        if (from.kind == Type.Kind.SCALAR
                && to.kind == from.kind
                && from.scalar().mayBecome(to.scalar())) {
            return scalar(from, to);
        }
        if (from.isCollection() && to.isCollection()) {
            return items(from, to);
        }
        if (from.kind == Type.Kind.MAP && to.kind == from.kind) {
            return map(from, to);
        }
        if (from.kind == Type.Kind.NAMED
                && to.kind == from.kind
                && from.lineage().equals(to.lineage())) {
            return from.lineage().isEnum ? constant(from, to) : new RecordReplay(this, from, to);
        }
        if (from.kind == Type.Kind.NAMED
                && to.kind == from.kind
                && from.lineage().today == null
                && from.name.equals(to.name)) {
            // It has moved to where its history could not follow, such as a library.
            return step(to.at(from.point, Type.NONE), to);
        }
        return orNull(tree -> {
            throw from.kind == Type.Kind.UNSTORABLE
                    ? from.cannotBeStored()
                    : new Fault(Fault.Code.REPLAY_FAILED, "no statement says how " + from + " becomes " + to);
        });
    }

    private static Step orNull(Step step) {
        return tree -> tree == null ? null : step.apply(tree);
    }

    private static Step scalar(Type from, Type to) {
        Scalar was = from.scalar();
        Scalar now = to.scalar();
        boolean required = from.raw.isPrimitive() || to.raw.isPrimitive();
        return tree -> {
            if (tree == null) {
                if (required) {
                    throw Fault.expected(from.raw.isPrimitive() ? from.name : to.name, null);
                }
                return null;
            }
            Object checked = was.check(tree, from.name);
            return was == now ? checked : now.check(checked, to.name);
        };
    }

    private Step items(Type from, Type to) {
        Step element = step(from.argument(0), to.argument(0));
        return tree -> {
            if (tree == null) {
                return null;
            }
            if (!(tree instanceof List)) {
                throw Fault.expected("a list", tree);
            }
            List<?> items = (List<?>) tree;
            List<@Nullable Object> result = new ArrayList<>(items.size());
            Map<@Nullable Object, @Nullable Object> seen = to.kind == Type.Kind.SET ? new HashMap<>() : null;
            for (int i = 0; i < items.size(); i++) {
                try {
                    Object item = element.apply(items.get(i));
                    if (seen == null || !seen.containsKey(item)) {
                        result.add(item);
                    } else if (from.kind != Type.Kind.SET || Objects.equals(seen.get(item), items.get(i))) {
                        // Two members of a set that the statements made one are no mistake.
                        throw new Fault(Fault.Code.DUPLICATE_KEY, "a set cannot hold " + Fault.show(item) + " twice");
                    }
                    if (seen != null) {
                        seen.put(item, items.get(i));
                    }
                } catch (Fault fault) {
                    throw fault.within(i);
                }
            }
            return result;
        };
    }

    private Step map(Type from, Type to) {
        Step key = step(from.argument(0), to.argument(0));
        Step value = step(from.argument(1), to.argument(1));
        return tree -> {
            if (tree == null) {
                return null;
            }
            Entries old = Entries.of(tree, from.argument(0));
            Entries now = new Entries();
            Set<@Nullable Object> seen = new HashSet<>();
            for (int i = 0; i < old.keys.size(); i++) {
                try {
                    Object newKey = key.apply(old.keys.get(i));
                    if (!seen.add(newKey)) {
                        throw new Fault(Fault.Code.DUPLICATE_KEY, "two keys of the map are " + Fault.show(newKey));
                    }
                    now.keys.add(newKey);
                    now.values.add(value.apply(old.values.get(i)));
                } catch (Fault fault) {
                    throw fault.within(old.step(i, from.argument(0)));
                }
            }
            return now.toTree(to.argument(0));
        };
    }

    private static Step constant(Type from, Type to) {
        Map<Object, String> known = new HashMap<>();
        return tree -> tree == null ? null : known.computeIfAbsent(tree, name -> follow(name, from, to));
    }

    private static String follow(Object tree, Type from, Type to) {
        Version start = versionOf(from);
        if (!(tree instanceof String) || Fields.indexOf(start.parts, (String) tree) < 0) {
            throw Fault.expected("a constant of " + start.name, tree);
        }
        String name = (String) tree;
        for (Version.Edge edge : start.wayTo(versionOf(to))) {
            String next = edge.parts.get(name);
            if (next == null) {
                throw new Fault(
                        Fault.Code.REPLAY_FAILED,
                        start.name + "." + tree + " was removed, and no statement says what replaces it");
            }
            name = next;
        }
        return name;
    }

    static Version versionOf(Type type) {
        Version version = type.point.of(type.lineage());
        if (version == null) {
            throw unknownShape(type.name);
        }
        return version;
    }

    static Fault unknownShape(String name) {
        return new Fault(
                Fault.Code.UNKNOWN_SHAPE,
                "its shape is newer than this program's " + name + ", or unknown to its history");
    }
}
