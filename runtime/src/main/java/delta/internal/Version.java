package delta.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One shape of a record or an enum, and the ways that lead on from it. */
final class Version {
    /** The way to another version. */
    static final class Edge {
        final Version from;
        final Version to;

        /**
         * For a record, the source of each new component: an old one, or {@code #n} for the result of a call. For an
         * enum, what each old constant that lives on became.
         */
        final Map<String, String> parts = new HashMap<>();

        final List<Call> calls = new ArrayList<>();

        /** Why it cannot be taken. */
        final @Nullable String gap;

        Edge(Version from, Version to, @Nullable String gap) {
            this.from = from;
            this.to = to;
            this.gap = gap;
        }
    }

    final String fingerprint;
    final String name;

    /** The qualified names that the type had while it had this shape. */
    final List<String> places = new ArrayList<>();

    /** Components or constants. */
    final String[] parts;

    final List<Type> types = new ArrayList<>();

    /** The latest first. */
    final List<Edge> edges = new ArrayList<>();

    Version(String fingerprint, String name, String[] parts) {
        this.fingerprint = fingerprint;
        this.name = name;
        this.parts = parts;
    }

    /** The shortest way to a version that has no gap. */
    List<Edge> wayTo(Version goal) {
        List<Edge> way = search(goal, false);
        if (way != null) {
            return way;
        }
        way = search(goal, true);
        String why = "no statements lead from this shape of " + name + " to the one that is needed";
        for (int i = 0; way != null && i < way.size(); i++) {
            String gap = way.get(i).gap;
            if (gap != null) {
                why = gap;
                break;
            }
        }
        throw new Fault(Fault.Code.REPLAY_FAILED, why);
    }

    private @Nullable List<Edge> search(Version goal, boolean overGaps) {
        Map<Version, List<Edge>> ways = new HashMap<>();
        List<Version> reached = new ArrayList<>();
        ways.put(this, new ArrayList<>());
        reached.add(this);
        for (int i = 0; i < reached.size(); i++) {
            for (Edge edge : reached.get(i).edges) {
                if ((overGaps || edge.gap == null) && !ways.containsKey(edge.to)) {
                    List<Edge> way = new ArrayList<>(ways.get(edge.from));
                    way.add(edge);
                    ways.put(edge.to, way);
                    reached.add(edge.to);
                }
            }
        }
        return ways.get(goal);
    }
}
