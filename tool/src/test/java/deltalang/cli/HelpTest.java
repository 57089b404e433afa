package deltalang.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import deltalang.fixtures.Sandbox;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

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
}
