package deltalang.project;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.PatternSyntaxException;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;
import org.jspecify.annotations.Nullable;

/**
 * Looks up git's configuration. JGit parses the files that can hold a key; its own search for them would start git,
 * measure the file system, and miss conditional includes.
 */
public final class GitConfig {
    private static final int DEEPEST_INCLUDE = 10;

    private final @Nullable GitFolder git;
    private final Host host;

    public GitConfig(@Nullable GitFolder git, Host host) {
        this.git = git;
        this.host = host;
    }

    public Optional<String> get(String section, String name) {
        String value = null;
        for (Path file : files()) {
            value = lookUp(file, section, name, value, 0);
        }
        Map<String, String> environment = host.environment();
        for (int i = 0; environment.containsKey("GIT_CONFIG_KEY_" + i); i++) {
            if ((section + "." + name).equalsIgnoreCase(environment.get("GIT_CONFIG_KEY_" + i))) {
                value = environment.get("GIT_CONFIG_VALUE_" + i);
            }
        }
        return value == null || value.isEmpty() ? Optional.empty() : Optional.of(value);
    }

    /** A value that names a file, which may start at the home folder. */
    public Path resolve(Path base, String value) {
        return value.startsWith("~/") ? host.home().resolve(value.substring(2)) : base.resolve(value);
    }

    Path userFolder() {
        String shared = host.environment().getOrDefault("XDG_CONFIG_HOME", "");
        return (shared.isEmpty() ? host.home().resolve(".config") : Path.of(shared)).resolve("git");
    }

    /** The last one wins. */
    private List<Path> files() {
        Map<String, String> environment = host.environment();
        List<Path> files = new ArrayList<>();
        if (!environment.containsKey("GIT_CONFIG_NOSYSTEM")) {
            files.add(Path.of(environment.getOrDefault("GIT_CONFIG_SYSTEM", "/etc/gitconfig")));
        }
        String global = environment.get("GIT_CONFIG_GLOBAL");
        files.addAll(
                global == null
                        ? List.of(userFolder().resolve("config"), host.home().resolve(".gitconfig"))
                        : List.of(Path.of(global)));
        if (git != null) {
            files.add(git.common().resolve("config"));
            files.add(git.own().resolve("config.worktree"));
        }
        return files;
    }

    private @Nullable String lookUp(Path file, String section, String name, @Nullable String before, int depth) {
        String text = GitFolder.textOf(file);
        String lower = text.toLowerCase(Locale.ROOT);
        if (depth > DEEPEST_INCLUDE || !(lower.contains(name.toLowerCase(Locale.ROOT)) || lower.contains("[include"))) {
            return before;
        }
        Config config = new Config();
        try {
            config.fromText(text);
        } catch (ConfigInvalidException _) {
            // Git itself will say so.
            return before;
        }
        String value = before;
        Path folder = Location.parentOf(file);
        for (String each : config.getSections()) {
            if (each.equalsIgnoreCase(section) && config.getString(section, null, name) != null) {
                value = config.getString(section, null, name);
            }
            for (String included : includes(config, each, folder)) {
                value = lookUp(resolve(folder, included), section, name, value, depth + 1);
            }
        }
        return value;
    }

    private List<String> includes(Config config, String section, Path folder) {
        List<String> paths = new ArrayList<>();
        if (section.equalsIgnoreCase("include")) {
            paths.addAll(List.of(config.getStringList(section, null, "path")));
        } else if (section.equalsIgnoreCase("includeIf")) {
            for (String condition : config.getSubsections(section)) {
                if (holds(condition, folder)) {
                    paths.addAll(List.of(config.getStringList(section, condition, "path")));
                }
            }
        }
        return paths;
    }

    private boolean holds(String condition, Path folder) {
        String[] parts = condition.split(":", 2);
        if (git == null || parts.length < 2) {
            return false;
        }
        String pattern = parts[1].endsWith("/") ? parts[1] + "**" : parts[1];
        String place = pattern.matches("[~.]?/.*")
                ? resolve(folder, pattern).normalize().toString()
                : "**/" + pattern;
        try {
            return switch (parts[0]) {
                case "gitdir" -> Glob.whole(place).matcher(git.own().toString()).matches();
                case "gitdir/i" ->
                    Glob.whole(place.toLowerCase(Locale.ROOT))
                            .matcher(git.own().toString().toLowerCase(Locale.ROOT))
                            .matches();
                case "onbranch" ->
                    Glob.whole("ref: refs/heads/" + pattern)
                            .matcher(GitFolder.textOf(git.own().resolve("HEAD")).strip())
                            .matches();
                default -> false;
            };
        } catch (PatternSyntaxException _) {
            return false;
        }
    }
}
