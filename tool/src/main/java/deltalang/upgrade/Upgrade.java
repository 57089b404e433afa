package deltalang.upgrade;

import deltalang.compiler.CompilerCode;
import deltalang.compiler.Javac;
import deltalang.compiler.Program;
import deltalang.deps.Dependencies;
import deltalang.deps.Modules;
import deltalang.deps.Node;
import deltalang.deps.Repinning;
import deltalang.needs.Clauses;
import deltalang.needs.NeedsCode;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.problem.Severity;
import deltalang.project.Dependency;
import deltalang.project.Dependency.Library;
import deltalang.project.Project;
import deltalang.project.ProjectFile;
import deltalang.project.Rules;
import deltalang.project.maven.MavenCode;
import deltalang.refactor.Outcome;
import deltalang.refactor.Site;
import deltalang.rewrite.FileChange;
import deltalang.rewrite.RewriteCode;
import deltalang.rewrite.Rewriting;
import deltalang.rules.Checks;
import deltalang.rules.Demands;
import deltalang.store.Transaction;
import deltalang.syntax.Claim;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Reason;
import deltalang.syntax.Statement;
import deltalang.syntax.UnitName;
import deltalang.text.Source;
import deltalang.tracking.PendingWriter;
import deltalang.tracking.Tracker;
import deltalang.units.FileUnits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One library's upgrade in one project, worked out and not yet written. Its caller holds the project's lock. */
public final class Upgrade {
    private static final int LONGEST_REASON = 15_000;

    private final Project project;
    private final Function<Dependencies, Program> build;
    private final Wish wish;
    private final List<Site> sites = new ArrayList<>();
    private final List<Site> manualSites = new ArrayList<>();
    private final Set<Problem> obstacles = new LinkedHashSet<>();
    private final Set<Problem> needs = new LinkedHashSet<>();
    private final Set<Problem> warnings = new LinkedHashSet<>();
    private final Set<Statement> statements = new LinkedHashSet<>();
    private final Map<Source, Source> others = new LinkedHashMap<>();
    private List<CodeFile> before = List.of();
    private Rewriting rewriting;
    private Library from;
    private Library to;

    /**
     * Refuses what cannot be resolved, code that does not compile as it is, and a migration that is not to be trusted.
     *
     * @param build gives a project's code with all that it is compiled against
     */
    public Upgrade(Project project, Function<Dependencies, Program> build, Wish wish) {
        this.project = project;
        this.build = build;
        this.wish = wish;
        this.rewriting =
                new Rewriting(project, new Program(List.of(), project.manifest().edition()));
        for (Dependency dependency : Stream.concat(
                        project.manifest().dependencies().stream(), project.manifest().testDependencies().stream())
                .toList()) {
            if (dependency instanceof Dependency.Local && dependency.name().equals(wish.name())) {
                throw Problem.error(UpgradeCode.UPGRADES_A_PATH_DEPENDENCY, wish.name())
                        .at(dependency.place())
                        .refusal();
            }
        }

        try (Repinning repinning = new Repinning(project)) {
            Library declared = repinning.named(wish.name());
            Library target = Repinning.renamed(declared, wish.toName().isEmpty() ? declared.name() : wish.toName());
            boolean stays = target.name().equals(declared.name());
            from = declared.withVersion(repinning.versionOf(declared));
            to = target.withVersion(
                    wish.version().isEmpty() ? repinning.newest(target, stays ? from.version() : "") : wish.version());
            if (stays && Repinning.isNewer(from.version(), to.version())) {
                if (!wish.version().isEmpty()) {
                    throw Problem.error(UpgradeCode.NOT_AN_UPGRADE, from.name(), from.version(), to.version())
                            .refusal();
                }
                to = from;
            }
            if (!isDone()) {
                plan(repinning, repinning.family(declared, to));
            }
        }
    }

    private void plan(Repinning repinning, List<Repinning.Repin> repins) {
        Repinning.Edited edited = repinning.edit(repins, project.manifestSource());
        Dependencies fresh = Repinning.resolve(edited.project());
        requireSelected(fresh);
        Program built = build.apply(fresh);
        // Sites are to be told by the lines that a script has now.
        Program after = built.withFiles(built.files().stream()
                .map(file -> file.role() == CodeFile.Role.SCRIPT
                        ? file.withText(project.manifestSource().text())
                        : file)
                .toList());
        before = after.files();

        Map<String, CodeFile> files = new LinkedHashMap<>();
        before.forEach(file -> files.put(file.path(), file));
        Map<String, String> newNames = migrate(repinning, repins, fresh, after, files);
        project.allFiles().stream().filter(ProjectFile::generated).forEach(file -> keepGenerated(file.path(), files));

        Source manifest = project.manifestSource();
        if (files.get(manifest.path()) instanceof CodeFile script) {
            files.put(
                    script.path(),
                    script.withText(repinning
                            .edit(repins, script.source())
                            .project()
                            .manifestSource()
                            .text()));
        } else {
            others.putAll(edited.files());
        }
        rewriting = new Rewriting(project, after);
        rewriting.take(new Outcome(
                after.withFiles(List.copyOf(files.values())), Map.of(), newNames, List.of(), List.of(), List.of()));
        others.forEach(rewriting::also);
        warnings.addAll(rewriting.warnings());
    }

