package deltalang.rules;

import com.sun.source.util.JavacTask;
import deltalang.compiler.Compilation;
import deltalang.compiler.Compiled;
import deltalang.compiler.Javac;
import deltalang.compiler.Program;
import deltalang.needs.Analysis;
import deltalang.needs.Cargo;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.project.Rules;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compiles a program and holds it to its clauses and rules, in one pass of javac. */
public final class Checks {
    private final List<Problem> problems = new ArrayList<>();
    private @Nullable Cargo cargo;

    private final Consumer<Compilation> listener;

    private Checks(Consumer<Compilation> listener) {
        this.listener = listener;
    }

    public static Compiled compile(Program program, Rules rules) {
        return compile(program, rules, _ -> {});
    }

    /** With a {@code listener} that is shown the compilation before its first step. */
    public static Compiled compile(Program program, Rules rules, Consumer<Compilation> listener) {
        return new Checks(listener).run(program, rules, Cargo::ofProgram);
    }

    /** Its class files carry its needs. Its rules are its own author's concern. */
    public static Compiled compileLibrary(Program program) {
        return compileLibrary(program, Rules.DEFAULT);
    }

    /** For its own author, who is held to the rules. */
    public static Compiled compileLibrary(Program program, Rules rules) {
        return new Checks(_ -> {}).run(program, rules, Cargo::ofLibrary);
    }

    private Optional<Analysis> analyze(Compilation compilation, Program program) {
        listener.accept(compilation);
        return Analysis.ofSound(compilation, program);
    }

    private Compiled run(Program program, Rules rules, Function<Analysis, Cargo> load) {
        Compiled compiled = Javac.compile(
                program,
                compilation -> analyze(compilation, program).ifPresent(analysis -> {
                    problems.addAll(analysis.problems());
                    problems.addAll(RuleCheck.problems(analysis, rules));
                    if (problems.stream().noneMatch(Problem::isError)) {
                        cargo = load.apply(analysis);
                        var _ = compilation.run(JavacTask::generate);
                    }
                }));
        problems.sort(Comparator.comparing(
                Problem::place,
                Comparator.nullsFirst(Comparator.comparing(Place::file).thenComparingInt(Place::line))));
        problems.addAll(0, compiled.problems());
        return new Compiled(
                cargo == null ? Map.of() : cargo.loadedInto(compiled.files()),
                List.copyOf(problems),
                compiled.mainClasses());
    }
}
