package delta.internal;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/** Makes trees of objects, and refuses whatever would not be read back as it is. */
final class Unbinder {
    private final Binder binder;

    Unbinder(Binder binder) {
        this.binder = binder;
    }

    @Nullable
    Object unbind(@Nullable Object value, Type type) {
        return unbind(value, type, 0);
    }

    private @Nullable Object unbind(@Nullable Object value, Type type, int depth) {
        if (value == null) {
            if (type.kind == Type.Kind.OPTIONAL) {
                throw new Fault(Fault.Code.UNSTORABLE_TYPE, "it is null, and would be read as an empty " + type.name);
            }
            return null;
        }
        if (depth > Source.MOST_LEVELS) {
            throw tooDeep();
        }
        if (hasOwnOrder(value, type)) {
            throw new Fault(Fault.Code.UNSTORABLE_TYPE, "its comparator cannot be stored");
        }
        switch (type.kind) {
            case SCALAR:
                return type.scalar().unbind(value);
            case OPTIONAL:
                return optional(value, type, depth);
            case LIST:
            case SET:
                return items(value, type.argument(0), depth + 1);
            case MAP:
                return map((Map<?, ?>) value, type, depth + 1);
            case NAMED:
                return value instanceof Enum ? ((Enum<?>) value).name() : record(value, type, depth + 1);
            case OPEN:
                Type actual = Tags.typeOfValue(value);
                Object tree = unbind(value, actual, depth);
                return actual.kind == Type.Kind.NAMED
                        ? Tags.add(tree, actual.name, actual.raw)
                        : Tags.add(tree, actual);
            default:
                throw type.cannotBeStored();
        }
    }

    static Fault tooDeep() {
        return new Fault(
                Fault.Code.UNSTORABLE_TYPE, "it holds itself, or has more than " + Source.MOST_LEVELS + " levels");
    }

    private static boolean hasOwnOrder(Object value, Type type) {
        return type.kind == Type.Kind.SET
                ? SortedSet.class.isAssignableFrom(type.raw) && ((SortedSet<?>) value).comparator() != null
                : type.kind == Type.Kind.MAP
                        && SortedMap.class.isAssignableFrom(type.raw)
                        && ((SortedMap<?, ?>) value).comparator() != null;
    }

    private @Nullable Object optional(Object value, Type type, int depth) {
        Object held;
        if (value instanceof OptionalInt) {
            held = ((OptionalInt) value).isPresent() ? ((OptionalInt) value).getAsInt() : null;
        } else if (value instanceof OptionalLong) {
            held = ((OptionalLong) value).isPresent() ? ((OptionalLong) value).getAsLong() : null;
        } else if (value instanceof OptionalDouble) {
            held = ((OptionalDouble) value).isPresent() ? ((OptionalDouble) value).getAsDouble() : null;
        } else {
            held = ((Optional<?>) value).orElse(null);
        }
        Object tree = held == null ? null : unbind(held, type.argument(0), depth);
        if (held != null && tree == null) {
            throw new Fault(Fault.Code.UNSTORABLE_TYPE, "it holds an empty Optional, and would be read as empty");
        }
        return tree;
    }

    /** The items of an array or of anything iterable. */
    static Iterable<?> itemsOf(Object value) {
        if (value instanceof Iterable) {
            return (Iterable<?>) value;
        }
        List<@Nullable Object> items = new ArrayList<>();
        for (int i = 0; i < Array.getLength(value); i++) {
            items.add(Array.get(value, i));
        }
        return items;
    }

    private Object items(Object value, Type element, int depth) {
        List<@Nullable Object> trees = new ArrayList<>();
        for (Object item : itemsOf(value)) {
            try {
                trees.add(unbind(item, element, depth));
            } catch (Fault fault) {
                throw fault.within(trees.size());
            }
        }
        return trees;
    }

    private Object map(Map<?, ?> map, Type type, int depth) {
        Entries entries = new Entries();
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            try {
                entries.keys.add(unbind(entry.getKey(), type.argument(0), depth));
                entries.values.add(unbind(entry.getValue(), type.argument(1), depth));
            } catch (Fault fault) {
                throw fault.within(entries.values.size());
            }
        }
        return entries.toTree(type.argument(0));
    }

    private Object record(Object record, Type type, int depth) {
        Layout layout = Layout.of(record.getClass());
        List<Type> types = binder.componentsOf(type);
        @Nullable Object[] trees = new Object[types.size()];
        for (int i = 0; i < trees.length; i++) {
            try {
                trees[i] = unbind(layout.get(record, i), types.get(i), depth);
            } catch (Fault fault) {
                throw fault.within(layout.names[i]);
            }
        }
        return new Fields(layout.names, trees);
    }
}
