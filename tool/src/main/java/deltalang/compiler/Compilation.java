package deltalang.compiler;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.syntax.Edition;
import deltalang.syntax.Lowered;
import deltalang.syntax.TopLevel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.tools.DiagnosticListener;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * One javac task over a lowered program. Its roots are the files that javac is given; it reads any other file only if
 * a root needs one of its classes. Closing it closes the libraries' jars.
 */
public final class Compilation implements AutoCloseable {
    /** A step that javac takes. */
    @FunctionalInterface
    public interface Step<T> {
        T take(JavacTask task) throws IOException;
    }

    private static final int MANY_FILES = 100;
    private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();

    private final Program program;
    private final List<Lowered> units;
    private final MemoryFiles files;
    private final Diagnostics diagnostics;
    private final JavacTask task;
    private final Map<URI, Lowered> byAddress = new HashMap<>();

    private Compilation(
            Program program, List<Lowered> units, MemoryFiles files, List<JavaSource> roots, List<String> options) {
        this.program = program;
        this.units = units;
        this.files = files;
        this.diagnostics = new Diagnostics(program.edition(), Sources.holders(units));
        List<String> all = new ArrayList<>(level(program));
        all.add(program.processorPath().isEmpty() ? "-proc:none" : "-proc:full");
        all.addAll(program.options());
        all.addAll(options);
        this.task = task(files, diagnostics, all, roots);
    }

    /**
     * Lowers the program and sets javac up, or refuses if Delta's own syntax is wrong somewhere.
     *
     * @param isRoot is asked about each file's path
     * @param options for javac, after the program's own
     */
    public static Compilation open(Program program, Predicate<String> isRoot, List<String> options) {
        return open(program, isRoot, options, UnaryOperator.identity(), false);
    }

    /** As the other {@code open}, but javac reads each unit as {@code trim} leaves it, which must move no text. */
    public static Compilation open(
            Program program, Predicate<String> isRoot, List<String> options, UnaryOperator<Lowered> trim) {
        return open(program, isRoot, options, trim, false);
    }

    /** Compiles the roots and no other file's bodies. */
    static List<Problem> check(Program program, Predicate<String> isRoot, Consumer<Compilation> listener) {
        try (Compilation compilation = open(program, isRoot, List.of(), UnaryOperator.identity(), true)) {
            listener.accept(compilation);
            boolean _ = compilation.run(task -> {
                try {
                    return task.call();
                } catch (RuntimeException e) {
                    if (e.getCause() instanceof Diagnostics.RootsDone) {
                        return true;
                    }
                    throw e;
                }
            });
            return compilation.problems();
        }
    }

    private static Compilation open(
            Program program,
            Predicate<String> isRoot,
            List<String> options,
            UnaryOperator<Lowered> trim,
            boolean stopsAfterRoots) {
        boolean kept = program.memory().keeps();
        StandardJavaFileManager disk = kept ? program.memory().disk(program) : disk(program);
        try {
            Sources sources = Sources.lower(program, disk);
            MemoryFiles files = new MemoryFiles(disk, program.processorPath());
            List<JavaSource> roots = new ArrayList<>();
            Stream<Lowered> units =
                    sources.units().size() < MANY_FILES ? sources.units().stream() : sources.units().parallelStream();
            // A command trims everything at once, on all cores. An editor cannot wait for that at each keystroke.
            UnaryOperator<Lowered> later = kept ? trim : UnaryOperator.identity();
            boolean frontsUsed = !kept;
            for (Lowered unit : kept ? sources.units() : units.map(trim).toList()) {
                if (isRoot.test(unit.source().path())) {
                    roots.add(JavaSource.of(later.apply(unit)));
                    frontsUsed = frontsUsed || unit.text().contains(TopLevel.FRONT);
                } else {
                    files.offer(unit, later);
                }
            }
            boolean partial = roots.size() < sources.units().size();
            roots.addAll(frontsUsed || !partial ? fronts(program, sources, disk) : List.of());
            if (partial && stopsAfterRoots) {
                roots.add(Diagnostics.END_OF_ROOTS);
            }
            return new Compilation(program, sources.units(), files, roots, options);
        } catch (RuntimeException e) {
            if (!kept) {
                close(disk);
            }
            throw e;
        }
    }

    /** A task that can only parse these units. */
    static Compilation forParsing(List<Lowered> units, Edition edition, List<String> options) {
        // Parsing needs the level of the language, and not the API that --release would load.
        Program program = new Program(List.of(), edition, List.of(), List.of("-source", edition.toString()), List.of());
        List<JavaSource> roots = units.stream().map(JavaSource::of).toList();
        return new Compilation(program, units, new MemoryFiles(disk(program), List.of()), roots, options);
    }

