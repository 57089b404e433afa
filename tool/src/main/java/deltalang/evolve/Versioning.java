package deltalang.evolve;

import deltalang.refactor.Impact.Level;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Which version may follow which. */
public final class Versioning {
    private static final Pattern NUMBERS =
            Pattern.compile("(\\d{1,18})(?:\\.(\\d{1,18}))?(?:\\.(\\d{1,18}))?(?!\\d).*");

    private Versioning() {}

    /** Whether it starts with a number, so that its steps can be told. */
    public static boolean isNumbered(String version) {
        return NUMBERS.matcher(version).matches() && version.matches("[\\w.+~-]{1,100}");
    }

    public static boolean isSnapshot(String version) {
        return version.endsWith("-SNAPSHOT");
    }

    /**
     * What a step that is too small falls short of.
     *
     * @param since the last release that is no alpha, beta or candidate: those promise nothing
     * @param level the highest since then
     */
    public record Shortfall(String since, Level level, String least) {}

    /** Judges the last release against those before it. */
    public static Optional<Shortfall> shortfall(List<Release> releases) {
        Level level = releases.getLast().level();
        for (Release earlier : releases.reversed().subList(1, releases.size())) {
            if (isFinal(earlier.version())) {
                String least = least(earlier.version(), level);
                boolean enough = level == Level.NONE
                        || Arrays.compare(numbers(releases.getLast().version()), numbers(least)) >= 0;
                return enough ? Optional.empty() : Optional.of(new Shortfall(earlier.version(), level, least));
            }
            level = earlier.level().compareTo(level) > 0 ? earlier.level() : level;
        }
        return Optional.empty();
    }

    public static String least(String after, Level level) {
        long[] numbers = numbers(after);
        return switch (level) {
            case NONE -> numbers[0] + "." + numbers[1] + "." + (numbers[2] + 1);
            case ADDITION -> numbers[0] + "." + (numbers[1] + 1) + ".0";
            case POINT, BREAKING -> numbers[0] == 0 ? least(after, Level.ADDITION) : (numbers[0] + 1) + ".0.0";
        };
    }

    private static boolean isFinal(String version) {
        long[] numbers = numbers(version);
        return Release.ORDER.compare(version, numbers[0] + "." + numbers[1] + "." + numbers[2]) >= 0;
    }

    private static long[] numbers(String version) {
        Matcher parts = NUMBERS.matcher(version);
        boolean numbered = parts.matches();
        return IntStream.rangeClosed(1, 3)
                .mapToLong(i -> numbered && parts.group(i) != null ? Long.parseLong(parts.group(i)) : 0)
                .toArray();
    }
}
