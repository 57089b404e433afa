package delta.internal;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A record or an enum through all its names and shapes. */
final class Lineage {
    private static final int FINGERPRINT_BYTES = 6;

    private static final ClassValue<Lineage> ALL = new ClassValue<Lineage>() {
        @Override
        protected Lineage computeValue(Class<?> type) {
            Schema schema = Schema.around(type);
            Lineage known = schema == null ? null : schema.of(type);
            return known != null ? known : withoutHistory(type);
        }
    };

    final boolean isEnum;
    final List<Version> versions = new ArrayList<>();

    /** Null if the type is gone. */
    @Nullable
    Version today;

    /** Empty if the type is gone. */
    final String className;

    private final @Nullable ClassLoader loader;

    Lineage(boolean isEnum, String className, @Nullable ClassLoader loader) {
        this.isEnum = isEnum;
        this.className = className;
        this.loader = loader;
    }

    static Lineage of(Class<?> type) {
        return ALL.get(type);
    }

    String name() {
        return (today != null ? today : versions.get(versions.size() - 1)).name;
    }

    Class<?> type() {
        try {
            return Class.forName(className, false, loader);
        } catch (ClassNotFoundException e) {
            throw new Fault(Fault.Code.REPLAY_FAILED, "the program has no " + name() + " any more");
        }
    }

    /** A type that no history speaks of has the fingerprint that it would have in a first record. */
    private static Lineage withoutHistory(Class<?> type) {
        Layout layout = Layout.of(type);
        List<String> parts = new ArrayList<>(Arrays.asList(layout.names));
        for (int i = 0; i < layout.types.size(); i++) {
            parts.set(i, parts.get(i) + " " + layout.types.get(i));
        }
        Collections.sort(parts);
        String shape =
                (type.isEnum() ? "enum " : "record ") + type.getSimpleName() + "(" + String.join(";", parts) + ")";
        Version only = new Version(fingerprint(shape), type.getSimpleName(), layout.names);
        only.types.addAll(layout.types);
        only.places.add(type.getName().replace('$', '.'));
        Lineage lineage = new Lineage(type.isEnum(), type.getName(), type.getClassLoader());
        lineage.versions.add(only);
        lineage.today = only;
        return lineage;
    }

    private static String fingerprint(String shape) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(shape.getBytes(StandardCharsets.UTF_8));
            StringBuilder hex = new StringBuilder();
            for (int i = 0; i < FINGERPRINT_BYTES; i++) {
                hex.append(Character.forDigit(hash[i] >> 4 & 15, 16)).append(Character.forDigit(hash[i] & 15, 16));
            }
            return hex.toString();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
