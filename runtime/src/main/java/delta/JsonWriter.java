package delta;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

final class JsonWriter {
    private JsonWriter() {}

    static String write(@Nullable Object value) {
        if (value instanceof Number && value.toString().matches("NaN|-?Infinity")) {
            throw new IllegalArgumentException("JSON has no way to write " + value);
        }
        if (value == null || value instanceof Boolean || value instanceof Number) {
            return String.valueOf(value);
        }
        if (value instanceof Optional) {
            return write(((Optional<?>) value).orElse(null));
        }
        if (value instanceof Map) {
            StringJoiner object = new StringJoiner(",", "{", "}");
            ((Map<?, ?>) value).forEach((name, item) -> object.add(quoted(String.valueOf(name)) + ":" + write(item)));
            return object.toString();
        }
        if (value instanceof Collection) {
            return write(((Collection<?>) value).toArray());
        }
        if (value.getClass().isArray()) {
            StringJoiner array = new StringJoiner(",", "[", "]");
            for (int i = 0; i < Array.getLength(value); i++) {
                array.add(write(Array.get(value, i)));
            }
            return array.toString();
        }
        Class<?> parent = value.getClass().getSuperclass();
        boolean isRecord = parent != null && parent.getName().equals("java.lang.Record");
        return isRecord ? write(components(value)) : quoted(value.toString());
    }

    private static Map<String, @Nullable Object> components(Object record) {
        Map<String, @Nullable Object> components = new LinkedHashMap<>();
        for (Field field : record.getClass().getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers())) {
                try {
                    field.setAccessible(true);
                    components.put(field.getName(), field.get(record));
                } catch (IllegalAccessException e) {
                    throw new IllegalArgumentException("cannot read " + field, e);
                }
            }
        }
        return components;
    }

    private static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int escape = "\"\\\n\r\t".indexOf(c);
            if (escape >= 0) {
                quoted.append('\\').append("\"\\nrt".charAt(escape));
            } else if (c < ' ') {
                quoted.append(String.format("\\u%04x", (int) c));
            } else {
                quoted.append(c);
            }
        }
        return quoted.append('"').toString();
    }
}
