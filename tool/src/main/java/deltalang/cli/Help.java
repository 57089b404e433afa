package deltalang.cli;

import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;

/** {@code --help} and {@code --version}. A command's annotation gives its description, and its footer the example. */
final class Help {
    static final String VERSION = "0.1.0";

    private Help() {}

    static int version(Invocation invocation) {
        invocation.terminal().out().println("delta " + VERSION + " (Java " + Runtime.version() + ")");
        return Command.DONE;
    }

    static int overview(Invocation invocation) {
        PrintWriter out = invocation.terminal().out();
        Style style = invocation.terminal().outStyle();
        out.print("""
                Delta is Java plus change.

                Usage: delta FILE [ARG...]       run a script; `-` reads it from standard input
                       delta -e CODE [ARG...]    run an expression or statements
                         --dep G:A:V             ... with this library
                         --lines                 ... once for each `line` of input
                       delta COMMAND [ARG...]
                """);
        for (Commands.Group group : Commands.groups()) {
            out.println();
            out.println(style.bold(group.title()));
            for (String name : group.names()) {
                out.println("  " + style.cyan("%-12s".formatted(name)) + " " + summary(name));
            }
        }
        out.print("""

                Options
                  -C PATH      act on this package or script, not the package around here
                  --offline    never use the network
                  --version    show the version

                Example: delta new hello.delta && delta hello.delta
                `delta COMMAND --help` shows a command's options, with an example.
                """);
        return Command.DONE;
    }

    /** The first line of a command's description. */
    static String summary(String name) {
        CommandLine.Command about = Commands.named(name).getClass().getAnnotation(CommandLine.Command.class);
        return about == null || about.description().length == 0 ? "" : about.description()[0].replace("%%", "%");
    }

    static int command(Invocation invocation, String name, CommandLine line) {
        PrintWriter out = invocation.terminal().out();
        CommandSpec spec = line.getCommandSpec();
        String[] footer = spec.usageMessage().footer();
        spec.usageMessage().footer(new String[0]).sortOptions(false);
        Options.COMMON.forEach(common -> spec.remove(spec.findOption(common)));
        line.setSeparator(" ");
        line.usage(out, invocation.terminal().outStyle().colour() ? Ansi.ON : Ansi.OFF);
        out.println();
        out.println("Every command takes -C PATH, to act on that package or script, and --offline.");
        out.println();
        out.println("Example:");
        // Not through picocli, which would wrap the lines and read % in them.
        examples(name, footer).forEach(example -> out.println("  " + example));
        return Command.DONE;
    }

    static List<String> examples(String name, String[] footer) {
        String examples = footer.length == 0 ? "delta " + name : String.join("\n", footer);
        return examples.replace("%n", "\n")
                .lines()
                .map(example -> example.replaceFirst("^\\s*(Examples?:)?\\s*", ""))
                .filter(example -> !example.isEmpty())
                .toList();
    }
}
