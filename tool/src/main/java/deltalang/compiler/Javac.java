package deltalang.compiler;

import com.sun.source.util.JavacTask;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.syntax.Edition;
import deltalang.syntax.Lowered;
import deltalang.syntax.Lowering;
import deltalang.syntax.Outline;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The door to javac for those who want an answer rather than trees. Mistakes in the code come back as problems. */
public final class Javac {
    private Javac() {}

    public static Compiled compile(Program program) {
        return compile(program, compilation -> {
            boolean _ = compilation.run(JavacTask::call);
        });
    }

    /** Compiles with a {@code driver} that takes javac through its steps, and may look at the trees on the way. */
    public static Compiled compile(Program program, Consumer<Compilation> driver) {
        if (program.files().isEmpty()) {
            return new Compiled(Map.of(), List.of(), List.of());
        }
        try (Compilation compilation = Compilation.open(program, _ -> true, List.of())) {
            driver.accept(compilation);
            List<MainClass> mains = compilation.units().stream()
                    .flatMap(unit -> MainClass.in(unit).stream())
                    .toList();
            return new Compiled(compilation.output(), compilation.problems(), mains);
        } catch (Refusal refusal) {
            return new Compiled(Map.of(), refusal.problems(), List.of());
        }
    }

    public static List<Problem> check(Program program) {
        return check(program, _ -> true);
    }

    /** Compiles the chosen files, by path, against the declarations of the others. */
    public static List<Problem> check(Program program, Predicate<String> chosen) {
        return check(program, chosen, _ -> {});
    }

    /** The same, with a {@code listener} that is shown the compilation before its first step. */
    public static List<Problem> check(Program program, Predicate<String> chosen, Consumer<Compilation> listener) {
        boolean nothingToCompile = program.files().stream()
                .noneMatch(file -> chosen.test(file.path()) && !file.path().endsWith("module-info.java"));
        if (nothingToCompile) {
            return List.of();
        }
        try {
            return Compilation.check(program, chosen, listener);
        } catch (Refusal refusal) {
            return refusal.problems();
        }
    }

    /** The errors that keep these files from parsing. It needs no library and no other file. */
    public static List<Problem> syntaxErrors(List<Outline> files, Edition edition, boolean preview) {
        if (files.isEmpty()) {
            return List.of();
        }
        try {
            List<Lowered> units = Sources.each(files, file -> Lowering.alone(file, edition)).stream()
                    .flatMap(List::stream)
                    .toList();
            List<String> options = preview ? List.of("--enable-preview") : List.of();
            try (Compilation compilation = Compilation.forParsing(units, edition, options)) {
                var _ = compilation.run(JavacTask::parse);
                return compilation.problems().stream().filter(Problem::isError).toList();
            }
        } catch (Refusal refusal) {
            return refusal.problems();
        }
    }
}
