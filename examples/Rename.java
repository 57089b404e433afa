///usr/bin/env deltalang "$0" "$@" ; exit $?
//DESCRIPTION Renames files by a regular expression. These headers are JBang's.
//JAVA 17
//DEPS info.picocli:picocli:4.7.7
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "rename", mixinStandardHelpOptions = true, description = "Renames files by a regular expression.")
class Rename implements Callable<Integer> {
    @Option(names = "--write", description = "Do it, rather than show what would be done.")
    boolean write;

    @Parameters(index = "0", description = "What to find in each name.")
    Pattern pattern;

    @Parameters(index = "1", description = "What to put there; $1 is the first group.")
    String replacement;

    @Parameters(index = "2..*", arity = "1..*")
    List<Path> files;

    public static void main(String... args) {
        System.exit(new CommandLine(new Rename()).execute(args));
    }

    @Override
    public Integer call() throws IOException {
        var sources = new LinkedHashMap<Path, Path>();
        for (Path file : files) {
            Path target = file.resolveSibling(pattern.matcher(file.getFileName().toString()).replaceAll(replacement));
            if (!target.equals(file) && (Files.exists(target) || sources.put(target, file) != null)) {
                System.err.println("nothing was renamed: " + file + " would overwrite " + target);
                return 1;
            }
        }
        for (var move : sources.entrySet()) {
            System.out.println(move.getValue() + " -> " + move.getKey());
            if (write) {
                Files.move(move.getValue(), move.getKey());
            }
        }
        return 0;
    }
}
