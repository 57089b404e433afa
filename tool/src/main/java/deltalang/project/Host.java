package deltalang.project;

import java.nio.file.Path;
import java.util.Map;

/**
 * What reading a project may use of the machine around it.
 *
 * @param cache Delta's cache folder. It need not exist, and nothing fails if it cannot be written.
 */
public record Host(Map<String, String> environment, Path cache, boolean offline, Downloads downloads) {
    /** Hears of downloads, on any thread. */
    public interface Downloads {
        Downloads UNSEEN = new Downloads() {};

        /** Some of a file has come; {@code total} is negative if it is not known. */
        default void progressed(String name, long bytes, long total) {}

        /** The file has come, or has failed to. */
        default void ended(String name) {}
    }

    /** With the cache and the offline switch as the environment has them. */
    public static Host of(Map<String, String> environment) {
        String named = environment.getOrDefault("DELTA_CACHE", "");
        String shared = environment.getOrDefault("XDG_CACHE_HOME", "");
        Path base = shared.isEmpty() ? home(environment).resolve(".cache") : Path.of(shared);
        return new Host(
                environment,
                named.isEmpty() ? base.resolve("delta") : Path.of(named),
                "1".equals(environment.get("DELTA_OFFLINE")),
                Downloads.UNSEEN);
    }

    public Path home() {
        return home(environment);
    }

    private static Path home(Map<String, String> environment) {
        String home = environment.getOrDefault("HOME", "");
        return Path.of(home.isEmpty() ? System.getProperty("user.home") : home);
    }
}
