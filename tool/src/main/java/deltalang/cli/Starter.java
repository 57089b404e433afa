package deltalang.cli;

import deltalang.run.Inputs;
import deltalang.run.Plan;
import deltalang.run.Shell;
import deltalang.run.WarmEntry;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** Gets a program started: by handing its plan to the launcher or, where Delta is embedded, as a child process. */
final class Starter {
    /** The launcher's process id. It waits for a plan on descriptor 9. */
    static final String LAUNCHER = "delta.launcher";

    /** The launcher's name for the file that would have made this run warm, and what that file must hold true. */
    static final String ENTRY = "delta.entry";

    static final String CONTEXT = "delta.context";

    private static final long WATCH_NANOS = 200_000_000;

    interface Survey {
        Inputs take() throws IOException;
    }

    private final Invocation invocation;

    Starter(Invocation invocation) {
        this.invocation = invocation;
    }

    /** A signal for the launcher would otherwise leave Delta compiling or downloading for nobody. */
    static void watchLauncher() {
        Long launcher = Long.getLong(LAUNCHER);
        if (launcher != null) {
            Thread.ofPlatform().daemon().start(() -> {
                do {
                    LockSupport.parkNanos(WATCH_NANOS);
                } while (ProcessHandle.current()
                        .parent()
                        .map(parent -> descends(parent, launcher))
                        .orElse(true));
                System.exit(Command.REFUSED);
            });
        }
    }

    private static boolean descends(ProcessHandle process, long ancestor) {
        return process.pid() == ancestor
                || process.parent().map(parent -> descends(parent, ancestor)).orElse(false);
    }

    /** Also lets the launcher repeat this run by itself, for as long as the inputs stay as they are. */
    int startAndRemember(Plan plan, List<String> arguments, Survey inputs) {
        String entry = System.getProperty(ENTRY);
        if (entry != null) {
            StringWriter warnings = new StringWriter();
            if (!invocation.reported().isEmpty()) {
                new ProblemPrinter(new PrintWriter(warnings), new Style(false), invocation::shown)
                        .print(invocation.reported());
            }
            try {
                new WarmEntry(plan, inputs.take(), System.getProperty(CONTEXT, ""))
                        .write(
                                invocation.cacheDirectory().resolve("runs").resolve(entry),
                                invocation.terminal().environment(),
                                warnings.toString(),
                                invocation.startedAt());
            } catch (IOException | InvalidPathException e) {
                // The run goes ahead, and the next one comes this way again.
            }
        }
        return start(plan, arguments);
    }

    /** The arguments are the last words of the command line. The launcher has them byte for byte. */
    int start(Plan plan, List<String> arguments) {
        if (System.getProperty(LAUNCHER) == null) {
            return runChild(invocation.terminal().workingDirectory(), plan.command(arguments));
        }
        return handOver(plan.forLauncher("") + " delta_kept=" + arguments.size());
    }

    int startIn(Path directory, Plan plan, List<String> arguments) {
        if (System.getProperty(LAUNCHER) == null) {
            return runChild(directory, plan.command(arguments));
        }
        return handOver("cd -P " + Shell.quote(directory) + " || exit\nset -- " + Shell.words(arguments) + "\n"
                + plan.forLauncher("") + " delta_kept=$#");
    }

    private static int handOver(String commands) {
        try (OutputStream launcher = new FileOutputStream("/dev/fd/9")) {
            launcher.write(commands.getBytes(StandardCharsets.UTF_8));
            return Command.DONE;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private int runChild(Path directory, List<String> command) {
        Terminal terminal = invocation.terminal();
        ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
        builder.environment().clear();
        builder.environment().putAll(terminal.environment());
        try {
            Process child = builder.start();
            Thread.ofVirtual().start(() -> feed(child));
            Thread errors =
                    Thread.ofVirtual().start(() -> copy(child.errorReader(StandardCharsets.UTF_8), terminal.err()));
            copy(child.inputReader(StandardCharsets.UTF_8), terminal.out());
            errors.join();
            return child.waitFor();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Command.REFUSED;
        }
    }

    private void feed(Process child) {
        try (OutputStream in = child.getOutputStream()) {
            invocation.terminal().in().transferTo(in);
        } catch (IOException e) {
            // A program need not read all of its input.
        }
    }

    private static void copy(Reader from, PrintWriter to) {
        try (from) {
            from.transferTo(to);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
