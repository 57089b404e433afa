package deltalang.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import deltalang.fixtures.Checkout;
import deltalang.fixtures.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Model.OptionSpec;

class HelpTest {
    static List<String> commands() {
        return Commands.names();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandHasASummaryAndAnExample(String name) throws IOException {
        try (Sandbox sandbox = new Sandbox()) {
            assertFalse(Help.summary(name).isBlank());
            assertTrue(sandbox.delta("--help").ok().out().contains("\n  " + name + " "));
            String help = sandbox.delta(name, "--help").ok().out();
            assertTrue(help.substring(help.indexOf("Example:")).contains(name), help);
        }
    }

    @ParameterizedTest
    @MethodSource("commands")
    void theReferenceHasEveryCommandWithItsOptions(String name) throws IOException {
        String row = Files.readAllLines(Checkout.ROOT.resolve("docs/commands.md")).stream()
                .filter(line -> line.matches("\\| \\[`" + name + "[` ].*"))
                .findFirst()
                .orElseThrow();
        Set<String> options = new TreeSet<>();
        for (OptionSpec option :
                Options.describe(name, Commands.named(name)).getCommandSpec().options()) {
            if (!option.hidden() && !Options.COMMON.contains(option.longestName())) {
                options.add(option.longestName().equals("--message") ? "-m" : option.longestName());
            }
        }
        assertEquals(
                options,
                Pattern.compile("`(--?[a-z-]+)")
                        .matcher(row)
                        .results()
                        .map(match -> match.group(1))
                        .collect(Collectors.toCollection(TreeSet::new)));
    }
}
