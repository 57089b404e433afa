package deltalang.project;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.ignore.FastIgnoreRule;
import org.eclipse.jgit.util.FS;
import org.jspecify.annotations.Nullable;

/** Says which files git ignores. JGit is loaded only once a rule is met, and the index only once one matches. */
public final class Ignores {
    /** The rules of one file, last first, which speak of paths from {@code base}. */
    private record Rules(String base, List<FastIgnoreRule> rules) {}

    /** A folder: whether it is ignored as a whole, and the rules that hold in it, nearest first. */
    private record Folder(boolean ignored, List<Rules> rules) {}

    private final Path top;
    private final @Nullable GitFolder git;
    private final Map<String, Folder> folders = new HashMap<>();
    private @Nullable DirCache index;

    private Ignores(Path top, @Nullable GitFolder git, List<Path> moreRules) {
        this.top = top;
        this.git = git;
        List<Rules> rules = new ArrayList<>();
        add(top.resolve(".gitignore"), "", rules);
        for (Path file : moreRules) {
            add(file, "", rules);
        }
        folders.put("", new Folder(false, rules));
    }

    /** Where git ignores the package itself, or has no repository, only the package's own rules count. */
    public static Ignores of(Location location, Host host) {
        GitFolder git = GitFolder.around(location.root()).orElse(null);
        if (git != null) {
            GitConfig config = new GitConfig(git, host);
            String named = config.get("core", "excludesFile").orElse(null);
            Path users = named == null ? config.userFolder().resolve("ignore") : config.resolve(git.workTree(), named);
            Ignores ignores =
                    new Ignores(git.workTree(), git, List.of(git.common().resolve("info/exclude"), users));
            if (!ignores.ignores(location.file())) {
                return ignores;
            }
        }
        Ignores own = new Ignores(location.root(), null, List.of());
        return own.ignores(location.file()) ? new Ignores(location.file(), null, List.of()) : own;
    }

    public boolean ignores(Path file) {
        if (!file.startsWith(top)) {
            return false;
        }
        String path = Location.slashed(top.relativize(file));
        Folder folder = folder(parentOf(path));
        return (folder.ignored || matches(folder.rules, path, false)) && !isInIndex(path);
    }

    private Folder folder(String path) {
        Folder folder = folders.get(path);
        if (folder == null) {
            Folder parent = folder(parentOf(path));
            List<Rules> rules = new ArrayList<>();
            add(top.resolve(path).resolve(".gitignore"), path + "/", rules);
            rules.addAll(parent.rules);
            folder = new Folder(parent.ignored || matches(parent.rules, path, true), rules);
            folders.put(path, folder);
        }
        return folder;
    }

    private static boolean matches(List<Rules> all, String path, boolean isFolder) {
        for (Rules rules : all) {
            String below = path.substring(rules.base.length());
            for (FastIgnoreRule rule : rules.rules) {
                if (rule.isMatch(below, isFolder, true)) {
                    return rule.getResult();
                }
            }
        }
        return false;
    }

    private static void add(Path file, String base, List<Rules> into) {
        List<FastIgnoreRule> rules = new ArrayList<>();
        for (String line : GitFolder.textOf(file).replace("\r", "").split("\n", -1)) {
            if (!line.isBlank() && !line.startsWith("#")) {
                rules.add(new FastIgnoreRule(line));
            }
        }
        if (!rules.isEmpty()) {
            into.add(new Rules(base, rules.reversed()));
        }
    }

    /** A file that was added by force is not ignored. */
    private boolean isInIndex(String path) {
        if (git == null) {
            return false;
        }
        if (index == null) {
            QuietJGit.install();
            try {
                index = DirCache.read(git.own().resolve("index").toFile(), FS.DETECTED);
            } catch (IOException _) {
                index = DirCache.newInCore();
            }
        }
        return index.findEntry(path) >= 0;
    }

    private static String parentOf(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }
}
