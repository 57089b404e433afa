package deltalang.support;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamException;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs the tests in a jar. {@code deltalang.run.TestRun} gives the settings, as properties. */
public final class TestMain {
    private TestMain() {}

    /** The arguments are the filters. */
    public static void main(String[] arguments) throws IOException {
        List<Pattern> filters = Arrays.stream(arguments).map(TestMain::filter).toList();
        Launcher launcher = LauncherFactory.create();
        TestPlan plan = launcher.discover(LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectClasspathRoots(Set.of(Path.of(setting("jar")))))
                .filters((PostDiscoveryFilter) test -> FilterResult.includedIf(isWanted(test, filters)))
                .build());
        boolean json = setting("format").equals("json");
        boolean colour = setting("format").equals("colour");
        PrintStream out = System.out;
        PrintStream err = System.err;
        if (json) {
            System.setOut(err);
        }
        List<Outcome> outcomes = Collections.synchronizedList(new ArrayList<>());
        SourceFiles sources = new SourceFiles(Path.of(setting("sources")), Path.of(setting("from")));
        TestListener listener = new TestListener(plan, sources, outcome -> {
            outcomes.add(outcome);
            if (outcome.status() == Outcome.Status.FAILED && !json) {
                out.print(TestReports.failure(outcome, colour));
            }
        });
        AtomicBoolean finished = new AtomicBoolean();
        // A test that calls System.exit(0) must not pass for success.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (!finished.get()) {
                err.println("error[tests-cut-short]: the JVM was told to exit during " + listener.running());
                err.println("  hint: Code that tests call must not use System.exit or die.");
                Runtime.getRuntime().halt(1);
            }
        }));
        launcher.execute(plan, listener);
        finished.set(true);

        boolean failed = Outcome.count(outcomes, Outcome.Status.FAILED) > 0;
        if (json) {
            out.println(TestReports.json(outcomes));
        } else if (!outcomes.isEmpty() || filters.isEmpty()) {
            out.println(outcomes.isEmpty() ? "no tests found" : TestReports.summary(outcomes, colour));
        }
        if (outcomes.isEmpty() && !filters.isEmpty()) {
            err.println("error[no-such-test]: no test matches " + String.join(" or ", arguments));
            err.println("  hint: A filter is part of a test's class, method or display name.");
            failed = true;
        }
        boolean written = setting("xml").isEmpty() || writeXml(outcomes, Path.of(setting("xml")), err);
        System.exit(failed || !written ? 1 : 0);
    }

    /** Without the ending that Delta gives to the class of a file's top-level functions. */
    static String shownName(String name) {
        return name.replaceFirst("_delta\\d*(?=$|\\$)", "");
    }

    private static boolean writeXml(List<Outcome> outcomes, Path named, PrintStream err) {
        Path file = Files.isDirectory(named) ? named.resolve("TEST-delta.xml") : named;
        try {
            Files.createDirectories(file.resolveSibling(""));
            TestReports.writeXml(outcomes, file);
            return true;
        } catch (IOException | XMLStreamException e) {
            err.println("error[file-system-error]: cannot write " + file + ": " + e.getMessage());
            err.println("  hint: Check the path, and try again.");
            return false;
        }
    }

    private static Pattern filter(String text) {
        return Pattern.compile(
                Arrays.stream(text.replace('#', '.').split("\\*", -1))
                        .map(Pattern::quote)
                        .collect(Collectors.joining(".*")),
                Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    }

    private static boolean isWanted(TestDescriptor test, List<Pattern> filters) {
        String method = test.getSource().orElse(null) instanceof MethodSource source
                ? shownName(source.getClassName()) + "." + source.getMethodName()
                : "";
        String names = test.getDisplayName().replace('#', '.') + "\n" + method;
        return filters.isEmpty()
                || filters.stream().anyMatch(filter -> filter.matcher(names).find());
    }

    private static String setting(String name) {
        return System.getProperty("delta.test." + name, "");
    }
}
