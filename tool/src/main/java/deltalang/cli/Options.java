package deltalang.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Fills a command's annotated fields from its arguments, with picocli. */
final class Options {
    static {
        // picocli would otherwise load all of these, to offer converters that no command uses.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        System.setProperty("picocli.disable.closures", "true");
    }

    private Options() {}

    static Request parse(String name, List<String> arguments, @Nullable String target, boolean offline) {
        return parse(name, Commands.named(name), arguments, target, offline);
    }

    static Request parse(
            String name, Command command, List<String> arguments, @Nullable String target, boolean offline) {
        CommandLine line = describe(name, command);
        try {
            ParseResult result = line.parseArgs(arguments.toArray(String[]::new));
            if (result.isUsageHelpRequested()) {
                return new Request(invocation -> Help.command(invocation, name, line), target, offline);
            }
            return new Request(
                    command,
                    result.hasMatchedOption("-C") ? result.matchedOption("-C").<String>getValue() : target,
                    offline || result.hasMatchedOption("--offline"));
        } catch (ParameterException e) {
            throw new WrongUsage(name, complaint(e));
        }
    }

    /** The command's own options, and those that every command takes. */
    static CommandLine describe(String name, Command command) {
        CommandSpec spec = CommandSpec.forAnnotatedObjectLenient(command).name("delta " + name);
        spec.addOption(OptionSpec.builder("-C")
                .paramLabel("PATH")
                .type(String.class)
                .description("Act on this package or script.")
                .build());
        spec.addOption(OptionSpec.builder("--offline")
                .description("Never use the network.")
                .build());
        if (spec.findOption("--help") == null) {
            spec.addOption(OptionSpec.builder("-h", "--help")
                    .usageHelp(true)
                    .description("Show this help.")
                    .build());
        }
        return new CommandLine(spec).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    }

    private static String complaint(ParameterException e) {
        String message = String.valueOf(e.getMessage());
        String lower = Character.toLowerCase(message.charAt(0)) + message.substring(1);
        if (e instanceof UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()) {
            return lower + "; did you mean " + unmatched.getSuggestions().getFirst() + "?";
        }
        return lower;
    }
}
