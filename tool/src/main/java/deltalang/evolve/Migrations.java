package deltalang.evolve;

import deltalang.api.Api;
import deltalang.api.ApiType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * All that a jar tells of its library's past.
 *
 * @param library {@code group:artifact}
 * @param releases oldest first, each following the one before; the last is the jar's own
 */
public record Migrations(String library, List<Release> releases) {
    /** Where a jar has it. */
    public static final String PATH = "META-INF/delta/migrations";

    /** The release that a version counts as: itself, or else the highest below it. Empty if all are above it. */
    public Optional<Release> releaseFor(String version) {
        int count = countUpTo(version);
        return count == 0 ? Optional.empty() : Optional.of(releases.get(count - 1));
    }

    /** The API of {@link #releaseFor} the version, and an empty one before the first release. */
    public Api apiAt(String version) {
        return apiAfter(countUpTo(version));
    }

    public Api api() {
        return apiAfter(releases.size());
    }

    /** The steps of all later releases, in the order in which they are to be replayed. */
    public List<Passage> since(String version) {
        return after(countUpTo(version));
    }

    /** The steps of every release. */
    public List<Passage> passages() {
        return after(0);
    }

    public Migrations with(Release next) {
        return new Migrations(
                library, Stream.concat(releases.stream(), Stream.of(next)).toList());
    }

    private List<Passage> after(int count) {
        List<Passage> passages = new ArrayList<>();
        Api api = apiAfter(count);
        for (Release release : releases.subList(count, releases.size())) {
            for (Step step : release.steps()) {
                Api before = step.prepare().applyTo(api);
                api = step.effect().applyTo(before);
                passages.add(new Passage(release.version(), step, before, api));
            }
            api = release.rest().applyTo(api);
        }
        return passages;
    }

    private Api apiAfter(int count) {
        SortedMap<String, ApiType> types = new TreeMap<>();
        releases.stream().limit(count).flatMap(Release::patches).forEach(patch -> patch.applyTo(types));
        return new Api(types);
    }

    private int countUpTo(String version) {
        return (int) releases.stream()
                .takeWhile(release -> Release.ORDER.compare(release.version(), version) <= 0)
                .count();
    }
}
