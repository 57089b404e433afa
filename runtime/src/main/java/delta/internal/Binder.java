package delta.internal;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Makes objects of trees that {@link Replay} has checked and brought to the shape of their classes. */
final class Binder {
    private final Map<Type, List<Type>> components = new HashMap<>();
    private final Map<Class<?>, List<Class<?>>> leaves = new HashMap<>();

    /** The types of a record's components, with its type arguments filled in. */
    List<Type> componentsOf(Type record) {
        List<Type> known = record.arguments.isEmpty() && record.raw.getTypeParameters().length == 0
                ? Layout.of(record.raw).types
                : components.get(record);
        if (known == null) {
            known = new ArrayList<>();
            for (Type component : Layout.of(record.raw).types) {
                known.add(component.at(Point.TODAY, record.arguments));
            }
            components.put(record, known);
        }
        return known;
    }

    @Nullable
    Object bind(@Nullable Object tree, Type type) {
        if (type.kind == Type.Kind.OPTIONAL) {
            return optional(bind(tree, type.argument(0)), type.raw);
        }
        if (tree == null) {
            return null;
        }
        switch (type.kind) {
            case SCALAR:
                return type.scalar().bind(tree);
            case LIST:
            case SET:
                return collection((List<?>) tree, type);
            case MAP:
                return map(Entries.of(tree, type.argument(0)), type);
            case NAMED:
                return named(tree, type);
            case OPEN:
                return bind(Tags.remove(tree), actualType(tree, type));
            default:
                throw type.cannotBeStored();
        }
    }

    private static Object optional(@Nullable Object value, Class<?> type) {
        if (type == OptionalInt.class) {
            return value == null ? OptionalInt.empty() : OptionalInt.of((Integer) value);
        }
        if (type == OptionalLong.class) {
            return value == null ? OptionalLong.empty() : OptionalLong.of((Long) value);
        }
        if (type == OptionalDouble.class) {
            return value == null ? OptionalDouble.empty() : OptionalDouble.of((Double) value);
        }
        return Optional.ofNullable(value).filter(held -> !held.equals(Optional.empty()));
    }

    private Object collection(List<?> items, Type type) {
        Type element = type.argument(0);
        Object array = type.raw.isArray() ? Array.newInstance(elementClass(type), items.size()) : null;
        Collection<@Nullable Object> all = Containers.collection(type);
        for (int i = 0; i < items.size(); i++) {
            try {
                Object value = bind(items.get(i), element);
                if (array != null) {
                    Array.set(array, i, value);
                } else if (!all.add(value)) {
                    throw new Fault(Fault.Code.DUPLICATE_KEY, "the set has this value twice");
                }
            } catch (Fault fault) {
                throw fault.within(i);
            } catch (RuntimeException e) {
                throw refused(type, e).within(i);
            }
        }
        return array != null ? array : all;
    }

    /** Whoever has a {@code Box<String>} takes its {@code T[]} for an array of strings. */
    private static Class<?> elementClass(Type array) {
        Class<?> declared = array.raw.getComponentType();
        return declared.isAssignableFrom(array.argument(0).raw) ? array.argument(0).raw : declared;
    }

    private Object map(Entries entries, Type type) {
        Map<@Nullable Object, @Nullable Object> map = Containers.map(type);
        for (int i = 0; i < entries.keys.size(); i++) {
            try {
                map.put(bind(entries.keys.get(i), type.argument(0)), bind(entries.values.get(i), type.argument(1)));
                if (map.size() <= i) {
                    throw new Fault(Fault.Code.DUPLICATE_KEY, "the map has this key twice");
                }
            } catch (Fault fault) {
                throw fault.within(entries.step(i, type.argument(0)));
            } catch (RuntimeException e) {
                throw refused(type, e).within(entries.step(i, type.argument(0)));
            }
        }
        return map;
    }

    private static Fault refused(Type container, RuntimeException e) {
        return new Fault(Fault.Code.UNFIT_VALUE, container + " cannot hold it: " + e, e);
    }

    private @Nullable Object named(Object tree, Type type) {
        if (type.raw == Object.class) {
            throw type.cannotBeStored();
        }
        Layout layout = Layout.of(type.raw);
        if (type.raw.isEnum()) {
            return layout.constants.get(tree.toString());
        }
        Fields fields = (Fields) tree;
        List<Type> types = componentsOf(type);
        @Nullable Object[] values = new Object[types.size()];
        for (int i = 0; i < values.length; i++) {
            try {
                values[i] = bind(fields.get(layout.names[i]), types.get(i));
            } catch (Fault fault) {
                throw fault.within(layout.names[i]);
            }
        }
        return layout.create(values);
    }

    private Type actualType(Object tree, Type declared) {
        Type ofJdk = Tags.jdkTypeOf(tree);
        if (ofJdk != null) {
            return ofJdk;
        }
        Class<?> known = ((Fields) tree).type;
        if (known != null) {
            return Type.of(known, Type.NONE);
        }
        for (Class<?> leaf : leaves.computeIfAbsent(declared.raw, Layout::leaves)) {
            if (leaf.getSimpleName().equals(Tags.of(tree))) {
                return Type.of(leaf, Type.NONE);
            }
        }
        throw new Fault(Fault.Code.REPLAY_FAILED, "an expression cannot take a " + Tags.of(tree) + " as " + declared);
    }
}
