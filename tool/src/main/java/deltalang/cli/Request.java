package deltalang.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A command line, understood. What stands before the command is read by hand, as picocli is slow to load. */
record Request(Command command, @Nullable String target, boolean offline) {
    static Request parse(List<String> arguments) {
        String target = null;
        boolean offline = false;
        for (int i = 0; i < arguments.size(); i++) {
            String word = arguments.get(i);
            List<String> rest = arguments.subList(i + 1, arguments.size());
            switch (word) {
                case "--offline" -> offline = true;
                case "-C" -> {
                    if (rest.isEmpty()) {
                        throw new WrongUsage("", "`-C` needs the path of a package or a script");
                    }
                    target = arguments.get(++i);
                }
                case "--version", "-V" -> {
                    return new Request(Help::version, target, offline);
                }
                case "--help", "-h", "help" -> {
                    return rest.isEmpty()
                            ? new Request(Help::overview, target, offline)
                            : Options.parse(rest.getFirst(), List.of("--help"), target, offline);
                }
                default -> {
                    if (word.startsWith("-")) {
                        throw new WrongUsage("", "unknown option `" + word + "`");
                    }
                    return Options.parse(word, rest, target, offline);
                }
            }
        }
        return new Request(Help::overview, target, offline);
    }

    Invocation invocation(Terminal terminal) {
        String variable = terminal.environment().getOrDefault("DELTA_OFFLINE", "");
        boolean forbidden = !variable.isEmpty() && !variable.equals("0") && !variable.equals("false");
        return new Invocation(terminal, target == null ? null : Path.of(target), offline || forbidden);
    }
}
