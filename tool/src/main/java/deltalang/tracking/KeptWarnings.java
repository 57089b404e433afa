package deltalang.tracking;

import deltalang.compiler.CompilerCode;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.syntax.Literals;
import deltalang.text.Lines;
import deltalang.text.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** A file's javac warnings as one line of the index, so that they are shown again without compiling it again. */
final class KeptWarnings {
    private KeptWarnings() {}

    static boolean canKeep(Problem problem) {
        Place place = problem.place();
        return problem.code() == CompilerCode.JAVA_WARNING && !problem.isError() && place != null && place.line() > 0;
    }

    static String write(List<Problem> warnings) {
        return warnings.stream().map(KeptWarnings::write).collect(Collectors.joining("\t"));
    }

    private static String write(Problem warning) {
        Place place = Objects.requireNonNull(warning.place());
        List<String> lines =
                new ArrayList<>(List.of(place.line() + " " + place.column() + " " + place.length(), warning.message()));
        lines.addAll(warning.details());
        return Literals.quote(String.join("\n", lines));
    }

    static List<Problem> read(String kept, Source file) {
        Lines lines = new Lines(file.text());
        List<Problem> warnings = new ArrayList<>();
        for (String each : kept.split("\t", -1)) {
            List<String> parts = List.of(Literals.value(each).orElseThrow().split("\n", -1));
            String[] numbers = parts.getFirst().split(" ", -1);
            int line = Integer.parseInt(numbers[0]);
            Place place = new Place(
                    file.path(),
                    line,
                    Integer.parseInt(numbers[1]),
                    Integer.parseInt(numbers[2]),
                    lines.span(line).of(file.text()));
            warnings.add(Problem.warning(CompilerCode.JAVA_WARNING, parts.get(1))
                    .at(place)
                    .withDetails(parts.subList(2, parts.size())));
        }
        return warnings;
    }
}
