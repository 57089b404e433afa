package deltalang.changes;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The pairs of neighbouring tokens in some code, with their counts: enough to tell how alike two pieces are. */
final class Bag {
    private final int[] hashes;

    private Bag(int[] sorted) {
        this.hashes = sorted;
    }

    /** Pairs that hold an {@code ignored} word are left out. */
    static Bag of(List<String> tokens, Set<String> ignored) {
        return new Bag(IntStream.range(1, tokens.size())
                .filter(i -> !ignored.contains(tokens.get(i - 1)) && !ignored.contains(tokens.get(i)))
                .map(i -> tokens.get(i - 1).hashCode() * 0x9E3779B1
                        + tokens.get(i).hashCode())
                .sorted()
                .toArray());
    }

    int size() {
        return hashes.length;
    }

    /** From 0 for nothing in common to 1 for the same pairs. */
    double likeness(Bag other) {
        int total = size() + other.size();
        return total == 0 ? 1 : 2.0 * (size() - minus(other).size()) / total;
    }

    /** The share of this bag that the other holds. */
    double shareIn(Bag other) {
        return size() == 0 ? 0 : 1 - (double) minus(other).size() / size();
    }

    Bag minus(Bag other) {
        int[] left = new int[hashes.length];
        int count = 0;
        int j = 0;
        for (int hash : hashes) {
            while (j < other.hashes.length && other.hashes[j] < hash) {
                j++;
            }
            if (j < other.hashes.length && other.hashes[j] == hash) {
                j++;
            } else {
                left[count++] = hash;
            }
        }
        return new Bag(Arrays.copyOf(left, count));
    }
}
