package deltalang.page;

import deltalang.history.ChangeRecord;
import deltalang.history.Entry;
import deltalang.history.History;
import deltalang.units.Fingerprint;
import deltalang.units.Kind;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A history cut two ways in one pass: by record, and by unit, which is followed through its renames and moves. */
final class Timeline {
    /**
     * What one record did to one unit.
     *
     * @param unit a number that stays the same through all the unit's names
     * @param before null where it was added
     * @param after null where it was removed
     */
    record Edit(
            int unit,
            ChangeRecord record,
            Entry entry,
            @Nullable Unit before,
            @Nullable Unit after) {}

    private record Version(int unit, String fingerprint) {}

    private Timeline() {}

    /** Oldest first. */
    static List<Edit> of(History history) {
        List<Edit> edits = new ArrayList<>();
        Map<UnitId, Integer> numbers = new HashMap<>();
        Map<Version, Unit.Text> texts = new HashMap<>();
        int count = 0;
        for (ChangeRecord record : history.records()) {
            // A record may swap two names, so no unit takes its new one until all have been found by their old.
            Map<UnitId, Integer> arrivals = new HashMap<>();
            for (Entry entry : record.entries()) {
                if (entry.id().kind() == Kind.ORDER) {
                    continue;
                }
                Integer known = numbers.remove(entry.was());
                int unit = known == null ? count++ : known;
                arrivals.put(entry.id(), unit);
                if (entry.storesText()) {
                    texts.put(new Version(unit, entry.after()), entry.text());
                }
                String old = entry.before().stream()
                        .filter(fingerprint -> !fingerprint.equals(Fingerprint.ABSENT))
                        .findFirst()
                        .orElse(Fingerprint.ABSENT);
                if (entry.isExplained() && !(known == null && isEmptyHead(entry))) {
                    edits.add(new Edit(
                            unit,
                            record,
                            entry,
                            version(entry.was(), entry.file(), new Version(unit, old), texts),
                            version(entry.id(), entry.file(), new Version(unit, entry.after()), texts)));
                }
            }
            numbers.putAll(arrivals);
        }
        return edits;
    }

    private static boolean isEmptyHead(Entry entry) {
        return entry.id().kind() == Kind.HEAD && "".equals(entry.text().get());
    }

    private static @Nullable Unit version(UnitId id, String file, Version version, Map<Version, Unit.Text> texts) {
        return version.fingerprint().equals(Fingerprint.ABSENT)
                ? null
                : new Unit(id, file, 0, version.fingerprint(), texts.getOrDefault(version, Unit.Text.NONE));
    }
}
