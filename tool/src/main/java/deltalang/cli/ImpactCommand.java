package deltalang.cli;

import deltalang.compiler.Program;
import deltalang.dependents.Dependent;
import deltalang.dependents.Dependents;
import deltalang.needs.Gains;
import deltalang.needs.Need;
import deltalang.project.Project;
import deltalang.refactor.Callers;
import deltalang.refactor.Impact;
import deltalang.refactor.Site;
import deltalang.syntax.Claim;
import deltalang.syntax.Statement;
import deltalang.text.Words;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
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
        footer = {
            "delta impact 'changed find, retyped id to long'",
            "delta impact 'renamed find to lookUp' --dependents ../shop old.jar"
        })
final class ImpactCommand implements Command {
    @Parameters(paramLabel = "STATEMENT", description = "The change to think through.")
    private String statement = "";

    @Option(
            names = "--depth",
            paramLabel = "N",
            description = "Levels of callers to follow: all, or 1 in a large package.")
    private @Nullable Integer depth = null;

    @Option(
            names = "--dependents",
            paramLabel = "PATH",
            arity = "1..*",
            description = "Also look in these packages, scripts, Maven projects, jars and class folders.")
    private List<Path> dependents = new ArrayList<>();

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json = false;

    @Override
    public int run(Invocation invocation) {
        Claim claim = Statement.parse(statement).claim();
        record Code(Project project, Program program) {}
        Code own = Tracked.with(
                invocation, null, tracker -> new Code(tracker.project(), invocation.program(tracker.project(), true)));
        Program program = own.program();
        int levels = depth == null ? Impact.defaultDepth(program) : depth;
        Impact impact = Impact.of(program, claim, levels);
        List<Dependent> others = dependents.isEmpty()
                ? List.of()
                : Dependents.of(
                        own.project(),
                        claim,
                        impact.level(),
                        dependents.stream()
                                .map(invocation.terminal().workingDirectory()::resolve)
                                .toList(),
                        project -> project.equals(own.project()) ? program : invocation.program(project, true));
        if (json) {
            List<Json> sites = new ArrayList<>(
                    impact.sites().stream().map(ImpactCommand::json).toList());
            others.forEach(other ->
                    other.sites().forEach(site -> sites.add(json(site).put("dependent", other.path()))));
            Json report = new Json()
                    .put("level", impact.level().label())
                    .put("sites", sites)
                    .put(
                            "callers",
                            impact.callers().stream().map(ImpactCommand::json).toList())
                    .put(
                            "needs",
                            impact.spread().stream().map(ImpactCommand::json).toList());
            if (!others.isEmpty()) {
                report.put(
                        "dependents", others.stream().map(ImpactCommand::json).toList());
            }
            report.print(invocation.terminal().out());
        } else {
            print(invocation, impact);
            if (depth == null && levels == 1 && !impact.callers().isEmpty()) {
                invocation.terminal().out().println("These are the direct callers. `--depth 3` follows them further.");
            }
            others.forEach(other -> print(invocation, other));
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

    private static Json json(Dependent dependent) {
        return new Json()
                .put("path", dependent.path())
                .put("kind", dependent.compiled() ? "classes" : "source")
                .put(
                        "automatic",
                        dependent.sites().stream().filter(Site::automatic).count())
                .put(
                        "manual",
                        dependent.sites().stream()
                                .filter(site -> !site.automatic())
                                .count());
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
        print(invocation, impact.sites());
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

    private static void print(Invocation invocation, Dependent dependent) {
        String title = "Dependent " + Style.plain(invocation.shown(dependent.path())) + ": "
                + summary(dependent.sites(), "no site");
        invocation.terminal().out().println();
        invocation.terminal().out().println(invocation.terminal().outStyle().bold(title));
        print(invocation, dependent.sites());
    }

    private static void print(Invocation invocation, List<Site> all) {
        PrintWriter out = invocation.terminal().out();
        Style style = invocation.terminal().outStyle();
        Map<String, List<Site>> byFile =
                all.stream().collect(Collectors.groupingBy(Site::file, LinkedHashMap::new, Collectors.toList()));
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
    }

    private static String summary(List<Site> sites, String ifNone) {
        long manual = sites.stream().filter(site -> !site.automatic()).count();
        long files = sites.stream().map(Site::file).distinct().count();
        return sites.isEmpty()
                ? ifNone
                : Words.count(sites.size(), "site") + " in " + Words.count(files, "file")
                        + (manual == 0 ? ", all automatic" : ", " + manual + " manual");
    }

    private static String summary(Impact impact) {
        List<Callers.Caller> all =
                impact.callers().stream().flatMap(Callers.Caller::withCallers).toList();
        long tests = all.stream().filter(Callers.Caller::isTest).count();
        return summary(impact.sites(), "No site to rewrite") + "; reached from "
                + Words.count(all.size() - tests, "function") + " and " + Words.count(tests, "test") + "; level "
                + impact.level().label();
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
