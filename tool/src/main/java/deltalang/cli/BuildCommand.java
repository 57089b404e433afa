package deltalang.cli;

import deltalang.project.Dependency;
import deltalang.publish.Coordinates;
import deltalang.publish.LibraryBuilder;
import deltalang.publish.Made;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        description = "Write a library's jar to build/, with its migrations and bridges.",
        footer = {"delta build", "delta -C core build --into core/target/core-2.0.0.jar --release"})
final class BuildCommand implements Command {
    @Parameters(arity = "0..1", paramLabel = "PATH", description = "The package or script; with --into, the module.")
    private @Nullable Path path = null;

    @Option(
            names = "--into",
            paramLabel = "JAR",
            description = "Hold the version to this jar, which Maven built, and add the migrations and bridges to it.")
    private @Nullable Path into = null;

    @Option(names = "--as", paramLabel = "G:A:V", description = "With --into: the jar's coordinates, if not the POM's.")
    private @Nullable String coordinates = null;

    @Option(
            names = "--release",
            description = "With --into: record the version in the history, unless it is a snapshot.")
    private boolean release = false;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json = false;

    @Override
    public int run(Invocation invocation) {
        if (into == null && (release || coordinates != null)) {
            throw new WrongUsage(
                    "build", "`--release` and `--as` go with `--into`; `delta publish` makes any other release");
        }
        Coordinates named = coordinates == null ? null : parse(coordinates);
        Gate.pass(invocation, invocation.project(path));
        Path here = invocation.terminal().workingDirectory();
        Path module = here.resolve(Objects.requireNonNullElse(invocation.target(), Path.of("")))
                .resolve(Objects.requireNonNullElse(path, Path.of("")));
        Made made = Tracked.with(invocation, path, tracker -> {
            LibraryBuilder builder = new LibraryBuilder(tracker, invocation.builder(), invocation::report);
            try {
                return into == null ? builder.build() : builder.into(here.resolve(into), module, named, release);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        String jar = invocation.shown(made.files().getFirst());
        MadePrinter printer = new MadePrinter(invocation, made);
        if (json) {
            printer.json().put("jar", jar).print(invocation.terminal().out());
        } else {
            printer.text("Wrote " + jar, into != null);
        }
        return DONE;
    }

    private static Coordinates parse(String text) {
        Dependency.Library library = Dependency.Library.parse(text, null);
        if (library == null || library.version().isEmpty()) {
            throw new WrongUsage("build", "`" + text + "` is not GROUP:ARTIFACT:VERSION");
        }
        return new Coordinates(library.name(), library.version());
    }
}