    private void requireSelected(Dependencies fresh) {
        for (Node node : Crossings.selected(fresh).values()) {
            if (node.library().name().equals(to.name())
                    && !to.version().matches("[\\[(].*")
                    && Repinning.isNewer(to.version(), node.library().version())) {
                throw Problem.error(
                                UpgradeCode.VERSION_HELD,
                                to.name(),
                                node.library().version(),
                                to.version())
                        .refusal();
            }
        }
    }

    /**
     * Starts from what the project resolves to. It starts from the declared versions instead if that cannot be had, or
     * if something else has raised them: the code may then still be written for the old ones.
     */
    private Map<String, String> migrate(
            Repinning repinning,
            List<Repinning.Repin> repins,
            Dependencies fresh,
            Program after,
            Map<String, CodeFile> files) {
        Dependencies old;
        try {
            old = Dependencies.of(project, true);
        } catch (Refusal refusal) {
            boolean gone = refusal.problems().stream().allMatch(problem -> problem.code() instanceof MavenCode);
            return migrate(
                    declared(repinning, gone ? repins : List.of(), fresh, after).orElseThrow(() -> refusal), files);
        }

        if (old.outrun().keySet().stream().anyMatch(library -> library.name().equals(from.name()))
                && declared(repinning, repins, fresh, after).orElse(null) instanceof Crossing crossing) {
            try {
                return migrate(crossing, files);
            } catch (Refusal refusal) {
                if (refusal.problems().getLast().code() != UpgradeCode.BROKEN_BEFORE_UPGRADE) {
                    throw refusal;
                }
            }
        }

        Crossing crossing = Crossings.between(old, build.apply(old), fresh, after, repins);
        if (crossing.hops().isEmpty()) {
            Refusal.ifAnyError(Javac.check(after));
            return Map.of();
        }
        Hop first = crossing.hops().getFirst();
        from = first.from().name().equals(from.name()) && from.version().isEmpty() ? first.from() : from;
        return migrate(crossing, files);
    }

    /** Empty unless each old version's jar can be had, or is remembered by the new one. */
    private static Optional<Crossing> declared(
            Repinning repinning, List<Repinning.Repin> repins, Dependencies fresh, Program after) {
        List<Hop> hops = new ArrayList<>();
        for (Repinning.Repin repin : repins) {
            Library was = repin.from().withVersion(repinning.versionOf(repin.from()));
            for (Node node : Crossings.selected(fresh).values()) {
                if (node.library().name().equals(repin.to().name())
                        && node.file() instanceof Path jar
                        && !was.version().isEmpty()) {
                    hops.add(new Hop(was, repinning.jar(was), node.library(), jar));
                }
            }
        }
        boolean known = !hops.isEmpty()
                && hops.stream().allMatch(hop -> hop.oldJar() != null || Crossings.shipsMigrations(hop));
        return known ? Optional.of(Crossings.into(after, fresh.tree(), hops)) : Optional.empty();
    }

    private Map<String, String> migrate(Crossing crossing, Map<String, CodeFile> files) {
        Map<String, String> newNames = new HashMap<>();
        for (Program part : Modules.apart(project, crossing.after())) {
            if (part.files().isEmpty()) {
                continue;
            }
            Migration.Result result = Migration.of(crossing.withFiles(part.files()), wish.told());
            Outcome outcome = result.outcome();
            Program program = outcome.program();
            obstacles.addAll(outcome.obstacles());
            needs.addAll(result.needs());
            if (outcome.obstacles().isEmpty() && (result.needs().isEmpty() || wish.allowsNeeds())) {
                program = checked(crossing.after().withFiles(program.files()));
            }
            program.files().forEach(file -> files.put(file.path(), file));
            outcome.sites().forEach(site -> (site.automatic() ? sites : manualSites).add(site));
            warnings.addAll(outcome.warnings());
            statements.addAll(result.statements());
            newNames.putAll(outcome.newNames());
        }
        return newNames;
    }

