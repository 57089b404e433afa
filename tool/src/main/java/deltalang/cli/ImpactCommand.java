package deltalang.cli;

import deltalang.compiler.Program;
import deltalang.needs.Gains;
import deltalang.needs.Need;
import deltalang.refactor.Callers;
import deltalang.refactor.Impact;
import deltalang.refactor.Site;
import deltalang.syntax.Claim;
import deltalang.syntax.Statement;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        description = "Show what a statement would change, and write nothing.",
        footer = "delta impact 'changed find, retyped id to long'")
final class ImpactCommand implements Command {
    @Parameters(paramLabel = "STATEMENT", description = "The change to think through.")
    private String statement = "";

    @Option(
            names = "--depth",
            paramLabel = "N",
            description = "Levels of callers to follow: all, or 1 in a large package.")
    private @Nullable Integer depth = null;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json = false;

    @Override
    public int run(Invocation invocation) {
        Claim claim = Statement.parse(statement).claim();
        Program program = Tracked.with(invocation, null, tracker -> invocation.program(tracker.project(), true));
        int levels = depth == null ? Impact.defaultDepth(program) : depth;
        Impact impact = Impact.of(program, claim, levels);
        if (json) {
            new Json()
                    .put("level", impact.level().label())
                    .put(
                            "sites",
                            impact.sites().stream().map(ImpactCommand::json).toList())
                    .put(
                            "callers",
                            impact.callers().stream().map(ImpactCommand::json).toList())
                    .put(
                            "needs",
                            impact.spread().stream().map(ImpactCommand::json).toList())
                    .print(invocation.terminal().out());
        } else {
            print(invocation, impact);
            if (depth == null && levels == 1 && !impact.callers().isEmpty()) {
                invocation.terminal().out().println("These are the direct callers. `--depth 3` follows them further.");
            }
        }
        invocation.report(impact.warnings());
        return DONE;
    }

    static Json json(Site site) {
        return new Json()
                .put("file", site.file())
                .put("line", site.line())
                .put("unit", site.unit())
                .put("fix", fix(site))
                .put("column", site.column())
                .put("kind", site.kind().label())
                .put("why", site.note());
    }

    private static Json json(Gains.Gain gain) {
        return new Json()
                .put("function", gain.unit().fullName())
                .put("gained", gain.needs())
                .put("breaksClause", gain.breaksClause());
    }

    private static Json json(Callers.Caller caller) {
        return new Json()
                .put("function", caller.unit())
                .put("at", caller.file() + ":" + caller.line())
                .put("test", caller.isTest())
                .put(
                        "callers",
                        caller.callers().stream().map(ImpactCommand::json).toList());
    }

    private static void print(Invocation invocation, Impact impact) {
        PrintWriter out = invocation.terminal().out();
        Style style = invocation.terminal().outStyle();
        out.println(style.bold(summary(impact)));
        Map<String, List<Site>> byFile = impact.sites().stream()
                .collect(Collectors.groupingBy(Site::file, LinkedHashMap::new, Collectors.toList()));
        byFile.forEach((file, sites) -> {
            out.println();
            int width = Integer.toString(sites.getLast().line()).length();
            String shown = invocation.shown(file);
            for (Site site : sites) {
                String fix = "%-9s".formatted(fix(site));
                out.println(Style.plain(shown) + (":%-" + width + "d  ").formatted(site.line())
                        + (site.automatic() ? style.green(fix) : style.red(fix)) + "  " + Style.plain(what(site)));
            }
        });
        if (!impact.callers().isEmpty()) {
            out.println();
            out.println("Reached from");
            tree(invocation, impact.callers(), "  ");
        }
        if (!impact.spread().isEmpty()) {
            out.println();
            out.println("Needs that would spread");
            for (Gains.Gain gain : impact.spread()) {
                out.println("  " + Style.plain(gain.unit().path()) + ": " + style.yellow(Need.join(gain.needs()))
                        + (gain.breaksClause() ? "  " + style.red("(more than its clause allows)") : ""));
            }
        }
    }

    private static String summary(Impact impact) {
        long manual = impact.sites().stream().filter(site -> !site.automatic()).count();
        long files = impact.sites().stream().map(Site::file).distinct().count();
        List<Callers.Caller> all =
                impact.callers().stream().flatMap(Callers.Caller::withCallers).toList();
        long tests = all.stream().filter(Callers.Caller::isTest).count();
        String sites = impact.sites().isEmpty()
                ? "No site to rewrite"
                : Tracked.count(impact.sites().size(), "site") + " in " + Tracked.count(files, "file")
                        + (manual == 0 ? ", all automatic" : ", " + manual + " manual");
        return sites + "; reached from " + Tracked.count(all.size() - tests, "function") + " and "
                + Tracked.count(tests, "test") + "; level " + impact.level().label();
    }

    private static String what(Site site) {
        String unit = site.unit().replaceFirst("\\(.*", "").replaceFirst("^([a-z]\\w*\\.)+", "");
        boolean inUnit = !site.unit().equals(site.file());
        return site.kind().label() + (inUnit ? (site.kind() == Site.Kind.DECLARATION ? " of " : " in ") + unit : "")
                + ": " + site.note();
    }

    /** Without lines, so that every {@code file:line} in the report is a site. */
    private static void tree(Invocation invocation, List<Callers.Caller> callers, String indent) {
        Style style = invocation.terminal().outStyle();
        for (Callers.Caller caller : callers) {
            invocation
                    .terminal()
                    .out()
                    .println(indent + Style.plain(caller.name()) + (caller.isTest() ? " " + style.cyan("(test)") : "")
                            + "  " + style.dim(invocation.shown(caller.file())));
            tree(invocation, caller.callers(), indent + "  ");
        }
    }

    private static String fix(Site site) {
        return site.automatic() ? "automatic" : "manual";
    }
}
