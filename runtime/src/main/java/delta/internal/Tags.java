package delta.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How a value names its type where the declaration does not: under an interface, {@code Object} or a variable. */
final class Tags {
    /** No record or enum has a dot in its simple name. */
    private static final String JDK = "java.";

    private static final Class<?>[] CONTAINERS = {List.class, Set.class, Map.class, Optional.class};

    private Tags() {}

    static Type typeOfValue(Object value) {
        Class<?> own = value instanceof Enum ? ((Enum<?>) value).getDeclaringClass() : value.getClass();
        if (own.isEnum() || Layout.isRecord(own)) {
            return Type.of(own, Type.NONE);
        }
        for (Scalar scalar : Scalar.values()) {
            if (scalar.type.isInstance(value)) {
                return Type.of(scalar.type, Type.NONE);
            }
        }
        for (Class<?> container : CONTAINERS) {
            if (container.isInstance(value)) {
                return Type.of(container, Type.NONE);
            }
        }
        throw Type.of(own, Type.NONE).cannotBeStored();
    }

    /** The type of the JDK that a tree is of, or null if it is none of those. */
    static @Nullable Type jdkTypeOf(Object tree) {
        if (tree instanceof String || tree instanceof Boolean || tree instanceof List) {
            return Type.of(tree instanceof List ? List.class : tree.getClass(), Type.NONE);
        }
        String tag = of(tree);
        if (tag == null || !tag.startsWith(JDK)) {
            return null;
        }
        for (Scalar scalar : Scalar.values()) {
            if (tag.equals(JDK + scalar.type.getSimpleName())) {
                return Type.of(scalar.type, Type.NONE);
            }
        }
        for (Class<?> container : CONTAINERS) {
            if (tag.equals(JDK + container.getSimpleName())) {
                return Type.of(container, Type.NONE);
            }
        }
        return null;
    }

    static @Nullable String of(Object tree) {
        Object tag = tree instanceof Fields ? ((Fields) tree).get(Fields.TYPE) : null;
        return tag instanceof String ? (String) tag : null;
    }

    static @Nullable Object remove(Object tree) {
        return tree instanceof Fields ? ((Fields) tree).unwrapped() : tree;
    }

    /** For a record or an enum, whose class is {@code type} if it has one today. */
    static Object add(@Nullable Object tree, String name, @Nullable Class<?> type) {
        return tree instanceof Fields ? ((Fields) tree).tagged(name, type) : Fields.wrap(name, tree, type);
    }

    /** For a type of the JDK. JSON itself tells strings, booleans and lists. */
    static @Nullable Object add(@Nullable Object tree, Type type) {
        if (type.kind == Type.Kind.SCALAR) {
            Scalar scalar = type.scalar();
            return scalar == Scalar.STRING || scalar == Scalar.BOOLEAN
                    ? tree
                    : Fields.wrap(JDK + scalar.type.getSimpleName(), tree, null);
        }
        String name = type.kind == Type.Kind.SET ? "Set" : type.kind == Type.Kind.MAP ? "Map" : "Optional";
        return type.kind == Type.Kind.LIST ? tree : Fields.wrap(JDK + name, tree, null);
    }
}
