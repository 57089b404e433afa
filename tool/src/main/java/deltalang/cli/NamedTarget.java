package deltalang.cli;

import deltalang.project.Location;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Lets a path among a command's arguments stand for {@code -C}, wherever it can mean nothing else. */
final class NamedTarget {
    /** Their arguments are statements or coordinates, which no script is named like. */
    private static final Set<String> TAKE_NO_FILE = Set.of("record", "apply", "impact", "add", "remove", "upgrade");

    /** In a package, a file is one of the units that they take. */
    private static final Set<String> TAKE_A_UNIT = Set.of("log", "needs");

    private NamedTarget() {}

    /** Its place among the arguments, or -1. */
    static int among(List<String> arguments, String command, CommandSpec spec, Path here) {
        if (arguments.stream().anyMatch(word -> word.startsWith("-C"))) {
            return -1;
        }
        int[] found = IntStream.range(0, arguments.size())
                .filter(i -> !arguments.get(i).startsWith("-") && !isValue(arguments, i, spec))
                .filter(i -> fits(arguments.get(i), command, spec, here))
                .toArray();
        return found.length == 1 ? found[0] : -1;
    }

    private static boolean isValue(List<String> arguments, int at, CommandSpec spec) {
        for (int i = at - 1; i >= 0; i--) {
            if (arguments.get(i).startsWith("-")) {
                OptionSpec option = spec.findOption(arguments.get(i).replaceFirst("(?s)=.*", ""));
                int attached = arguments.get(i).contains("=") ? 1 : 0;
                return option != null && option.arity().max() - attached >= at - i;
            }
        }
        return false;
    }

    private static boolean fits(String word, String command, CommandSpec spec, Path here) {
        boolean script = word.endsWith(".delta") || word.endsWith(".java");
        boolean free = spec.positionalParameters().isEmpty()
                || (script && TAKE_NO_FILE.contains(command))
                || (script
                        && TAKE_A_UNIT.contains(command)
                        && Location.around(here).isEmpty());
        try {
            return free && !word.isEmpty() && Files.exists(here.resolve(word));
        } catch (InvalidPathException e) {
            return false;
        }
    }
}
