package deltalang.changes;

import deltalang.units.Fingerprint;
import deltalang.units.Unit;
import deltalang.units.UnitId;

/**
 * What a statement did to one unit.
 *
 * @param before its fingerprint before, or {@link Fingerprint#ABSENT}; likewise {@code after}
 * @param isSubject whether the statement is about this unit, rather than having it in its wake
 */
public record Written(UnitId oldId, String before, UnitId newId, String after, boolean isSubject) {
    static Written of(Pair pair, boolean isSubject) {
        Unit before = pair.before();
        Unit after = pair.after();
        return new Written(
                before == null ? pair.id() : before.id(),
                before == null ? Fingerprint.ABSENT : before.fingerprint(),
                pair.id(),
                after == null ? Fingerprint.ABSENT : after.fingerprint(),
                isSubject);
    }
}
