package deltalang.data;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One type through all its names and shapes. Classes and interfaces have one too, since components name them. */
final class Ancestry {
    final String keyword;

    /** By fingerprint, the oldest first. */
    final Map<String, Version> versions = new LinkedHashMap<>();

    final Set<Ancestry> supertypes = new HashSet<>();

    /** All that it has been in. */
    final Set<String> packages = new HashSet<>();

    /** The values and constants that a statement removed. */
    final Set<Origin> removed = new HashSet<>();

    /** What statements put in the place of constants. */
    final Map<Origin, Origin> replacements = new HashMap<>();

    /** Null while the type is not there. */
    @Nullable
    State latest;

    /** As {@link #latest}, before the pending changes. */
    @Nullable
    State recorded;

    Ancestry(String keyword) {
        this.keyword = keyword;
    }

    boolean isData() {
        return isEnum() || keyword.equals("record");
    }

    boolean isEnum() {
        return keyword.equals("enum");
    }

    Version version(String shape, int generation, String name, List<Slot> slots) {
        return versions.computeIfAbsent(
                Version.fingerprint(shape, generation), fingerprint -> new Version(fingerprint, name, slots));
    }

    void remove(Origin origin) {
        for (Origin each = origin; each != null; each = each.converts) {
            removed.add(each);
        }
    }

    boolean isSubtypeOf(Ancestry other) {
        return isSubtypeOf(other, new HashSet<>());
    }

    private boolean isSubtypeOf(Ancestry other, Set<Ancestry> seen) {
        return equals(other)
                || (seen.add(this) && supertypes.stream().anyMatch(parent -> parent.isSubtypeOf(other, seen)));
    }
}
