package deltalang.changes;

import deltalang.units.Fingerprint;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Each unit's way through the statements that {@code apply} carried out since the last record. */
final class Trail {
    /** What the statement at {@code index} in the list did to the unit. */
    record Step(int index, Written written) {}

    record Track(List<Step> steps) {
        UnitId firstId() {
            return steps.getFirst().written().oldId();
        }

        UnitId lastId() {
            return steps.getLast().written().newId();
        }

        String start() {
            return steps.getFirst().written().before();
        }

        String end() {
            return steps.getLast().written().after();
        }

        /** Whether these steps are all that happened to the unit: no edit before, between or after them. */
        boolean isAllOf(Pair pair) {
            Written whole = Written.of(pair, false);
            String fingerprint = whole.before();
            for (Step step : steps) {
                if (!step.written().before().equals(fingerprint)) {
                    return false;
                }
                fingerprint = step.written().after();
            }
            return fingerprint.equals(whole.after());
        }
    }

    private final List<Track> tracks = new ArrayList<>();

    Trail(List<Given> givens) {
        Map<UnitId, Track> byLastId = new HashMap<>();
        for (int index = 0; index < givens.size(); index++) {
            // One statement may swap two names, so its steps are all taken from where the units were before it.
            Map<UnitId, Track> moved = new HashMap<>();
            for (Written written : givens.get(index).written()) {
                Track track = byLastId.remove(written.oldId());
                if (track == null
                        || (written.before().equals(Fingerprint.ABSENT)
                                && !track.end().equals(Fingerprint.ABSENT))) {
                    track = new Track(new ArrayList<>());
                    tracks.add(track);
                }
                track.steps().add(new Step(index, written));
                moved.put(written.newId(), track);
            }
            byLastId.putAll(moved);
        }
    }

    List<Track> tracks() {
        return tracks;
    }
}
