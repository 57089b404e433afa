package deltalang.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A command line, understood. All that leads to a run is read by hand, as picocli is slow to load. The launcher's
 * {@code delta_read_request} must agree with this on which words are the program's.
 */
record Request(Command command, @Nullable String target, boolean offline) {
    /** The commands that people repeat most. Given bare, they have nothing for picocli to do. */
    private static final Set<String> NEED_NO_ARGUMENTS = Set.of("status", "check", "test", "repl");

    static Request parse(List<String> arguments, Path here) {
        String target = null;
        boolean offline = false;
        boolean lines = false;
        List<String> code = new ArrayList<>();
        List<String> libraries = new ArrayList<>();
        int at = 0;
        for (; at < arguments.size(); at++) {
            String word = arguments.get(at);
            if (word.equals("--offline")) {
                offline = true;
            } else if (word.equals("--lines")) {
                lines = true;
            } else if (word.equals("-C")) {
                target = value(arguments, ++at, "`-C` needs the path of a package or a script");
            } else if (word.equals("-e")) {
                code.add(value(arguments, ++at, "`-e` needs some code"));
            } else if (word.equals("--dep")) {
                libraries.add(value(arguments, ++at, "`--dep` needs a library, as GROUP:ARTIFACT:VERSION"));
            } else if (word.startsWith("--dep=")) {
                libraries.add(word.substring("--dep=".length()));
            } else {
                break;
            }
        }
        List<String> rest = new ArrayList<>(arguments.subList(at, arguments.size()));
        if (!code.isEmpty()) {
            if (!rest.isEmpty() && rest.getFirst().equals("--")) {
                rest.removeFirst();
            }
            return new Request(new OneLinerCommand(String.join("\n", code), lines, libraries, rest), target, offline);
        }
        String word = rest.isEmpty() ? "--help" : rest.removeFirst();
        if (lines || (!libraries.isEmpty() && !word.equals("repl"))) {
            throw new WrongUsage(
                    "",
                    lines
                            ? "`--lines` goes with `-e CODE`"
                            : "`--dep` goes with `-e` and `repl`; `delta -C SCRIPT add` gives a script a library");
        }
        for (String library : libraries) {
            rest.add("--dep=" + library);
        }
        return dispatch(word, rest, target, offline, here);
    }

    private static Request dispatch(
            String word, List<String> rest, @Nullable String target, boolean offline, Path here) {
        if (word.equals("--version") || word.equals("-V") || word.equals("version")) {
            return new Request(Help::version, target, offline);
        }
        if (word.equals("--help") || word.equals("-h") || word.equals("help")) {
            return rest.isEmpty()
                    ? new Request(Help::overview, target, offline)
                    : Options.parse(rest.getFirst(), List.of("--help"), target, offline, here);
        }
        if (word.equals("-")) {
            return new Request(new StandardInputCommand(rest), target, offline);
        }
        if (word.startsWith("-")) {
            throw new WrongUsage("", "unknown option `" + word + "`");
        }
        if (word.contains("/") || word.endsWith(".delta") || word.endsWith(".java")) {
            return new Request(new RunCommand(List.of(word), rest), target, offline);
        }
        if (word.equals("run")) {
            int dashes = rest.indexOf("--");
            List<String> own = dashes < 0 ? rest : rest.subList(0, dashes);
            List<String> passed = dashes < 0 ? List.of() : rest.subList(dashes + 1, rest.size());
            if (own.isEmpty() || (own.size() == 1 && !own.getFirst().startsWith("-"))) {
                return new Request(new RunCommand(own, passed), target, offline);
            }
            return Options.parse(word, new RunCommand(List.of(), passed), own, target, offline, here);
        }
        if (rest.isEmpty() && NEED_NO_ARGUMENTS.contains(word)) {
            return new Request(Commands.named(word), target, offline);
        }
        return Options.parse(word, rest, target, offline, here);
    }

    private static String value(List<String> arguments, int at, String complaint) {
        if (at == arguments.size()) {
            throw new WrongUsage("", complaint);
        }
        return arguments.get(at);
    }

    Invocation invocation(Terminal terminal) {
        String variable = terminal.environment().getOrDefault("DELTA_OFFLINE", "");
        boolean forbidden = !variable.isEmpty() && !variable.equals("0") && !variable.equals("false");
        return new Invocation(terminal, target == null ? null : Path.of(target), offline || forbidden);
    }
}
