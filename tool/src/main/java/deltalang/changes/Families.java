package deltalang.changes;

import deltalang.units.ParameterTypes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Methods that override one another and changed alike, so that one statement speaks for them all. */
final class Families {
    private final Map<Pair, List<Pair>> families = new HashMap<>();
    private final Versions versions;

    Families(Causes causes) {
        this.versions = causes.pairs.versions;
        Map<String, List<Pair>> alike = new LinkedHashMap<>();
        for (Pair pair : causes.pairs.all()) {
            if (pair.hasBothTexts()
                    && pair.textDiffers()
                    && pair.now().canBeOverridden()
                    && (pair.isRenamed() || !causes.details(pair).isEmpty())) {
                String key = pair.old().id.name() + " " + pair.id().name() + " "
                        + pair.old().id.parameterTypes().size() + Arrays.toString(causes.signatureChange(pair).origins);
                alike.computeIfAbsent(key, _ -> new ArrayList<>()).add(pair);
            }
        }
        for (List<Pair> open : alike.values()) {
            open.sort(Comparator.comparingInt(
                    pair -> versions.ancestry(pair.id().ownerName()).size()));
            while (!open.isEmpty()) {
                List<Pair> family = new ArrayList<>(List.of(open.removeFirst()));
                for (int i = 0; i < family.size(); i++) {
                    Pair member = family.get(i);
                    List<Pair> related = open.stream()
                            .filter(other -> overrides(other, member) || overrides(member, other))
                            .toList();
                    family.addAll(related);
                    open.removeAll(related);
                    families.put(member, family);
                }
            }
        }
    }

    /** The whole family, the topmost declaration first. */
    List<Pair> of(Pair pair) {
        return families.getOrDefault(pair, List.of(pair));
    }

    private boolean overrides(Pair lower, Pair upper) {
        if (lower.id().container().equals(upper.id().container())
                || !versions.ancestry(lower.id().ownerName())
                        .contains(upper.id().ownerName())) {
            return false;
        }
        List<String> below = lower.old().id.parameterTypes();
        List<String> above = upper.old().id.parameterTypes();
        // A type variable, known by its short name, stands for any type.
        return IntStream.range(0, above.size())
                .allMatch(i ->
                        above.get(i).matches("[A-Z][A-Z0-9]?\\W*") || ParameterTypes.agree(above.get(i), below.get(i)));
    }
}
