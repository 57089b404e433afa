package delta;

import java.util.AbstractList;
import java.util.RandomAccess;

final class Range extends AbstractList<Integer> implements RandomAccess {
    private final int from;
    private final int step;
    private final int size;

    Range(int from, int to, int step) {
        if (step == 0) {
            throw new IllegalArgumentException("a range's step cannot be 0");
        }
        long count = Math.max(0, -Math.floorDiv((long) from - to, (long) step));
        if (count > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("a list cannot hold the " + count + " numbers of this range");
        }
        this.from = from;
        this.step = step;
        this.size = (int) count;
    }

    @Override
    public Integer get(int index) {
        if (index < 0 || index >= size) {
            throw new IndexOutOfBoundsException("index " + index + " of a range of " + size);
        }
        return from + index * step;
    }

    @Override
    public int size() {
        return size;
    }
}
