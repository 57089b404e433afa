package deltalang.history;

import deltalang.units.Fingerprint;
import deltalang.units.Kind;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.util.List;

/**
 * What one record says of one unit.
 *
 * @param was its id before, which is {@code id} unless it was renamed, moved or given other parameters
 * @param before its fingerprint before; several where the record joins branches that each changed it
 * @param subjectOf the record's statements that are about it, counted from 0
 * @param wakeOf those that only had it in their wake
 * @param origins the units that its code was extracted or merged from, by the ids that they had
 */
public record Entry(
        UnitId id,
        UnitId was,
        String file,
        List<String> before,
        String after,
        List<Integer> subjectOf,
        List<Integer> wakeOf,
        List<UnitId> origins,
        Unit.Text text) {

    /** A text that the history already has is not stored again. */
    public boolean storesText() {
        return !after.equals(Fingerprint.ABSENT) && id.kind() != Kind.FILE && !before.contains(after);
    }

    public boolean isExplained() {
        return !subjectOf.isEmpty() || !wakeOf.isEmpty();
    }

    public Entry withText(Unit.Text newText) {
        return new Entry(id, was, file, before, after, subjectOf, wakeOf, origins, newText);
    }
}
