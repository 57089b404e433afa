package deltalang.cli;

import deltalang.run.Cache;
import deltalang.run.Upkeep;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(
        description = "Show where the cache is and how large, or empty it.",
        footer = {"delta cache", "delta cache clean"})
final class CacheCommand implements Command {
    @CommandLine.Parameters(arity = "0..1", paramLabel = "clean", description = "Empty it. Later runs build again.")
    private @Nullable String action;

    @CommandLine.Option(names = "--json", description = "Report as JSON.")
    private boolean json;

    @Override
    public int run(Invocation invocation) {
        if (action != null && !action.equals("clean")) {
            throw new WrongUsage("cache", "unknown action `" + action + "`: the only one is `clean`");
        }
        try {
            report(invocation, action == null ? 0 : new Upkeep(invocation.cache()).clean());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return DONE;
    }

    private void report(Invocation invocation, long freed) throws IOException {
        Terminal terminal = invocation.terminal();
        PrintWriter out = terminal.out();
        Path root = invocation.cacheDirectory();
        List<Upkeep.Entry> entries = new Upkeep(invocation.cache()).entries();
        long bytes = entries.stream().mapToLong(Upkeep.Entry::bytes).sum();
        long builds = entries.stream().filter(Upkeep.Entry::isBuild).count();
        long limit = Upkeep.limit(terminal.environment());
        if (json) {
            new Json()
                    .put("path", root.toString())
                    .put("bytes", bytes)
                    .put("limit", limit)
                    .put("builds", builds)
                    .put("freed", freed)
                    .print(out);
        } else if (action != null) {
            out.println("Freed " + Progress.size(freed) + " in " + Style.plain(root.toString()));
        } else {
            out.println(Style.plain(root.toString()));
            out.println(Progress.size(bytes) + " of at most " + Progress.size(limit) + ", with " + builds
                    + (builds == 1 ? " build" : " builds"));
            Path wanted = Cache.wanted(terminal.workingDirectory(), terminal.environment());
            if (!wanted.equals(root)) {
                out.println(Style.plain(wanted.toString())
                        + " is not used: it must be a folder for Delta that you, and only you, can write to.");
            }
        }
    }
}
