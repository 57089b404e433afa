package deltalang.cli;

import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;

/**
 * What a command may use of the process around it. Commands take it from here, so that tests can run them in process.
 *
 * @param outIsTerminal whether a person is reading standard output
 * @param errIsTerminal whether a person is reading standard error
 * @param inIsTerminal whether a person can answer a question
 */
public record Terminal(
        Path workingDirectory,
        Map<String, String> environment,
        InputStream in,
        PrintWriter out,
        PrintWriter err,
        boolean inIsTerminal,
        boolean outIsTerminal,
        boolean errIsTerminal) {

    public Style outStyle() {
        return style(outIsTerminal);
    }

    public Style errStyle() {
        return style(errIsTerminal);
    }

    private Style style(boolean isTerminal) {
        return new Style(isTerminal
                && environment.getOrDefault("NO_COLOR", "").isEmpty()
                && !"dumb".equals(environment.get("TERM")));
    }
}
