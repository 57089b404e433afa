package deltalang.evolve;

import static java.util.stream.Collectors.joining;

import deltalang.api.ApiPatch;
import deltalang.text.Hashes;
import java.util.stream.Stream;

/** The stored form of migrations, and of one release in a history. */
public final class MigrationsText {
    /** Whoever unpacks the entry should stop at one byte more than this. */
    public static final int MOST_BYTES = 32 << 20;

    static final int FORMAT = 1;
    static final String HEADER = "delta migrations ";
    static final String RELEASE_HEADER = "delta release ";

    private MigrationsText() {}

    public static String write(Migrations migrations) {
        StringBuilder text = new StringBuilder(HEADER + FORMAT + "\nlibrary " + migrations.library() + "\n");
        migrations.releases().forEach(release -> text.append(section(release)));
        return text.append("\nend\n").toString();
    }

    /** Refuses what is malformed, too large or of a newer format. {@code name} is for the problem's place. */
    public static Migrations read(String name, byte[] bytes) {
        return new MigrationsReader(name, bytes, EvolveCode.MALFORMED_MIGRATIONS).migrations();
    }

    /** A release as its file in the history has it, sealed by a hash. */
    public static String writeRelease(String library, Release release) {
        String text = RELEASE_HEADER + FORMAT + "\nlibrary " + library + "\n" + section(release);
        return text + "\nend " + seal(text.lines()) + "\n";
    }

    /** The one release in such a file, without those that it follows. Refuses one that was edited or cut short. */
    public static Migrations readRelease(String name, byte[] bytes) {
        return new MigrationsReader(name, bytes, EvolveCode.DAMAGED_RELEASE).sealedRelease();
    }

    static String seal(Stream<String> lines) {
        return Hashes.of(lines.filter(line -> !line.isEmpty()).collect(joining("\n", "", "\n")))
                .substring(0, 24);
    }

    private static String section(Release release) {
        StringBuilder text = new StringBuilder("\nrelease " + release.version() + "\n");
        if (release.follows() != null) {
            text.append("follows ").append(release.follows()).append('\n');
        }
        text.append("level ").append(release.level().label()).append('\n');
        release.records().forEach(id -> text.append("record ").append(id).append('\n'));
        for (Step step : release.steps()) {
            text.append("\nstep ")
                    .append(step.level().label())
                    .append(' ')
                    .append(step.statement())
                    .append('\n');
            patch(text, "given\n", step.prepare());
            patch(text, "gives\n", step.effect());
        }
        patch(text, "\nrest\n", release.rest());
        return text.toString();
    }

    private static void patch(StringBuilder text, String heading, ApiPatch patch) {
        if (!patch.parts().isEmpty()) {
            text.append(heading).append(patch);
        }
    }
}
