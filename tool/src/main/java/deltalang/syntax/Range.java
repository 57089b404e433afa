package deltalang.syntax;

/** The tokens from index {@code from} up to, and not including, {@code to}. */
public record Range(int from, int to) {
    public static Range emptyAt(int index) {
        return new Range(index, index);
    }

    public boolean isEmpty() {
        return to <= from;
    }

    public int last() {
        return to - 1;
    }

    public int size() {
        return Math.max(0, to - from);
    }

    public boolean contains(int index) {
        return from <= index && index < to;
    }
}
