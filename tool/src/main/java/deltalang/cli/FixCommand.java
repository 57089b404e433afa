package deltalang.cli;

import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Project;
import deltalang.refactor.Site;
import deltalang.rewrite.FileChange;
import deltalang.rewrite.Mending;
import deltalang.rules.Demands;
import deltalang.setup.EditionFix;
import deltalang.setup.Fixes;
import deltalang.setup.MavenModules;
import deltalang.syntax.Edition;
import deltalang.syntax.Reason;
import deltalang.text.Words;
import deltalang.tracking.Tracker;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        description = "Move to a newer edition, or mend what the rules ask.",
        footer = "delta fix --edition 25 --idioms")
final class FixCommand implements Command {
    @Parameters(arity = "0..1", paramLabel = "PATH", description = "The script, package or Maven module.")
    private @Nullable Path path = null;

    @Option(names = "--edition", paramLabel = "N", description = "Move to 11, 17, 21 or 25, and keep the meaning.")
    private @Nullable String edition = null;

    @Option(names = "--idioms", description = "Adopt the edition's forms where they do the same.")
    private boolean idioms = false;

    @Option(names = "--module", paramLabel = "NAME", description = "Only this module of a Maven build.")
    private List<String> modules = new ArrayList<>();

    @Option(
            names = {"-m", "--message"},
            paramLabel = "REASON",
            description = "The reason for what changes.")
    private @Nullable String message = null;

    @Option(names = "--dry-run", description = "Show the diff, and write nothing.")
    private boolean dryRun = false;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json = false;

    private final List<FileChange> changes = new ArrayList<>();
    private final List<String> summary = new ArrayList<>();
    private final List<Problem> problems = new ArrayList<>();
    private final Json fields = new Json();

    @Override
    public int run(Invocation invocation) {
        Edition to = edition == null
                ? null
                : Edition.parse(edition)
                        .orElseThrow(() -> new WrongUsage(
                                "fix", "`" + edition + "` is not an edition: they are 8, 11, 17, 21 and 25"));
        boolean moves = to != null || idioms;
        if (!moves && !modules.isEmpty()) {
            throw new WrongUsage("fix", "`--module` goes with `--edition` or `--idioms`");
        }

        Reason reason = message == null ? null : Reason.given(null, message, null);
        try {
            Edition first = Objects.requireNonNullElse(to, Edition.NEWEST);
            Fixes.addEdition(invocation.location(path), invocation.host(), first, dryRun)
                    .ifPresent(change -> {
                        changes.add(change);
                        summary.add(invocation.shown(change.path()) + ": added edition = \"" + first + "\"");
                    });
            // Until its edition is written, the project cannot be read.
            if (!dryRun || changes.isEmpty()) {
                summary.addAll(Tracked.with(
                        invocation,
                        path,
                        tracker -> moves ? move(invocation, tracker, to, reason) : mend(invocation, tracker, reason)));
            }
        } catch (Refusal refusal) {
            problems.addAll(refusal.problems());
        }

        boolean failed = problems.stream().anyMatch(Problem::isError);
        List<String> told = changes.isEmpty() && !failed ? List.of("Nothing to fix") : dryRun ? List.of() : summary;
        new FixReport(invocation, json, !dryRun).tell(changes, moves || dryRun, told, fields, problems);
        return failed ? REFUSED : DONE;
    }

    private List<String> mend(Invocation invocation, Tracker tracker, @Nullable Reason reason) {
        if (!Demands.anyRule(tracker.project().manifest().rules())) {
            return List.of();
        }

        Mending mending = new Mending(tracker, invocation.program(tracker.project(), true), reason);
        mending.meetRules();
        List<FileChange> mended = mending.changes();
        List<Mending.Done> done = dryRun ? List.of() : mending.commit("fix");
        changes.addAll(mended);
        problems.addAll(mending.problems());
        return done.stream()
                .map(fix -> invocation.shown(fix.path()) + ": " + fix.what())
                .toList();
    }

    private List<String> move(Invocation invocation, Tracker tracker, @Nullable Edition to, @Nullable Reason reason) {
        Project project = tracker.project();
        EditionFix fix = new EditionFix(tracker, invocation.program(project, true), chosen(invocation, project));
        Edition now = Objects.requireNonNullElse(to, fix.from());
        fields.put("from", fix.from().toString()).put("to", now.toString());
        if (to != null) {
            fix.moveTo(to);
        }
        if (idioms) {
            fix.adoptIdioms();
        }

        List<FileChange> moved = fix.finish();
        List<Problem> warnings = fix.warnings(!dryRun);
        if (!dryRun && !moved.isEmpty()) {
            fix.commit(reason);
        }
        changes.addAll(moved);
        problems.addAll(warnings);
        fields.put("sites", fix.sites().stream().map(ImpactCommand::json).toList());

        long files = fix.sites().stream().map(Site::file).distinct().count();
        String what = now == fix.from() ? "Edition " + now : "Moved from edition " + fix.from() + " to " + now;
        String sites = files == 0
                ? "no code had to change"
                : Words.count(fix.sites().size(), "site") + " in " + Words.count(files, "file");
        return moved.isEmpty() ? List.of() : List.of(what + ": " + sites + ". `delta undo` takes it back.");
    }

    /** A path that leads to a module's folder asks for that module. */
    private List<String> chosen(Invocation invocation, Project project) {
        Path named = invocation.terminal().workingDirectory();
        for (Path step : new Path[] {invocation.target(), path}) {
            named = step == null ? named : named.resolve(step);
        }
        boolean given = path != null || invocation.target() != null;
        return given && modules.isEmpty()
                ? MavenModules.at(project, named).stream().toList()
                : modules;
    }
}
