package deltalang.data;

import deltalang.units.UnitId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A type as one record left it.
 *
 * @param generations for each shape on the way here, the latest generation of it
 * @param earlier the state before the last change of version, to which a revert returns
 * @param sound false if the way here from the type's first record is lost
 */
record State(
        Ancestry ancestry,
        UnitId id,
        String file,
        Declared declared,
        Version version,
        List<Slot> slots,
        Map<String, Integer> generations,
        @Nullable State earlier,
        boolean sound) {
    String shape() {
        return Version.shape(declared.keyword(), version.name, slots);
    }
}
