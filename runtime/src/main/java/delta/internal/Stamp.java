package delta.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What a stored record says of its shapes: the format's version, its own fingerprint, and those of the types in it. */
final class Stamp implements Point {
    private static final String FORMAT = "1";

    private final List<String> entries;

    /** Whether it was made from a point in the history, which knows nothing of other packages' types. */
    private final @Nullable Schema only;

    private Stamp(List<String> entries, @Nullable Schema only) {
        this.entries = entries;
        this.only = only;
    }

    static Stamp parse(String text, @Nullable Schema only) {
        List<String> words = Arrays.asList(text.split(" ", -1));
        if (words.size() < 2 || !words.get(0).matches("\\d+")) {
            throw new Fault(Fault.Code.UNKNOWN_SHAPE, Fault.show(text) + " is not the stamp of any shape");
        }
        if (!words.get(0).equals(FORMAT)) {
            throw new Fault(Fault.Code.UNKNOWN_SHAPE, "a newer Delta wrote it, in format " + words.get(0));
        }
        return new Stamp(words.subList(1, words.size()), only);
    }

    /** Of today's shapes. The first type is the record's own. */
    static String of(Collection<Lineage> types) {
        Set<String> names = new HashSet<>();
        Set<String> shared = new HashSet<>();
        for (Lineage type : types) {
            if (!names.add(type.name())) {
                shared.add(type.name());
            }
        }
        List<String> entries = new ArrayList<>();
        for (Lineage type : types) {
            Version today = Objects.requireNonNull(type.today);
            String place = today.places.get(today.places.size() - 1);
            entries.add(today.fingerprint + (shared.contains(type.name()) ? "@" + place : ""));
        }
        Set<String> rest = new TreeSet<>(entries.subList(1, entries.size()));
        return FORMAT + " " + entries.get(0) + (rest.isEmpty() ? "" : " " + String.join(" ", rest));
    }

    /** Whether the record that bears it is of this type. */
    boolean isOf(Lineage lineage) {
        Version version = of(lineage);
        return version != null && entries.get(0).startsWith(version.fingerprint);
    }

    @Override
    public @Nullable Version of(Lineage lineage) {
        if (only != null && !only.lineages.contains(lineage)) {
            return lineage.today;
        }
        Version plain = null;
        for (Version version : lineage.versions) {
            for (String place : version.places) {
                if (entries.contains(version.fingerprint + "@" + place)) {
                    return version;
                }
            }
            plain = entries.contains(version.fingerprint) ? version : plain;
        }
        return plain;
    }
}
