package deltalang.compiler;

import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Lowered;
import deltalang.syntax.Lowering;
import deltalang.syntax.Outline;
import deltalang.syntax.TopLevel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import javax.tools.JavaFileManager;

/** A whole program, lowered to Java. */
record Sources(TopLevel topLevel, List<Lowered> units) {
    /** Refuses with the mistakes of all files at once. */
    static Sources lower(Program program, JavaFileManager libraries) {
        // Everything is compiled on the class path, where a module's declaration has no part.
        List<CodeFile> files = program.files().stream()
                .filter(file -> !file.source().fileName().equals("module-info.java"))
                .toList();
        List<Outline> outlines = each(files, program.memory()::outline);
        TopLevel topLevel = new TopLevel(outlines);
        Map<String, Set<String>> fronts = new HashMap<>();
        Function<String, Set<String>> libraryFunctions = program.classPath().isEmpty()
                ? _ -> Set.of()
                : name -> fronts.computeIfAbsent(
                        name, _ -> hasPublic(topLevel, name) ? Set.of() : Fronts.read(libraries, name));
        Lowering lowering = new Lowering(topLevel, program.edition(), libraryFunctions);
        return new Sources(
                topLevel,
                each(outlines, program.memory().lowering(lowering, topLevel, outlines)).stream()
                        .flatMap(List::stream)
                        .toList());
    }

    static <T, R> List<R> each(List<T> items, Function<T, R> step) {
        List<R> results = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        for (T item : items) {
            try {
                results.add(step.apply(item));
            } catch (Refusal refusal) {
                problems.addAll(refusal.problems());
            }
        }
        Refusal.ifAnyError(problems);
        return results;
    }

    static List<String> holders(List<Lowered> units) {
        return units.stream().map(Lowered::holder).filter(Objects::nonNull).toList();
    }

    /** Such a package gets a front of its own, which hides a library's. */
    private static boolean hasPublic(TopLevel topLevel, String packageName) {
        return topLevel.sharedIn(packageName).values().stream()
                .flatMap(List::stream)
                .anyMatch(TopLevel.Shared::isPublic);
    }

    /** A front costs a second pass, so it is made only where something can use it. */
    List<String> packagesWithFront() {
        if (topLevel.packagesWithFunctions().isEmpty()) {
            return List.of();
        }
        boolean mentioned = units.stream().anyMatch(unit -> unit.text().contains(TopLevel.FRONT));
        return topLevel.packagesWithFunctions().stream()
                .filter(name -> !name.isEmpty())
                .filter(name -> mentioned || hasPublic(topLevel, name))
                .sorted()
                .toList();
    }
}
