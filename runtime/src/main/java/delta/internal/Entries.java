package delta.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The keys and values of a stored map, which is a JSON object if its keys can be text, and else a list of pairs. */
final class Entries {
    final List<@Nullable Object> keys = new ArrayList<>();
    final List<@Nullable Object> values = new ArrayList<>();

    static Entries of(Object tree, Type key) {
        Entries entries = new Entries();
        if (key.isKey() && tree instanceof Fields) {
            Fields fields = (Fields) tree;
            for (int i = 0; i < fields.keys.length; i++) {
                entries.keys.add(key.kind == Type.Kind.SCALAR ? key.scalar().ofKey(fields.keys[i]) : fields.keys[i]);
                entries.values.add(fields.values[i]);
            }
        } else if (!key.isKey() && tree instanceof List) {
            for (Object pair : (List<?>) tree) {
                if (!(pair instanceof List) || ((List<?>) pair).size() != 2) {
                    throw Fault.expected("a key and its value", pair).within(entries.keys.size());
                }
                entries.keys.add(((List<?>) pair).get(0));
                entries.values.add(((List<?>) pair).get(1));
            }
        } else {
            throw Fault.expected(key.isKey() ? "an object" : "a list of pairs", tree);
        }
        return entries;
    }

    /** What names an entry in a fault's path. */
    Object step(int index, Type key) {
        return key.isKey() ? String.valueOf(keys.get(index)) : (Object) index;
    }

    Object toTree(Type key) {
        if (!key.isKey()) {
            List<Object> pairs = new ArrayList<>();
            for (int i = 0; i < keys.size(); i++) {
                pairs.add(Arrays.asList(keys.get(i), values.get(i)));
            }
            return pairs;
        }
        String[] names = new String[keys.size()];
        for (int i = 0; i < names.length; i++) {
            Object name = keys.get(i);
            if (name == null) {
                throw new Fault(Fault.Code.UNSTORABLE_TYPE, "a key of a map is null");
            }
            names[i] = name.toString();
        }
        return new Fields(names, values.toArray());
    }
}
