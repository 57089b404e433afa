package deltalang.cli;

import deltalang.compiler.Program;
import deltalang.deps.Dependencies;
import deltalang.problem.Problem;
import deltalang.project.Host;
import deltalang.project.Location;
import deltalang.project.Project;
import deltalang.project.TextFiles;
import deltalang.run.Builder;
import deltalang.run.Cache;
import deltalang.run.Upkeep;
import deltalang.store.ProjectLock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run of the program: its terminal, the options that every command takes, and the project that they name. */
public final class Invocation {
    private final Terminal terminal;
    private final @Nullable Path target;
    private final boolean offline;
    private final long startedAt = System.currentTimeMillis();
    private final List<Problem> reported = new ArrayList<>();
    private @Nullable Host host;
    private @Nullable Location located;

    public Invocation(Terminal terminal, @Nullable Path target, boolean offline) {
        this.terminal = terminal;
        this.target = target;
        this.offline = offline;
    }

    public Terminal terminal() {
        return terminal;
    }

    /** What {@code -C} names. */
    public @Nullable Path target() {
        return target;
    }

    public boolean offline() {
        return offline;
    }

    public Host host() {
        if (host == null) {
            // A bad bound is refused before the command has done anything.
            Upkeep.limit(terminal.environment());
            boolean draws = terminal.errIsTerminal()
                    && !"dumb".equals(terminal.environment().get("TERM"));
            host = new Host(
                    terminal.environment(),
                    Cache.open(terminal.workingDirectory(), terminal.environment())
                            .root(),
                    offline,
                    draws ? new Progress(terminal.err()) : Host.Downloads.UNSEEN);
        }
        return host;
    }

    /** It exists and is the user's alone. Each file or folder two levels down may be dropped when it gets old. */
    public Path cacheDirectory() {
        return host().cache();
    }

    /** The package or script that {@code -C} names, or else the package around the working directory. */
    public Project project() {
        return project(null);
    }

    /** As {@link #project()}, for a command that also takes the path as its first argument. */
    public Project project(@Nullable Path firstArgument) {
        return Project.at(location(firstArgument), host());
    }

    /** Where the project is, without reading it. From now on, problems' paths are taken to start at its root. */
    public Location location(@Nullable Path firstArgument) {
        Path named = firstArgument == null ? target : firstArgument;
        if (firstArgument != null && target != null) {
            if (!Files.isDirectory(terminal.workingDirectory().resolve(target))) {
                throw new WrongUsage("", "`-C " + target + "` and `" + firstArgument + "` both name what to act on");
            }
            named = target.resolve(firstArgument);
        }
        located = Location.find(terminal.workingDirectory(), named);
        report(ProjectLock.recover(cacheDirectory(), located.file()));
        return located;
    }

    /** The folder that {@code -C} names, or else the working directory, for a command that needs no package there. */
    Path folder() {
        Path named = target == null ? Path.of("") : target;
        try {
            Path folder = terminal.workingDirectory().resolve(named).toRealPath();
            if (!Files.isDirectory(folder)) {
                throw new WrongUsage("", "`-C " + named + "` must name a folder for this command");
            }
            return folder;
        } catch (IOException e) {
            throw TextFiles.unreadable(named.toString(), e);
        }
    }

    /** The project's code with all that it is compiled against. It resolves libraries and builds path dependencies. */
    public Program program(Project project, boolean withTests) {
        return builder().program(Dependencies.of(project, withTests));
    }

    Builder builder() {
        return new Builder(
                cache(),
                host().downloads() instanceof Progress progress ? progress : Builder.Watcher.NOBODY,
                this::report);
    }

    Cache cache() {
        return new Cache(cacheDirectory());
    }

    /** When this command began, and so before it read any file. */
    long startedAt() {
        return startedAt;
    }

    /** All that has been drawn so far. */
    List<Problem> reported() {
        return List.copyOf(reported);
    }

    /** Keeps the cache within its bound, if this command has used it. */
    void finish() {
        if (host != null) {
            new Upkeep(cache()).trimIfDue(terminal.environment(), startedAt);
        }
    }

    /** A path from the project's root, as the user would type it in the working directory. */
    public String shown(String path) {
        if (located == null || path.startsWith("<")) {
            return path;
        }
        try {
            Path file = located.root().resolve(path).normalize();
            Path relative = terminal.workingDirectory().toRealPath().relativize(file);
            boolean far = relative.startsWith("..")
                    && relative.toString().length() >= file.toString().length();
            return (far ? file : relative).toString();
        } catch (IOException | InvalidPathException e) {
            return path;
        }
    }

    /** Draws problems on standard error. */
    public void report(List<Problem> problems) {
        if (!problems.isEmpty()) {
            reported.addAll(problems);
            terminal.out().flush();
            new ProblemPrinter(terminal.err(), terminal.errStyle(), this::shown).print(problems);
        }
    }
}
