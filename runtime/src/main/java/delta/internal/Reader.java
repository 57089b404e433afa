package delta.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Brings the records of a file, each with its own stamp, to today's shape. */
final class Reader {
    private static final int MOST_PLANS = 1000;

    /** What is done with the records that have one stamp. */
    static final class Plan {
        final Root root;
        final Replay replay;
        private final Replay.Step step;

        Plan(Class<?> record, Point point) {
            root = Root.of(record);
            replay = new Replay(root);
            step = replay.step(root.type.at(point, Type.NONE), root.type);
        }

        Fields apply(Fields stored) {
            return (Fields) Objects.requireNonNull(step.apply(stored));
        }
    }

    private final Class<?> type;
    private final List<Class<?>> records = new ArrayList<>();
    private final @Nullable Stamp assumed;
    private final Map<String, Plan> stamped = new HashMap<>();
    private final Map<String, Plan> unstamped = new HashMap<>();

    /** Data without a stamp has the {@code assumed} one, or is a fault. */
    Reader(Class<?> type, @Nullable String assumed) {
        this.type = type;
        if (Layout.isRecord(type)) {
            records.add(type);
        } else {
            Layout.leaves(type).stream().filter(Layout::isRecord).forEach(records::add);
        }
        if (records.isEmpty()) {
            throw new Fault(
                    Fault.Code.UNSTORABLE_TYPE,
                    type.getSimpleName() + " is neither a record nor a sealed interface of records"
                            + (Iterable.class.isAssignableFrom(type) ? "; Data.readList reads a list" : ""));
        }
        this.assumed = assumed == null ? null : Stamp.parse(assumed, Schema.around(type));
    }

    Plan plan(@Nullable String stamp, Fields stored) {
        String tag = stamp == null && !Layout.isRecord(type) ? Tags.of(stored) : null;
        Map<String, Plan> plans = stamp == null ? unstamped : stamped;
        String key = stamp != null ? stamp : tag != null ? tag : "";
        Plan plan = plans.get(key);
        if (plan == null) {
            plan = stamp == null ? assume(tag) : follow(Stamp.parse(stamp, null));
            if (plans.size() == MOST_PLANS) {
                plans.clear();
            }
            plans.put(key, plan);
        }
        return plan;
    }

    private Plan follow(Stamp stamp) {
        for (Class<?> record : records) {
            if (stamp.isOf(Lineage.of(record))) {
                return new Plan(record, stamp);
            }
        }
        throw Replay.unknownShape(type.getSimpleName());
    }

    private Plan assume(@Nullable String tag) {
        if (assumed == null) {
            throw new Fault(Fault.Code.UNSTAMPED_DATA, "it has no " + Fields.SHAPE + ", so its shape is unknown");
        }
        for (Class<?> record : records) {
            Version version = assumed.of(Lineage.of(record));
            if (version != null && (record == type || version.name.equals(tag))) {
                return new Plan(record, assumed);
            }
        }
        throw tag == null
                ? new Fault(Fault.Code.MISSING_VALUE, "the value is missing").within(Fields.TYPE)
                : Replay.unknownShape(tag);
    }
}
