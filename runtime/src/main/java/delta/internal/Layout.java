package delta.internal;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A record's components or an enum's constants. Java 8 has no words for records, so they are asked for by name. */
final class Layout {
    private static final ClassValue<Layout> ALL = new ClassValue<Layout>() {
        @Override
        protected Layout computeValue(Class<?> type) {
            try {
                return new Layout(type);
            } catch (ReflectiveOperationException e) {
                throw new Fault(Fault.Code.UNSTORABLE_TYPE, type.getName() + " cannot be looked into: " + e, e);
            }
        }
    };

    final String[] names;
    final List<Type> types = new ArrayList<>();
    final Map<String, Object> constants = new LinkedHashMap<>();
    private final List<Field> fields = new ArrayList<>();
    private final @Nullable Constructor<?> constructor;

    private Layout(Class<?> type) throws ReflectiveOperationException {
        if (type.isEnum()) {
            for (Object constant : type.getEnumConstants()) {
                constants.put(((Enum<?>) constant).name(), constant);
            }
            names = constants.keySet().toArray(new String[0]);
            constructor = null;
            return;
        }
        Object[] components =
                (Object[]) Class.class.getMethod("getRecordComponents").invoke(type);
        names = new String[components.length];
        Class<?>[] erased = new Class<?>[components.length];
        for (int i = 0; i < components.length; i++) {
            Method name = components[i].getClass().getMethod("getName");
            // The field, since an accessor may answer with something else than the constructor was given.
            Field field = type.getDeclaredField((String) name.invoke(components[i]));
            field.setAccessible(true);
            names[i] = field.getName();
            erased[i] = field.getType();
            fields.add(field);
            types.add(Type.of(field.getGenericType()));
        }
        constructor = type.getDeclaredConstructor(erased);
        constructor.setAccessible(true);
    }

    static Layout of(Class<?> type) {
        return ALL.get(type);
    }

    static boolean isRecord(Class<?> type) {
        Class<?> parent = type.getSuperclass();
        return parent != null && parent.getName().equals("java.lang.Record");
    }

    /** The records and enums that a sealed type permits, at any depth; none for any other type. */
    static List<Class<?>> leaves(Class<?> type) {
        List<Class<?>> leaves = new ArrayList<>();
        Class<?>[] permitted;
        try {
            permitted =
                    (Class<?>[]) Class.class.getMethod("getPermittedSubclasses").invoke(type);
        } catch (ReflectiveOperationException beforeJava17) {
            return leaves;
        }
        for (Class<?> each : permitted == null ? new Class<?>[0] : permitted) {
            if (each.isEnum() || isRecord(each)) {
                leaves.add(each);
            } else {
                leaves.addAll(leaves(each));
            }
        }
        return leaves;
    }

    @Nullable
    Object get(Object record, int index) {
        try {
            return fields.get(index).get(record);
        } catch (IllegalAccessException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    Object create(@Nullable Object[] components) {
        try {
            return Objects.requireNonNull(constructor).newInstance(components);
        } catch (InvocationTargetException e) {
            throw new Fault(Fault.Code.UNFIT_VALUE, "its constructor refuses it: " + e.getCause(), e.getCause());
        } catch (ReflectiveOperationException | IllegalArgumentException e) {
            throw new Fault(Fault.Code.UNFIT_VALUE, "its constructor does not take these values: " + e, e);
        }
    }
}
