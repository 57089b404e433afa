package delta.internal;

import java.lang.reflect.Array;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The type of a value, from a class or from the history. Once {@link #at} a point, it says which shapes it has. */
final class Type {
    enum Kind {
        SCALAR,
        /** Also arrays and queues. */
        LIST,
        SET,
        MAP,
        OPTIONAL,
        /** A record or an enum. */
        NAMED,
        /** An interface or {@code Object}: each value names its own type. */
        OPEN,
        VARIABLE,
        UNSTORABLE
    }

    static final List<Type> NONE = Collections.emptyList();
    static final Type ANY = of(Object.class, NONE);

    final Kind kind;
    final String name;

    /** {@code Object} for a type of the past. */
    final Class<?> raw;

    final List<Type> arguments;
    final Point point;
    private final @Nullable Scalar scalar;
    private final @Nullable Lineage past;

    private Type(Kind kind, String name, Class<?> raw, List<Type> arguments, Point point, @Nullable Lineage past) {
        this.kind = kind;
        this.name = name;
        this.raw = raw;
        this.arguments = arguments;
        this.point = point;
        this.past = past;
        this.scalar = kind == Kind.SCALAR ? Scalar.of(raw) : null;
    }

    static Type of(Class<?> raw, List<Type> arguments) {
        List<Type> all = arguments;
        if (raw == OptionalInt.class || raw == OptionalLong.class || raw == OptionalDouble.class) {
            Class<?> held =
                    raw == OptionalInt.class ? int.class : raw == OptionalLong.class ? long.class : double.class;
            all = Collections.singletonList(of(held, NONE));
        } else if (raw.isArray() && arguments.isEmpty()) {
            all = Collections.singletonList(of(raw.getComponentType(), NONE));
        }
        return new Type(kindOf(raw), raw.getSimpleName(), raw, all, Point.TODAY, null);
    }

    static Type of(Lineage lineage, List<Type> arguments) {
        return new Type(Kind.NAMED, lineage.name(), Object.class, arguments, Point.TODAY, lineage);
    }

    static Type arrayOf(Type element) {
        return of(Array.newInstance(element.raw, 0).getClass(), Collections.singletonList(element));
    }

    /** The type parameter at this place in its record's list. */
    static Type variable(int index) {
        return new Type(Kind.VARIABLE, Integer.toString(index), Object.class, NONE, Point.TODAY, null);
    }

    static Type unstorable(String name) {
        return new Type(Kind.UNSTORABLE, name, Object.class, NONE, Point.TODAY, null);
    }

    static Type of(java.lang.reflect.Type type) {
        if (type instanceof ParameterizedType) {
            ParameterizedType generic = (ParameterizedType) type;
            List<Type> arguments = new ArrayList<>();
            for (java.lang.reflect.Type argument : generic.getActualTypeArguments()) {
                arguments.add(of(argument));
            }
            return of((Class<?>) generic.getRawType(), arguments);
        }
        if (type instanceof GenericArrayType) {
            java.lang.reflect.Type element = ((GenericArrayType) type).getGenericComponentType();
            Class<?> erased = element instanceof TypeVariable
                    ? erasure(((TypeVariable<?>) element).getBounds()[0])
                    : of(element).raw;
            return of(Array.newInstance(erased, 0).getClass(), Collections.singletonList(of(element)));
        }
        if (type instanceof TypeVariable) {
            TypeVariable<?> variable = (TypeVariable<?>) type;
            return variable(Arrays.asList(variable.getGenericDeclaration().getTypeParameters())
                    .indexOf(variable));
        }
        return type instanceof WildcardType ? of(((WildcardType) type).getUpperBounds()[0]) : of((Class<?>) type, NONE);
    }

    private static Class<?> erasure(java.lang.reflect.Type bound) {
        return bound instanceof TypeVariable ? erasure(((TypeVariable<?>) bound).getBounds()[0]) : of(bound).raw;
    }

    private static Kind kindOf(Class<?> raw) {
        if (Scalar.of(raw) != null) {
            return Kind.SCALAR;
        }
        if (raw.isEnum() || Layout.isRecord(raw)) {
            return Kind.NAMED;
        }
        if (raw == Optional.class
                || raw == OptionalInt.class
                || raw == OptionalLong.class
                || raw == OptionalDouble.class) {
            return Kind.OPTIONAL;
        }
        if (raw == Object.class) {
            return Kind.OPEN;
        }
        if (raw.isArray() || Containers.isCollection(raw)) {
            return Set.class.isAssignableFrom(raw) ? Kind.SET : Kind.LIST;
        }
        if (Containers.isMap(raw)) {
            return Kind.MAP;
        }
        return Modifier.isAbstract(raw.getModifiers()) && !raw.isPrimitive() ? Kind.OPEN : Kind.UNSTORABLE;
    }

    /** With the shapes that types had at a point, and with each variable replaced by what it is bound to. */
    Type at(Point newPoint, List<Type> bindings) {
        if (kind == Kind.VARIABLE) {
            int index = Integer.parseInt(name);
            return index < bindings.size() ? bindings.get(index) : ANY.at(newPoint, NONE);
        }
        List<Type> bound = new ArrayList<>(arguments.size());
        for (Type argument : arguments) {
            bound.add(argument.at(newPoint, bindings));
        }
        return new Type(kind, name, raw, bound, newPoint, past);
    }

    /** The same container, record or enum, of anything. */
    Type erasedAt(Point newPoint) {
        return new Type(kind, name, raw, NONE, newPoint, past);
    }

    Type argument(int index) {
        return index < arguments.size() ? arguments.get(index) : ANY.at(point, NONE);
    }

    Scalar scalar() {
        return Objects.requireNonNull(scalar);
    }

    Lineage lineage() {
        return past != null ? past : Lineage.of(raw);
    }

    boolean isCollection() {
        return kind == Kind.LIST || kind == Kind.SET;
    }

    /** Whether a map with such keys is a JSON object. Any other is a list of pairs. */
    boolean isKey() {
        return kind == Kind.SCALAR || (kind == Kind.NAMED && (past != null ? past.isEnum : raw.isEnum()));
    }

    Fault cannotBeStored() {
        return new Fault(Fault.Code.UNSTORABLE_TYPE, "a value of type " + this + " cannot be stored");
    }

    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof Type)) {
            return false;
        }
        Type type = (Type) other;
        return raw == type.raw
                && name.equals(type.name)
                && Objects.equals(past, type.past)
                && point.equals(type.point)
                && arguments.equals(type.arguments);
    }

    @Override
    public int hashCode() {
        return (name.hashCode() * 31 + point.hashCode()) * 31 + arguments.hashCode();
    }

    /** As a shape spells it. */
    @Override
    public String toString() {
        if (raw.isArray()) {
            return argument(0) + "[]";
        }
        return arguments.isEmpty() || (kind == Kind.OPTIONAL && raw != Optional.class)
                ? name
                : arguments.stream().map(Type::toString).collect(Collectors.joining(",", name + "<", ">"));
    }
}
