package deltalang.sweep;

import deltalang.compiler.Program;
import deltalang.syntax.CodeFile;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.StringWriter;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Compiles a refactored library with plain javac and runs its tests, with none of Delta's code in either. */
final class Judge {
    /** Runs inside the tests' class loader, where JUnit's launcher is. */
    private static final String RUNNER = """
            import java.util.*;
            import org.junit.platform.engine.*;
            import org.junit.platform.engine.discovery.DiscoverySelectors;
            import org.junit.platform.launcher.*;
            import org.junit.platform.launcher.core.*;

            public class SweepRunner implements java.util.function.Function<List<String>, List<String>> {
                public List<String> apply(List<String> classes) {
                    List<String> results = new ArrayList<>();
                    LauncherDiscoveryRequestBuilder request = LauncherDiscoveryRequestBuilder.request();
                    classes.forEach(name -> request.selectors(DiscoverySelectors.selectClass(name)));
                    LauncherFactory.create().execute(request.build(), new TestExecutionListener() {
                        public void executionFinished(TestIdentifier test, TestExecutionResult result) {
                            if (test.isTest() || result.getThrowable().isPresent()) {
                                results.add(result.getStatus() + " " + test.getUniqueId()
                                        + result.getThrowable().map(cause -> "\\n" + cause).orElse(""));
                            }
                        }
                    });
                    return results;
                }
            }
            """;

    private static final int TEST_SECONDS = 120;
    private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();

    private final Corpus corpus;
    private final Path folder;
    private final ClassLoader libraries;
    private final List<String> baseline;
    private int builds;

    Judge(Corpus corpus, Path folder) throws Exception {
        this.corpus = corpus;
        this.folder = folder;
        List<URL> jars = new ArrayList<>();
        for (Path jar : corpus.program().classPath()) {
            jars.add(jar.toUri().toURL());
        }
        this.libraries = new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
        Path classes = folder.resolve("baseline");
        String errors = compile(corpus.program(), classes);
        if (!errors.isEmpty()) {
            throw new IllegalStateException(errors);
        }
        this.baseline = test(corpus.program(), classes);
    }

    /** How many tests pass before any change, and how many there are. */
    String tests() {
        return passed(baseline) + " of " + baseline.size();
    }

    /** What is wrong with this version; empty if nothing is. */
    String fault(Program program) throws Exception {
        Path classes = folder.resolve("build" + builds++);
        String errors = compile(program, classes);
        if (!errors.isEmpty()) {
            return "BROKEN BUILD\n" + errors;
        }
        List<String> results = test(program, classes);
        if (passed(results) == passed(baseline) && results.size() == baseline.size()) {
            return "";
        }
        return "CHANGED BEHAVIOUR: " + passed(results) + " of " + results.size() + " tests pass\n"
                + results.stream()
                        .filter(result -> !result.startsWith("SUCCESSFUL") && !baseline.contains(result))
                        .limit(3)
                        .collect(Collectors.joining("\n"));
    }

    private static long passed(List<String> results) {
        return results.stream()
                .filter(result -> result.startsWith("SUCCESSFUL"))
                .count();
    }

    private static boolean hasTests(Program program) {
        return program.files().stream().anyMatch(file -> file.role() == CodeFile.Role.TEST);
    }

    private String compile(Program program, Path classes) throws IOException {
        List<JavaFileObject> sources = new ArrayList<>();
        program.files()
                .forEach(file -> sources.add(source(file.path(), file.source().text())));
        if (hasTests(program)) {
            sources.add(source("SweepRunner.java", RUNNER));
        }
        String classPath =
                program.classPath().stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
        List<String> options = List.of(
                "--release",
                program.edition().toString(),
                "-proc:none",
                "-nowarn",
                "-Xlint:-options",
                "-Xmaxerrs",
                "3",
                "-cp",
                classPath,
                "-d",
                Files.createDirectories(classes).toString());
        StringWriter said = new StringWriter();
        return JAVAC.getTask(said, null, null, options, null, sources).call() ? "" : said.toString();
    }

    private static JavaFileObject source(String path, String text) {
        return SimpleJavaFileObject.forSource(URI.create("memory:///" + path), text);
    }

    @SuppressWarnings("unchecked")
    private List<String> test(Program program, Path classes) throws Exception {
        if (!hasTests(program)) {
            return List.of();
        }
        for (Map.Entry<String, byte[]> resource : corpus.resources().entrySet()) {
            Files.write(classes.resolve(resource.getKey()), resource.getValue());
        }
        List<String> names = program.files().stream()
                .map(CodeFile::path)
                .filter(path -> path.matches("test/.*Test\\.java"))
                .map(path -> path.replaceAll("^test/|\\.java$", "").replace('/', '.'))
                .toList();
        PrintStream out = System.out;
        PrintStream err = System.err;
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()}, libraries)) {
            var runner = (Function<List<String>, List<String>>)
                    loader.loadClass("SweepRunner").getConstructor().newInstance();
            FutureTask<List<String>> run = new FutureTask<>(() -> runner.apply(names));
            Thread thread = Thread.ofPlatform().daemon().unstarted(run);
            thread.setContextClassLoader(loader);
            System.setOut(new PrintStream(OutputStream.nullOutputStream()));
            System.setErr(System.out);
            thread.start();
            return run.get(TEST_SECONDS, TimeUnit.SECONDS);
        } catch (TimeoutException e) {
            return List.of("FAILED: the tests do not end");
        } finally {
            System.setOut(out);
            System.setErr(err);
        }
    }
}
