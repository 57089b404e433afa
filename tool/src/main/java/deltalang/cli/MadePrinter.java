package deltalang.cli;

import deltalang.api.Difference;
import deltalang.evolve.Release;
import deltalang.evolve.Step;
import deltalang.publish.Assembly;
import deltalang.publish.Coordinates;
import deltalang.publish.Made;
import deltalang.refactor.Impact.Level;
import deltalang.syntax.Claim;
import deltalang.text.Words;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;

/** Says what a build or a publish means for the library's users. */
record MadePrinter(Invocation invocation, Made made) {
    private static final int MOST_LINES = 40;

    void text(String done, boolean withDetails) {
        PrintWriter out = invocation.terminal().out();
        Assembly assembly = made.assembly();
        if (assembly == null || assembly.release().follows() == null) {
            out.println(Style.plain(done));
        } else {
            Release release = assembly.release();
            out.println(Style.plain(done + ": level " + release.level().label() + " since " + release.follows() + ", "
                    + Words.count(assembly.bridges().count(), "bridge")));
            if (withDetails) {
                list("Users' code is rewritten for", claims(assembly, Level.POINT));
                list("Users must act on", release.level() == Level.BREAKING ? assembly.grounds() : List.of());
                list("No safe bridge for old binaries", assembly.bridges().gaps());
                list(
                        "Also",
                        assembly.evolution().differences().stream()
                                .filter(each -> each.level() == Level.NONE)
                                .toList());
            }
        }
        made.recorded().forEach(path -> out.println("Recorded " + Style.plain(invocation.shown(path))));
    }

    private static List<Claim> claims(Assembly assembly, Level level) {
        return assembly.migrating().stream()
                .filter(step -> step.level() == level)
                .map(step -> step.statement().claim())
                .toList();
    }

    private void list(String title, List<?> lines) {
        PrintWriter out = invocation.terminal().out();
        if (!lines.isEmpty()) {
            out.println(invocation.terminal().outStyle().bold(title));
            lines.stream().limit(MOST_LINES).forEach(line -> out.println("  " + Style.plain(line.toString())));
        }
        if (lines.size() > MOST_LINES) {
            out.println("  ... and " + (lines.size() - MOST_LINES) + " more; --json lists them");
        }
    }

    Json json() {
        Json json = new Json();
        if (made.library() instanceof Coordinates library && made.assembly() instanceof Assembly assembly) {
            json.put("name", library.name())
                    .put("version", library.version())
                    .put("follows", assembly.release().follows())
                    .put("level", assembly.release().level().label())
                    .put(
                            "statements",
                            assembly.release().steps().stream()
                                    .map(MadePrinter::json)
                                    .toList())
                    .put(
                            "differences",
                            assembly.evolution().differences().stream()
                                    .map(MadePrinter::json)
                                    .toList())
                    .put("bridges", assembly.bridges().count())
                    .put(
                            "unbridged",
                            assembly.bridges().gaps().stream()
                                    .map(gap -> new Json()
                                            .put("unit", gap.subject())
                                            .put("why", gap.why()))
                                    .toList());
        }
        return json.put("recorded", made.recorded());
    }

    private static Json json(Step step) {
        return new Json()
                .put("statement", step.statement().claim())
                .put("reason", Objects.requireNonNull(step.statement().reason()).text())
                .put("level", step.level().label());
    }

    private static Json json(Difference difference) {
        return new Json()
                .put("unit", difference.subject())
                .put("what", difference.what())
                .put("breaks", difference.breaks());
    }
}
