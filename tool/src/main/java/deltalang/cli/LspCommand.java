package deltalang.cli;

import deltalang.lsp.Server;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(description = "Serve an editor, over the Language Server Protocol.", footer = "delta lsp --stdio")
final class LspCommand implements Command {
    @Option(names = "--stdio", description = "Talk over standard input and output, which is the only way.")
    @SuppressWarnings("UnusedVariable") // Editors pass it.
    private boolean stdio = false;

    @Option(names = "--clientProcessId", hidden = true)
    @SuppressWarnings("UnusedVariable") // Editors pass it, and say it again when they initialize.
    private String editor = "";

    @Override
    public int run(Invocation invocation) {
        Terminal terminal = invocation.terminal();
        PrintStream original = System.out;
        // An annotation processor may print, and nothing but the protocol must reach the editor.
        System.setOut(System.err);
        try {
            return new Server(
                            messagesTo(terminal.out()),
                            Help.VERSION,
                            invocation.host(),
                            // Each has an invocation of its own, since one keeps all that it has reported.
                            project -> new Invocation(terminal, null, invocation.offline()).program(project, true),
                            Failures::explain)
                    .serve(terminal.in());
        } finally {
            System.setOut(original);
        }
    }

    /** Each message is flushed whole, and is UTF-8, as the writer is. */
    private static OutputStream messagesTo(PrintWriter out) {
        return new ByteArrayOutputStream() {
            @Override
            public void flush() {
                out.write(toString(StandardCharsets.UTF_8));
                out.flush();
                reset();
            }
        };
    }
}
