package deltalang.syntax;

import java.util.Arrays;
import java.util.Optional;

/** A Java language and library level. It never floats. */
public enum Edition {
    E8(8),
    E11(11),
    E17(17),
    E21(21),
    E25(25);

    public static final Edition NEWEST = E25;

    private final int release;

    Edition(int release) {
        this.release = release;
    }

    public static Optional<Edition> parse(String text) {
        return Arrays.stream(values())
                .filter(edition -> edition.toString().equals(text))
                .findFirst();
    }

    /** The number that javac's {@code --release} takes. */
    public int release() {
        return release;
    }

    public boolean atLeast(int javaRelease) {
        return release >= javaRelease;
    }

    @Override
    public String toString() {
        return Integer.toString(release);
    }
}
