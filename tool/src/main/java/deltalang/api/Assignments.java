package deltalang.api;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which types a value of a type may be given as. Where it cannot tell, it says no. */
public final class Assignments {
    private static final List<String> WIDENING = List.of("byte", "short", "int", "long", "float", "double");
    private static final Map<String, String> BOXES = Map.of(
            "boolean",
            "Boolean",
            "byte",
            "Byte",
            "short",
            "Short",
            "char",
            "Character",
            "int",
            "Integer",
            "long",
            "Long",
            "float",
            "Float",
            "double",
            "Double");

    private final Hierarchy types;

    public Assignments(Hierarchy types) {
        this.types = types;
    }

    /** With widening, boxing and unboxing. */
    public boolean allows(TypeRef from, TypeRef to) {
        if (from instanceof TypeRef.Primitive(String name)) {
            if (to instanceof TypeRef.Primitive(String wider)) {
                int rank = WIDENING.indexOf(name.equals("char") ? "short" : name);
                return name.equals(wider) || (rank >= 0 && WIDENING.indexOf(wider) > rank);
            }
            return BOXES.containsKey(name) && isSubtype(TypeRef.Named.of("java.lang." + BOXES.get(name)), to);
        }
        return to instanceof TypeRef.Primitive
                ? BOXES.entrySet().stream()
                        .anyMatch(box -> from.equals(TypeRef.Named.of("java.lang." + box.getValue()))
                                && allows(new TypeRef.Primitive(box.getKey()), to))
                : isSubtype(from, to);
    }

    public boolean isSubtype(TypeRef from, TypeRef to) {
        if (from.equals(to) || (to.equals(TypeRef.Named.OBJECT) && !(from instanceof TypeRef.Primitive))) {
            return true;
        }
        if (from instanceof TypeRef.Array(TypeRef below) && to instanceof TypeRef.Array(TypeRef above)) {
            return isSubtype(below, above);
        }
        if (!(from instanceof TypeRef.Named below && to instanceof TypeRef.Named above)
                || !types.isSubclass(below.name(), above.name())) {
            return false;
        }
        List<TypeRef> given = below.arguments();
        if (types.type(below.name()) instanceof ApiType type
                && types.supertypes(type).get(above.name()) instanceof TypeRef.Named use) {
            given = ((TypeRef.Named) use.with(Hierarchy.arguments(below, type))).arguments();
        }
        for (int i = 0; i < above.arguments().size(); i++) {
            TypeRef argument = i < given.size() ? given.get(i) : new TypeRef.Wildcard(TypeRef.Named.OBJECT, false);
            if (!contains(above.arguments().get(i), argument)) {
                return false;
            }
        }
        return true;
    }

    private boolean contains(TypeRef outer, TypeRef inner) {
        if (!(outer instanceof TypeRef.Wildcard(TypeRef bound, boolean lower))) {
            return outer.equals(inner);
        }
        if (inner instanceof TypeRef.Wildcard other && other.lower() != lower) {
            return !lower && bound.equals(TypeRef.Named.OBJECT);
        }
        TypeRef own = inner instanceof TypeRef.Wildcard other ? other.bound() : inner;
        return lower ? isSubtype(bound, own) : isSubtype(own, bound);
    }

    /** The checked exceptions among these that no other of them covers. A class that is not known counts as checked. */
    public Set<TypeRef> checked(List<TypeRef> thrown) {
        return thrown.stream()
                .filter(each -> Stream.of("java.lang.RuntimeException", "java.lang.Error")
                        .noneMatch(unchecked -> isSubtype(each, TypeRef.Named.of(unchecked))))
                .filter(each -> thrown.stream().noneMatch(other -> !other.equals(each) && isSubtype(each, other)))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
