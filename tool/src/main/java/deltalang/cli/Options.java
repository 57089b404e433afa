package deltalang.cli;

import deltalang.syntax.StatementParser;
import deltalang.text.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Fills a command's annotated fields from its arguments, with picocli. */
final class Options {
    /** Every command takes these, so its own help leaves them to one line. */
    static final Set<String> COMMON = Set.of("-C", "--offline", "--help");

    private static final Set<String> TAKE_STATEMENTS = Set.of("record", "apply", "impact");

    static {
        // picocli would otherwise load all of these, to offer converters that no command uses.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        System.setProperty("picocli.disable.closures", "true");
    }

    private Options() {}

    static Request parse(String name, List<String> arguments, @Nullable String target, boolean offline, Path here) {
        return parse(name, Commands.named(name), arguments, target, offline, here);
    }

    static Request parse(
            String name, Command command, List<String> arguments, @Nullable String before, boolean offline, Path here) {
        CommandLine line = describe(name, command);
        List<String> own = new ArrayList<>(arguments);
        int named = before == null ? NamedTarget.among(own, name, line.getCommandSpec(), here) : -1;
        String target = named < 0 ? before : own.remove(named);
        if (TAKE_STATEMENTS.contains(name) && own.size() > 1 && StatementParser.isVerb(own.getFirst())) {
            throw new WrongUsage(name, "a statement is one argument: put it in single quotes");
        }
        try {
            ParseResult result = line.parseArgs(own.toArray(String[]::new));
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
        if (e instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().getFirst();
            if (!word.startsWith("-")) {
                return "`" + word + "` is one argument too many; a text with spaces needs quotes";
            }
            return "unknown option `" + word + "`"
                    + Spelling.nearest(
                                    word,
                                    e.getCommandLine()
                                            .getCommandSpec()
                                            .optionsMap()
                                            .keySet())
                            .or(() -> unmatched.getSuggestions().stream().findFirst())
                            .map(nearest -> "; did you mean " + nearest + "?")
                            .orElse("");
        }
        String message = String.valueOf(e.getMessage());
        return Character.toLowerCase(message.charAt(0)) + message.substring(1).replace('\'', '`');
    }
}
