package deltalang.evolve;

import deltalang.api.ApiPatch;
import deltalang.refactor.Impact.Level;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.artifact.versioning.ComparableVersion;
import org.jspecify.annotations.Nullable;

/**
 * A version, and the way to it from the release that it follows. The first follows an empty API.
 *
 * @param records the ids of the history's latest records at the time
 * @param rest what is left to do to the API after the steps: additions, and whatever no statement covers
 */
public record Release(
        String version, @Nullable String follows, Level level, List<String> records, List<Step> steps, ApiPatch rest) {
    /** Maven's order of versions. */
    public static final Comparator<String> ORDER = Comparator.comparing(ComparableVersion::new);

    /** Every patch, in order. */
    public Stream<ApiPatch> patches() {
        return Stream.concat(steps.stream().flatMap(step -> Stream.of(step.prepare(), step.effect())), Stream.of(rest));
    }
}
