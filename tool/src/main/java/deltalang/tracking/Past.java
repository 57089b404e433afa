package deltalang.tracking;

import deltalang.history.Baseline;
import deltalang.history.History;
import deltalang.history.HistoryCode;
import deltalang.history.Lineage;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.syntax.UnitName;
import deltalang.units.Kind;
import deltalang.units.Names;
import deltalang.units.Snapshot;
import deltalang.units.Unit;
import deltalang.units.UnitCode;
import deltalang.units.UnitId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Answers questions about a unit's past, by any name that it has or had. */
public final class Past {
    public record Shown(Unit unit, String text) {}

    private final Tracker tracker;

    public Past(Tracker tracker) {
        this.tracker = tracker;
    }

    /** The records that speak of the unit, newest first; none if it is new since the last. */
    public List<Lineage.Step> of(UnitName name, boolean members) {
        Lineage lineage = new Lineage(tracker.requireHistory());
        List<Lineage.Step> steps =
                recordedId(name, lineage).map(id -> lineage.of(id, members)).orElse(List.of());
        tracker.index().saveAdding();
        return steps;
    }

    /** Its text at a record or a release, or without one as it is now. */
    public Shown show(UnitName name, @Nullable String point) {
        if (point == null) {
            Snapshot now = tracker.snapshot();
            Names names = new Names(now.ids());
            UnitId id = names.matching(name).isEmpty() && tracker.isTracked()
                    ? new Lineage(tracker.history()).resolve(name)
                    : names.resolve(name, null);
            Unit unit = now.get(id);
            if (unit == null) {
                throw Problem.error(TrackingCode.UNIT_GONE, name).refusal();
            }
            return shown(unit, name);
        }
        History history = tracker.requireHistory();
        History earlier = new Releases(tracker.project())
                .upTo(history, point)
                .orElseThrow(
                        () -> Problem.error(HistoryCode.UNKNOWN_POINT, point).refusal());
        Lineage lineage = new Lineage(history);
        Snapshot then = new Baseline(earlier).latest();
        Unit unit = recordedId(name, lineage)
                .map(id -> then.get(lineage.idIn(earlier, id)))
                .orElse(null);
        if (unit == null) {
            throw Problem.error(
                            HistoryCode.NOT_AT_POINT,
                            name,
                            history.find(point)
                                    .map(record -> "record " + record.shortId())
                                    .orElse(point))
                    .refusal();
        }
        return shown(unit, name);
    }

    private static Shown shown(Unit unit, UnitName name) {
        String text = unit.text();
        if (text == null) {
            String why = unit.kind() == Kind.FILE
                    ? "a file that is not code is kept by its fingerprint alone"
                    : "it was redacted";
            throw Problem.error(HistoryCode.NO_STORED_TEXT, name, why).refusal();
        }
        return new Shown(unit, text);
    }

    /** A name that no record knows may be one that the unit got since the last. */
    private Optional<UnitId> recordedId(UnitName name, Lineage lineage) {
        try {
            return Optional.of(lineage.resolve(name));
        } catch (Refusal unknown) {
            if (unknown.problems().getFirst().code() != UnitCode.UNKNOWN_UNIT) {
                throw unknown;
            }
            List<UnitId> now = new Names(tracker.snapshot().ids()).matching(name);
            if (now.size() != 1) {
                throw unknown;
            }
            return tracker.review(tracker.statements()).differences().stream()
                    .filter(pair -> pair.isKept() && pair.id().equals(now.getFirst()))
                    .map(pair -> Objects.requireNonNull(pair.before()).id())
                    .findFirst();
        }
    }
}
