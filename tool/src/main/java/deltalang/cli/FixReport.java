package deltalang.cli;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Severity;
import deltalang.rewrite.FileChange;
import deltalang.rewrite.Patches;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import java.util.stream.Stream;

/** How {@code fix} tells what it did. */
record FixReport(Invocation invocation, boolean json, boolean written) {
    /** The {@code summary} is for people, and the {@code fields} are added to the JSON. */
    void tell(List<FileChange> changes, boolean showsDiff, List<String> summary, Json fields, List<Problem> problems) {
        PrintWriter out = invocation.terminal().out();
        List<String> diff = json || showsDiff
                ? changes.stream()
                        .flatMap(change -> Patches.of(change).stream())
                        .toList()
                : List.of();
        if (json) {
            fields.put("written", written && !changes.isEmpty())
                    .put("files", changes.stream().map(FileChange::path).toList())
                    .put("diff", diff.stream().map(line -> line + "\n").collect(Collectors.joining()))
                    .put("problems", problems.stream().map(ProblemFormats::json).toList())
                    .print(out);
            return;
        }

        diff.forEach(line -> out.println(Applying.paint(invocation.terminal().outStyle(), line)));
        // Nothing else lists these again, so none is left out.
        gathered(problems).stream()
                .gather(Gatherers.windowFixed(ProblemPrinter.MOST_SHOWN))
                .forEach(invocation::report);
        summary.forEach(line -> out.println(Style.plain(line)));
    }

    /** Notes that say the same are drawn once, with their other places under them. */
    private List<Problem> gathered(List<Problem> problems) {
        List<Problem> all = new ArrayList<>();
        Map<String, List<Problem>> notes = new LinkedHashMap<>();
        for (Problem problem : problems) {
            List<Problem> list = problem.severity() == Severity.NOTE
                    ? notes.computeIfAbsent(problem.message(), _ -> new ArrayList<>())
                    : all;
            list.add(problem);
        }

        for (List<Problem> alike : notes.values()) {
            all.add(alike.getFirst()
                    .withDetails(alike.stream()
                            .skip(1)
                            .flatMap(note -> Stream.ofNullable(note.place()))
                            .map(this::also)
                            .toList()));
        }
        return all;
    }

    private String also(Place place) {
        return "also " + invocation.shown(place.file()) + ":" + place.line() + ":" + place.column();
    }
}
