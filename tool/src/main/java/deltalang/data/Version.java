package deltalang.data;

import static java.util.stream.Collectors.joining;

import deltalang.text.Hashes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** One shape of a record or an enum, which stored data names by its fingerprint. */
final class Version {
    private static final int DIGITS = 12;

    final String fingerprint;
    final String name;
    final List<Edge> edges = new ArrayList<>();

    /** The qualified names that the type had while it had this shape, the latest last. */
    final Set<String> places = new LinkedHashSet<>();

    List<Slot> slots;

    /** Whether it only stood between two statements of one record. */
    boolean isPassing;

    Version(String fingerprint, String name, List<Slot> slots) {
        this.fingerprint = fingerprint;
        this.name = name;
        this.slots = slots;
    }

    /** Data names its values, so their order is no part of a shape. This spelling is for ever. */
    static String shape(String keyword, String name, List<Slot> slots) {
        return slots.stream()
                .map(slot -> (slot.name() + " " + slot.type().shape()).strip())
                .sorted()
                .collect(joining(";", keyword + " " + name + "(", ")"));
    }

    /** A shape that returns with another meaning is of a later {@code generation}. */
    static String fingerprint(String shape, int generation) {
        return Hashes.of(generation == 0 ? shape : shape + "#" + generation).substring(0, DIGITS);
    }

    /** Whether edges with no gap lead there. */
    boolean reaches(Version goal) {
        List<Version> reached = new ArrayList<>(List.of(this));
        Set<Version> seen = new HashSet<>(reached);
        for (int i = 0; i < reached.size(); i++) {
            for (Edge edge : reached.get(i).edges) {
                if (edge.gap().isEmpty() && seen.add(edge.to)) {
                    reached.add(edge.to);
                }
            }
        }
        return seen.contains(goal);
    }
}
