package deltalang.upgrade;

import deltalang.api.TypeRef;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.refactor.RefactorCode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The sites that need a person, as that person should read them. */
final class Leftovers {
    private Leftovers() {}

    /** One for each line, in the order of the code. What a statement says of a line comes before what javac does. */
    static List<Problem> listed(List<Problem> obstacles, Crossing crossing) {
        Map<String, String> dropped = obstacles.isEmpty() ? Map.of() : dropped(crossing);
        Set<String> lines = new HashSet<>();
        return obstacles.stream()
                .sorted(Comparator.comparing(problem -> !(problem.code() instanceof UpgradeCode)))
                .filter(problem -> !(problem.place() instanceof Place at) || lines.add(at.file() + ":" + at.line()))
                .map(problem -> problem.code() == RefactorCode.GONE_FROM_LIBRARY
                                && dropped.get(problem.arguments().getFirst()) instanceof String library
                        ? Problem.error(
                                        UpgradeCode.NO_LONGER_BROUGHT_ALONG,
                                        problem.arguments().getFirst(),
                                        library)
                                .at(problem.place())
                        : problem)
                .sorted(Comparator.comparing(
                        Problem::place,
                        Comparator.nullsFirst(Comparator.comparing(Place::file).thenComparingInt(Place::line))))
                .toList();
    }

    /** By the qualified names of their types, the libraries that only the old version depended on. */
    private static Map<String, String> dropped(Crossing crossing) {
        Map<String, String> libraries = new HashMap<>();
        crossing.before().libraryNames().forEach((jar, name) -> {
            if (!crossing.after().libraryNames().containsValue(name)
                    && crossing.hops().stream().noneMatch(hop -> jar.equals(hop.oldJar()))) {
                try (Archive archive = new Archive(jar)) {
                    archive.classes().forEach(type -> libraries.put(TypeRef.sourceName(type), name));
                }
            }
        });
        return libraries;
    }
}
