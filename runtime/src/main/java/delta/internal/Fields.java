package delta.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A JSON object, in its order and with any key that it has twice. */
final class Fields {
    /** No component can have these names. */
    static final String SHAPE = "@shape";

    static final String TYPE = "@type";
    static final String VALUE = "@value";

    final String[] keys;
    final @Nullable Object[] values;

    /** The record or enum that its {@link #TYPE} names, where that is known. */
    final @Nullable Class<?> type;

    Fields(String[] keys, @Nullable Object[] values) {
        this(keys, values, null);
    }

    private Fields(String[] keys, @Nullable Object[] values, @Nullable Class<?> type) {
        this.keys = keys;
        this.values = values;
        this.type = type;
    }

    /** A value that is no record, with the name of its type. */
    static Fields wrap(String tag, @Nullable Object value, @Nullable Class<?> type) {
        return new Fields(new String[] {TYPE, VALUE}, new @Nullable Object[] {tag, value}, type);
    }

    /** A record's fields, with the name of its type before them. */
    Fields tagged(String tag, @Nullable Class<?> record) {
        String[] allKeys = new String[keys.length + 1];
        @Nullable Object[] allValues = new Object[allKeys.length];
        allKeys[0] = TYPE;
        allValues[0] = tag;
        System.arraycopy(keys, 0, allKeys, 1, keys.length);
        System.arraycopy(values, 0, allValues, 1, keys.length);
        return new Fields(allKeys, allValues, record);
    }

    int indexOf(String key) {
        return indexOf(keys, key);
    }

    static int indexOf(String[] keys, String key) {
        for (int i = 0; i < keys.length; i++) {
            if (keys[i].equals(key)) {
                return i;
            }
        }
        return -1;
    }

    @Nullable
    Object get(String key) {
        int index = indexOf(key);
        return index < 0 ? null : values[index];
    }

    /** What {@link #wrap} was given, or else the record itself. */
    @Nullable
    Object unwrapped() {
        return keys.length == 2 && indexOf(VALUE) >= 0 ? get(VALUE) : this;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Fields
                && Arrays.equals(keys, ((Fields) other).keys)
                && Arrays.equals(values, ((Fields) other).values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }
}