    /** The user's file behind one of javac's; empty for a front, and for what a processor generated. */
    public static Optional<Lowered> loweredOf(JavaFileObject file) {
        return Optional.ofNullable(file instanceof JavaSource source ? source.lowered() : null);
    }

    /** The user's file behind a tree; null for a front, and for what a processor generated. */
    public @Nullable Lowered loweredOf(CompilationUnitTree tree) {
        // javac hands out its own wrapper of each file, so only the address tells which it is.
        if (byAddress.isEmpty()) {
            units.forEach(unit -> byAddress.put(JavaSource.of(unit).toUri(), unit));
        }
        return byAddress.get(tree.getSourceFile().toUri());
    }

    /** All of the program's units, roots or not. */
    public List<Lowered> units() {
        return units;
    }

    /** Runs a step, turning the failures that are the user's into refusals. */
    public <T> T run(Step<T> step) {
        try {
            return step.take(task);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (StackOverflowError e) {
            throw Problem.error(CompilerCode.TOO_COMPLEX).refusal();
        } catch (Refusal | UncheckedIOException e) {
            throw e;
        } catch (RuntimeException e) {
            if (e.getCause() instanceof StackOverflowError) {
                throw Problem.error(CompilerCode.TOO_COMPLEX).refusal();
            }
            if (!program.processorPath().isEmpty() && e.getCause() != null) {
                throw ProcessorFailure.of(e.getCause(), program.processorPath()).refusal();
            }
            throw e;
        }
    }

    /** What javac has reported so far. */
    public List<Problem> problems() {
        return diagnostics.problems();
    }

    Map<String, byte[]> output() {
        Map<String, byte[]> output = new TreeMap<>();
        files.classOutput().forEach((path, bytes) -> {
            JavaSource origin = files.origin(path);
            output.put(path, origin == null ? bytes : DebugInfo.mend(bytes, origin));
        });
        return output;
    }

    @Override
    public void close() {
        if (!program.memory().keeps()) {
            close(files);
        }
    }

    /** A front repeats signatures whose names only javac can resolve, so a first task enters the holders alone. */
    private static List<JavaSource> fronts(Program program, Sources sources, StandardJavaFileManager disk) {
        List<String> packages = sources.packagesWithFront();
        if (packages.isEmpty()) {
            return List.of();
        }
        MemoryFiles files = new MemoryFiles(disk, List.of());
        List<JavaSource> holders = new ArrayList<>();
        for (Lowered unit : sources.units()) {
            if (unit.holder() != null && packages.contains(unit.packageName())) {
                holders.add(JavaSource.of(unit));
            } else {
                files.offer(unit, UnaryOperator.identity());
            }
        }
        List<String> options = new ArrayList<>(level(program));
        options.addAll(program.options());
        options.addAll(List.of("-proc:none", "-XDshould-stop.ifError=FLOW"));
        JavacTask first = task(files, _ -> {}, options, holders);
        return packages.stream()
                .map(name -> Fronts.write(name, sources.topLevel(), first.getElements()))
                .toList();
    }

    /** {@code --release} costs time, so it is left out where it would say nothing, and it forbids some options. */
    private static List<String> level(Program program) {
        List<String> own = program.options();
        List<String> options = new ArrayList<>(List.of("-g", "-implicit:none", "-Xlint:-options", "-Xmaxerrs", "1000"));
        if (own.stream().anyMatch(option -> option.matches("--?(release|source|target)(=.*)?"))) {
            return options;
        }
        int release = program.edition().release();
        String number = Integer.toString(release);
        if (release == Runtime.version().feature()
                || own.stream().anyMatch(option -> option.matches("--(add-exports|add-reads|patch-module)(=.*)?"))) {
            options.addAll(List.of("-source", number, "-target", number));
        } else {
            options.addAll(List.of("--release", number));
        }
        return options;
    }

    private static JavacTask task(
            MemoryFiles files,
            DiagnosticListener<JavaFileObject> listener,
            List<String> options,
            List<JavaSource> roots) {
        try {
            return (JavacTask) JAVAC.getTask(Writer.nullWriter(), files, listener, options, null, roots);
        } catch (IllegalArgumentException e) {
            String cause = String.valueOf(e.getMessage()).replaceFirst("^error: ", "");
            throw Problem.error(CompilerCode.BAD_COMPILER_OPTION, cause).refusal();
        }
    }

    /** Every path is set, even to nothing: javac would otherwise look in the working directory. */
    static StandardJavaFileManager disk(Program program) {
        StandardJavaFileManager disk = JAVAC.getStandardFileManager(_ -> {}, Locale.ROOT, StandardCharsets.UTF_8);
        try {
            disk.setLocationFromPaths(StandardLocation.CLASS_PATH, program.classPath());
            disk.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return disk;
    }

    static void close(JavaFileManager files) {
        try {
            files.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
