package deltalang.cli;

import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** The program's entry: runs one command line, and turns whatever stops it into a message and an exit status. */
public final class Main {
    /** javac recurses once or more for each level of nesting. Only the pages that get used take memory. */
    private static final long STACK_BYTES = 1L << 30;

    private Main() {}

    public static void main(String[] arguments) {
        // The JVM cannot tell which of its streams are terminals, so the launcher says.
        String terminals = System.getProperty("delta.terminals", "");
        Terminal terminal = new Terminal(
                Path.of("").toAbsolutePath(),
                System.getenv(),
                System.in,
                writer(FileDescriptor.out, terminals.contains("o")),
                writer(FileDescriptor.err, true),
                terminals.contains("i"),
                terminals.contains("o"),
                terminals.contains("e"));
        Starter.watchLauncher();
        System.exit(run(terminal, List.of(arguments)));
    }

    /** Runs a command line in this process, and returns its exit status. */
    public static int run(Terminal terminal, List<String> arguments) {
        AtomicInteger status = new AtomicInteger(Command.BUG);
        Thread worker = new Thread(null, () -> status.set(guarded(terminal, arguments)), "delta", STACK_BYTES);
        worker.start();
        try {
            worker.join();
        } catch (InterruptedException e) {
            worker.interrupt();
            Thread.currentThread().interrupt();
        }
        terminal.out().flush();
        terminal.err().flush();
        return status.get();
    }

    private static int guarded(Terminal terminal, List<String> arguments) {
        Invocation invocation = new Invocation(terminal, null, false);
        try {
            Request request = Request.parse(arguments);
            invocation = request.invocation(terminal);
            int status = request.command().run(invocation);
            invocation.finish();
            return status;
        } catch (WrongUsage usage) {
            invocation.report(List.of(usage.problem()));
            return Command.WRONG_USAGE;
        } catch (Refusal refusal) {
            invocation.report(refusal.problems());
            return Command.REFUSED;
        } catch (RuntimeException | Error failure) {
            Problem problem = Failures.explain(failure);
            invocation.report(List.of(problem));
            if (problem.code() != CliCode.INTERNAL_ERROR) {
                return Command.REFUSED;
            }
            failure.printStackTrace(terminal.err());
            return Command.BUG;
        }
    }

    private static PrintWriter writer(FileDescriptor descriptor, boolean eachLine) {
        return new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(descriptor), StandardCharsets.UTF_8)),
                eachLine);
    }
}