    /** The engine has compiled it, but without {@code -Werror} and with no eye to its clauses. */
    private Program checked(Program program) {
        if (!Demands.any(program, Rules.DEFAULT)
                && program.options().stream().noneMatch(option -> option.startsWith("-Werror"))) {
            return program;
        }
        List<Problem> problems = Checks.compile(program, Rules.DEFAULT).problems();
        Program result = program;
        if (wish.allowsNeeds()
                && problems.stream().anyMatch(problem -> problem.isError() && problem.code() instanceof NeedsCode)) {
            result = Clauses.applied(program, Clauses.outgrown(program));
            problems = Checks.compile(result, Rules.DEFAULT).problems();
        }
        boolean strict = problems.stream()
                .anyMatch(problem -> problem.isError() && problem.message().contains("-Werror"));
        for (Problem problem : problems) {
            if (problem.isError()
                    ? !problem.message().contains("-Werror")
                    : strict && problem.code() instanceof CompilerCode) {
                obstacles.add(problem.as(Severity.ERROR));
            }
        }
        return result;
    }

    private void keepGenerated(String path, Map<String, CodeFile> files) {
        for (CodeFile old : before) {
            if (old.path().equals(path) && !old.equals(files.put(path, old))) {
                sites.removeIf(site -> site.file().equals(path));
                warnings.add(Problem.warning(RewriteCode.GENERATED_FILE, path).at(Place.ofFile(path)));
            }
        }
    }

    /** Whether the project has that version already. */
    public boolean isDone() {
        return from.name().equals(to.name()) && from.version().equals(to.version());
    }

    public Library from() {
        return from;
    }

    public Library to() {
        return to;
    }

    /** The places that are rewritten. */
    public List<Site> rewritten() {
        return sites.stream().distinct().toList();
    }

    /** Those, and the places that need a person. */
    public List<Site> sites() {
        Stream<Site> manual = obstacles.stream()
                .flatMap(problem -> Stream.ofNullable(problem.place())
                        .map(at -> manualSites.stream()
                                .filter(site -> site.file().equals(at.file()) && site.line() == at.line())
                                .findFirst()
                                .map(site -> new Site(
                                        at.file(),
                                        at.line(),
                                        at.column(),
                                        site.unit(),
                                        site.kind(),
                                        false,
                                        problem.message()))
                                .orElse(new Site(
                                        at.file(),
                                        at.line(),
                                        at.column(),
                                        at.file(),
                                        Site.Kind.USE,
                                        false,
                                        problem.message()))));
        return Stream.concat(rewritten().stream(), manual)
                .sorted(Comparator.comparing(Site::file).thenComparingInt(Site::line))
                .toList();
    }

    /** One problem for each place that needs a person. */
    public List<Problem> left() {
        return List.copyOf(obstacles);
    }

    /** One problem for each function that would need more than it does. */
    public List<Problem> needs() {
        return List.copyOf(needs);
    }

    public List<Problem> warnings() {
        return List.copyOf(warnings);
    }

    /** Those that the code had a use for. */
    public List<Statement> statements() {
        return List.copyOf(statements);
    }

    public List<FileChange> changes() {
        return rewriting.changes();
    }

    /** Such as {@code com.acme:calc 1.0.0 to 3.0.0}. */
    public String title() {
        return from.name() + " " + from.version() + " to " + (from.name().equals(to.name()) ? "" : to.name() + " ")
                + to.version();
    }

    /**
     * Writes it all, with one pending statement, so that {@code delta undo} takes it back.
     *
     * @param own the user's words, which go before the library's
     */
    public void commit(Tracker tracker, @Nullable Reason own) {
        Reason lead = own != null ? own : tracker.pending().task();
        String reasons = statements.stream()
                .map(Statement::reason)
                .filter(Objects::nonNull)
                .map(Reason::text)
                .distinct()
                .collect(Collectors.joining("; "));
        String text = (lead == null ? "" : lead.text() + ": ") + "upgraded " + title()
                + (reasons.isEmpty() ? "" : ": " + reasons);
        if (text.codePointCount(0, text.length()) > LONGEST_REASON) {
            text = text.substring(0, text.offsetByCodePoints(0, LONGEST_REASON)) + "...";
        }
        String subject =
                project.script().isPresent() && !project.manifestSource().isJava()
                        ? FileUnits.FRONTMATTER
                        : others.keySet().stream()
                                .map(Source::path)
                                .findFirst()
                                .orElse(project.manifestSource().path());
        Statement statement = new Statement(
                new Claim.Changed(new UnitName.Files(subject), List.of()),
                new Reason(lead == null ? null : lead.kind(), text));

        Transaction transaction = rewriting.transaction();
        new PendingWriter(tracker)
                .followed(statement, before, rewriting.program().files(), others)
                .addTo(transaction);
        rewriting.commit(transaction, "upgrade " + title());
    }
}
