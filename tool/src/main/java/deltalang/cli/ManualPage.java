package deltalang.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A step of packaging: writes the page for {@code man}, from the same descriptions as {@code --help}. */
public final class ManualPage {
    private ManualPage() {}

    public static void main(String[] arguments) throws IOException {
        StringBuilder commands = new StringBuilder();
        for (Commands.Group group : Commands.groups()) {
            commands.append(".SS ").append(group.title()).append('\n');
            group.names().forEach(name -> command(commands, name));
        }
        try (InputStream in = Objects.requireNonNull(ManualPage.class.getResourceAsStream("deltalang.1"))) {
            String page = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .replace("{version}", Help.VERSION)
                    .replace("{commands}\n", commands);
            System.out.write(page.getBytes(StandardCharsets.UTF_8));
            System.out.flush();
        }
    }

    private static void command(StringBuilder out, String name) {
        CommandSpec spec = Options.describe(name, Commands.named(name)).getCommandSpec();
        out.append(".TP\n\\fB").append(name).append("\\fR");
        spec.positionalParameters().stream()
                .filter(parameter -> !parameter.hidden())
                .forEach(parameter -> out.append(' ').append(label(parameter)));
        out.append('\n').append(text(spec.usageMessage().description())).append(".RS\n");
        for (ArgSpec argument : List.copyOf(spec.args())) {
            if (!argument.hidden()
                    && !(argument instanceof OptionSpec option && Options.COMMON.contains(option.longestName()))) {
                out.append(".TP\n").append(label(argument)).append('\n').append(text(argument.description()));
            }
        }
        out.append(".PP\n.EX\n");
        Help.examples(name, spec.usageMessage().footer()).forEach(example -> out.append(text(example)));
        out.append(".EE\n.RE\n");
    }

    private static String label(ArgSpec argument) {
        String value = "\\fI" + escaped(argument.paramLabel()) + "\\fR";
        if (argument instanceof OptionSpec option) {
            return "\\fB" + escaped(String.join(", ", option.names())) + "\\fR"
                    + (option.arity().max() > 0 ? " " + value : "");
        }
        String all = value + (argument.isMultiValue() ? "..." : "");
        return argument.arity().min() == 0 ? "[" + all + "]" : all;
    }

    /** The empty character at its start keeps a line from being read as a request. */
    private static String text(String... lines) {
        String text = String.join(" ", lines).replace("%n", " ").replace("%%", "%");
        return "\\&" + escaped(text).replaceAll("\\\\\\(ga(.*?)\\\\\\(ga", "\\\\fB$1\\\\fR") + "\n";
    }

    private static String escaped(String text) {
        return text.replace("\\", "\\e")
                .replace("-", "\\-")
                .replace("'", "\\(aq")
                .replace("`", "\\(ga")
                .replace("…", "...");
    }
}
