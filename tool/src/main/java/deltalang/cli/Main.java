package deltalang.cli;

import deltalang.compiler.CompilerCode;
import deltalang.compiler.DeepStack;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The program's entry: runs one command line, and turns whatever stops it into a message and an exit status. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        // The JVM cannot tell which of its streams are terminals, so the launcher says.
        String terminals = System.getProperty("delta.terminals", "");
        Output out = new Output(FileDescriptor.out);
        Terminal terminal = new Terminal(
                Path.of("").toAbsolutePath(),
                System.getenv(),
                System.in,
                writer(out, terminals.contains("o")),
                writer(new Output(FileDescriptor.err), true),
                terminals.contains("i"),
                terminals.contains("o"),
                terminals.contains("e"));
        Starter.watchLauncher();
        int status = run(terminal, List.of(arguments));
        // A reader that has seen enough, such as head, is no failure. A full disk is.
        if (out.failure != null && !String.valueOf(out.failure.getMessage()).contains("Broken pipe")) {
            new Invocation(terminal, null, false).report(List.of(Failures.explain(out.failure)));
            status = Math.max(status, Command.REFUSED);
        }
        System.exit(status);
    }

    /** Remembers what a {@link PrintWriter} would swallow. */
    private static final class Output extends FileOutputStream {
        private @Nullable IOException failure;

        Output(FileDescriptor descriptor) {
            super(descriptor);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            try {
                super.write(bytes, offset, length);
            } catch (IOException e) {
                failure = e;
            }
        }
    }

    /** Runs a command line in this process, and returns its exit status. */
    public static int run(Terminal terminal, List<String> arguments) {
        AtomicInteger status = new AtomicInteger(Command.BUG);
        Thread worker = DeepStack.start("delta", () -> status.set(guarded(terminal, arguments)));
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
            Request request = Request.parse(arguments, terminal.workingDirectory());
            invocation = request.invocation(terminal);
            int status = request.command().run(invocation);
            invocation.finish();
            return status;
        } catch (WrongUsage usage) {
            invocation.report(List.of(usage.problem()));
            return Command.WRONG_USAGE;
        } catch (Refusal refusal) {
            invocation.report(refusal.problems());
            offerExplanation(terminal, refusal.problems());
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

    /** Only for a person: in a log it would be noise. */
    private static void offerExplanation(Terminal terminal, List<Problem> problems) {
        if (terminal.errIsTerminal() && !problems.isEmpty()) {
            Problem first =
                    problems.stream().filter(Problem::isError).findFirst().orElse(problems.getFirst());
            if (!(first.code() instanceof CompilerCode)) {
                terminal.err()
                        .println(terminal.errStyle()
                                .dim("  `delta explain " + first.code().id() + "` says more."));
            }
        }
    }

    private static PrintWriter writer(Output output, boolean eachLine) {
        return new PrintWriter(new BufferedWriter(new OutputStreamWriter(output, StandardCharsets.UTF_8)), eachLine);
    }
}
