package deltalang.cli;

import deltalang.problem.Problem;
import deltalang.problem.Severity;
import deltalang.project.Dependency.Library;
import deltalang.refactor.Site;
import deltalang.rewrite.FileChange;
import deltalang.syntax.Statement;
import deltalang.text.Words;
import deltalang.upgrade.Outlook;
import deltalang.upgrade.Upgrade;
import deltalang.upgrade.UpgradeCode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Gatherers;

/** Tells what an upgrade did or would do. */
record UpgradePrinter(Invocation invocation, boolean json) {
    void result(Upgrade upgrade, boolean written, boolean showsDiff) {
        PrintWriter out = invocation.terminal().out();
        Style style = invocation.terminal().outStyle();
        if (json) {
            json(upgrade).put("written", written).print(out);
        } else if (upgrade.isDone()) {
            out.println(
                    Style.plain(upgrade.to().name() + " is at " + upgrade.to().version()) + " already.");
        } else if (showsDiff) {
            Applying.diff(invocation, upgrade.changes());
        } else if (written) {
            long files = upgrade.rewritten().stream().map(Site::file).distinct().count();
            out.println("Upgraded " + style.bold(upgrade.title()) + ": "
                    + (files == 0
                            ? "no site to rewrite"
                            : Words.count(upgrade.rewritten().size(), "site") + " in " + Words.count(files, "file")));
            upgrade.statements().forEach(statement -> out.println("  " + Style.plain(statement.toString())));
        }
    }

    /** What the user has agreed to is only a warning. */
    void problems(Upgrade upgrade, boolean written, boolean partial, boolean allowsNeeds) {
        List<Problem> problems = new ArrayList<>(upgrade.warnings());
        upgrade.left().forEach(problem -> problems.add(partial ? problem.as(Severity.WARNING) : problem));
        upgrade.needs().forEach(problem -> problems.add(allowsNeeds ? problem.as(Severity.NOTE) : problem));
        String left =
                Words.count(upgrade.left().size(), "site") + (upgrade.left().size() == 1 ? " is" : " are");
        if (!upgrade.left().isEmpty() && written) {
            problems.add(Problem.warning(UpgradeCode.UPGRADE_UNFINISHED, left));
        } else if (!upgrade.left().isEmpty() && !partial) {
            problems.add(Problem.error(UpgradeCode.UPGRADE_NEEDS_A_PERSON, left));
        }
        // The list is the work that is left, so none of it is cut off.
        problems.stream()
                .gather(Gatherers.windowFixed(ProblemPrinter.MOST_SHOWN))
                .forEach(invocation::report);
    }

    void outlooks(List<Outlook> all) {
        PrintWriter out = invocation.terminal().out();
        if (json) {
            new Json()
                    .put(
                            "upgrades",
                            all.stream()
                                    .map(each -> each.upgrade() instanceof Upgrade upgrade
                                            ? json(upgrade)
                                            : versions(
                                                            each.current(),
                                                            each.current().withVersion(each.newest()))
                                                    .put("problem", each.trouble()))
                                    .toList())
                    .print(out);
            return;
        }
        int width = all.stream().mapToInt(each -> title(each).length()).max().orElse(1);
        all.forEach(each -> out.println(Style.plain(("%-" + width + "s  %s").formatted(title(each), cost(each)))));
        if (all.isEmpty()) {
            out.println(
                    invocation.reported().isEmpty()
                            ? "Every dependency is at its newest stable version."
                            : "No newer version was found.");
        }
    }

    private static String title(Outlook outlook) {
        return outlook.current().name() + " " + outlook.current().version() + " to " + outlook.newest();
    }

    private static String cost(Outlook outlook) {
        if (!(outlook.upgrade() instanceof Upgrade upgrade)) {
            return "not known: " + outlook.trouble();
        }
        return (upgrade.rewritten().isEmpty() && upgrade.left().isEmpty()
                        ? "no site to rewrite"
                        : Words.count(
                                        upgrade.rewritten().size()
                                                + upgrade.left().size(),
                                        "site") + ", "
                                + (upgrade.left().isEmpty()
                                        ? "all automatic"
                                        : upgrade.left().size() + " manual"))
                + (upgrade.needs().isEmpty() ? "" : "; adds needs");
    }

    private static Json versions(Library from, Library to) {
        return new Json()
                .put("library", from.name())
                .put("from", from.version())
                .put("toLibrary", to.name())
                .put("to", to.version());
    }

    private static Json json(Upgrade upgrade) {
        return versions(upgrade.from(), upgrade.to())
                .put("automatic", upgrade.rewritten().size())
                .put("manual", upgrade.left().size())
                .put(
                        "statements",
                        upgrade.statements().stream().map(Statement::toString).toList())
                .put("files", upgrade.changes().stream().map(FileChange::path).toList())
                .put("sites", upgrade.sites().stream().map(ImpactCommand::json).toList())
                .put(
                        "needs",
                        upgrade.needs().stream()
                                .map(need -> new Json()
                                        .put("function", need.arguments().getFirst())
                                        .put("gained", need.arguments().getLast()))
                                .toList());
    }
}
