package delta.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The collections and maps that a component may be declared as, and what it is given when it is read. */
final class Containers {
    private static final Class<?>[] COLLECTIONS = {
        ArrayList.class, LinkedHashSet.class, TreeSet.class, LinkedList.class, ArrayDeque.class, EnumSet.class
    };
    private static final Class<?>[] MAPS = {LinkedHashMap.class, TreeMap.class, ConcurrentHashMap.class, EnumMap.class};

    private Containers() {}

    static boolean isCollection(Class<?> declared) {
        return Iterable.class.isAssignableFrom(declared) && first(COLLECTIONS, declared) != null;
    }

    static boolean isMap(Class<?> declared) {
        return Map.class.isAssignableFrom(declared) && first(MAPS, declared) != null;
    }

    private static @Nullable Class<?> first(Class<?>[] choices, Class<?> declared) {
        for (Class<?> choice : choices) {
            if (declared.isAssignableFrom(choice)) {
                return choice;
            }
        }
        return null;
    }

    @SuppressWarnings({"unchecked", "rawtypes", "JdkObsolete"}) // The class is the one that the record asks for.
    static Collection<@Nullable Object> collection(Type type) {
        Class<?> chosen = first(COLLECTIONS, type.raw);
        if (chosen == EnumSet.class) {
            return EnumSet.noneOf((Class) type.argument(0).raw);
        }
        if (chosen == LinkedHashSet.class || chosen == TreeSet.class) {
            return chosen == TreeSet.class ? new TreeSet() : new LinkedHashSet();
        }
        return chosen == LinkedList.class
                ? new LinkedList()
                : chosen == ArrayDeque.class ? new ArrayDeque() : new ArrayList();
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    static Map<@Nullable Object, @Nullable Object> map(Type type) {
        Class<?> chosen = first(MAPS, type.raw);
        if (chosen == EnumMap.class) {
            return new EnumMap(type.argument(0).raw);
        }
        return chosen == TreeMap.class
                ? new TreeMap()
                : chosen == ConcurrentHashMap.class ? new ConcurrentHashMap() : new LinkedHashMap();
    }
}
