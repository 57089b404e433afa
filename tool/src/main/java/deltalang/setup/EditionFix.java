package deltalang.setup;

import deltalang.compiler.Program;
import deltalang.deps.ModuleEditions;
import deltalang.deps.ModuleEditions.Group;
import deltalang.deps.Supplements;
import deltalang.editions.Crossing;
import deltalang.editions.Departed;
import deltalang.editions.EditionCode;
import deltalang.editions.idioms.Idioms;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Project;
import deltalang.project.ProjectFile;
import deltalang.project.maven.Pom;
import deltalang.project.maven.PomText;
import deltalang.refactor.Outcome;
import deltalang.refactor.Site;
import deltalang.rewrite.FileChange;
import deltalang.rewrite.LineMap;
import deltalang.rewrite.Rewriting;
import deltalang.syntax.Claim;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Edition;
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
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Moves a project to an edition and to its idioms, in one write that can be undone. Its caller holds the lock. */
public final class EditionFix {
    private final Tracker tracker;
    private final Project project;
    private final Program before;
    private final Rewriting rewriting;
    private ModuleEditions build;
    private final List<Pom.Part> chosen;
    private final List<Group> groups = new ArrayList<>();
    private final Edition from;
    private final List<Site> sites = new ArrayList<>();
    private final Set<Problem> warnings = new LinkedHashSet<>();
    private final List<Departed.Need> needs = new ArrayList<>();
    private @Nullable Edition to;

    /** For the {@code modules} that are named by folder or by artifact, or for all if none is. */
    public EditionFix(Tracker tracker, Program program, List<String> modules) {
        this.tracker = tracker;
        this.project = tracker.project();
        this.before = program;
        this.rewriting = new Rewriting(project, program);
        this.build = new ModuleEditions(project, program);
        this.chosen = MavenModules.chosen(project, build, modules);

        if (build.decide() && !EditionSettings.isInManifest(project)) {
            groups.addAll(build.groups(chosen));
        } else if (modules.isEmpty()) {
            groups.add(new Group(chosen, program));
        } else {
            throw Problem.error(EditionCode.EDITION_SET_ELSEWHERE, "delta.toml, for all modules at once,")
                    .refusal();
        }
        this.from = groups.isEmpty()
                ? program.edition()
                : groups.getFirst().program().edition();
    }

    /** The oldest edition among the chosen code. */
    public Edition from() {
        return from;
    }

    /** Rewrites the code to mean under the edition what it means now. A module that is further already stays there. */
    public void moveTo(Edition edition) {
        if (from.release() > edition.release()) {
            Object name = project.manifest().maven().isPresent() && chosen.size() == 1
                    ? chosen.getFirst().pom()
                    : project.manifestSource().path();
            throw Problem.error(EditionCode.EDITION_GOES_BACK, name, from, edition)
                    .refusal();
        }

        to = edition;
        // The oldest modules catch up with the next oldest first, so that a rename is followed through them all.
        while (!groups.isEmpty() && !editionOf(groups.getFirst()).atLeast(edition.release())) {
            Edition oldest = editionOf(groups.getFirst());
            Edition next = groups.stream()
                    .map(EditionFix::editionOf)
                    .filter(other -> other != oldest && edition.atLeast(other.release()))
                    .findFirst()
                    .orElse(edition);
            List<Pom.Part> moved = groups.stream()
                    .filter(group -> editionOf(group) == oldest)
                    .flatMap(group -> group.modules().stream())
                    .toList();
            groups.replaceAll(group -> editionOf(group) == oldest ? cross(group, next) : group);
            if (groups.size() > 1) {
                build = build.after(moved, next, rewriting.program().withClassPath(withSupplements(before)));
                groups.clear();
                groups.addAll(build.groups(chosen));
            }
        }
    }

    private static Edition editionOf(Group group) {
        return group.program().edition();
    }

    private List<Path> withSupplements(Program program) {
        List<Path> jars = Supplements.jars(
                project, needs.stream().map(EditionSettings::library).toList());
        return Stream.concat(program.classPath().stream(), jars.stream())
                .distinct()
                .toList();
    }

    private Group cross(Group group, Edition edition) {
        Program old = group.program();
        needs.addAll(Departed.of(old, old.withEdition(edition)));
        Outcome outcome = Crossing.of(old, old.withEdition(edition).withClassPath(withSupplements(old)));

        LineMap lines = new LineMap(rewriting.changes());
        Refusal.ifAnyError(outcome.obstacles().stream().map(lines::back).toList());
        MavenModules.requireUnaffected(
                build, group, outcome, rewriting.program().files());
        outcome.sites().forEach(site -> sites.add(lines.back(site)));
        outcome.warnings().forEach(warning -> warnings.add(lines.back(warning)));
        return take(group, outcome);
    }

    /** Adopts the forms that the code's edition allows, after any move. */
    public void adoptIdioms() {
        Set<String> generated = project.allFiles().stream()
                .filter(ProjectFile::generated)
                .map(ProjectFile::path)
                .collect(Collectors.toSet());
        LineMap moved = new LineMap(rewriting.changes());
        groups.replaceAll(group -> {
            Outcome outcome = Idioms.adopt(group.program(), path -> !generated.contains(path))
                    .orRefuse();
            outcome.sites().forEach(site -> sites.add(moved.back(site)));
            return take(group, outcome);
        });
    }

    private Group take(Group group, Outcome outcome) {
        Set<String> paths = group.program().files().stream().map(CodeFile::path).collect(Collectors.toSet());
        List<CodeFile> files = Stream.concat(
                        rewriting.program().files().stream().filter(file -> !paths.contains(file.path())),
                        outcome.program().files().stream())
                .toList();
        rewriting.take(new Outcome(
                before.withFiles(files), outcome.oldPaths(), outcome.newNames(), List.of(), List.of(), List.of()));
        return new Group(group.modules(), outcome.program());
    }

    /** Sets the edition, and returns all that differs. Call it once, after the rewrites. */
    public List<FileChange> finish() {
        if (to instanceof Edition edition) {
            EditionSettings settings = new EditionSettings(project, edition);
            if (EditionSettings.isInManifest(project) && from != edition) {
                settings.manifest(rewriting.manifest(), needs).forEach(rewriting::also);
            }
            if (project.manifest().maven().isPresent()) {
                List<Source> poms = settings.poms(MavenModules.top(project), chosen, needs);
                poms.forEach(pom -> rewriting.also(
                        PomText.read(project.location(), pom.path()).source(), pom));
                if (!needs.isEmpty()) {
                    Supplements.withLock(project.withPoms(poms)).stream()
                            .skip(1)
                            .forEach(rewriting::also);
                }
            }
            warnings.addAll(settings.warnings());
        }
        return rewriting.changes();
    }

    /** In the text as it was. */
    public List<Site> sites() {
        return sites;
    }

    /** Warnings and notes. Their places are in the new text if that is {@code written}. */
    public List<Problem> warnings(boolean written) {
        LineMap lines = new LineMap(written ? rewriting.changes() : List.of());
        return Stream.concat(warnings.stream().map(lines::forward), rewriting.warnings().stream())
                .toList();
    }

    /** Writes it all, and in a tracked project leaves the statement that explains it. */
    public void commit(@Nullable Reason given) {
        boolean idiomsOnly = to == null || to == from;
        String what = idiomsOnly ? "adopt the idioms of edition " + from : "move to edition " + to;
        Reason reason = given != null || tracker.pending().task() != null ? given : Reason.given(null, what, null);

        List<FileChange> changes = rewriting.changes();
        Map<Source, Source> files = new LinkedHashMap<>();
        changes.stream()
                .filter(change -> change.before() != null && change.after() != null)
                .forEach(change ->
                        files.put(Objects.requireNonNull(change.before()), Objects.requireNonNull(change.after())));
        List<CodeFile> after = rewriting.program().files().stream()
                .map(file -> file.role() == CodeFile.Role.SCRIPT
                        ? file.withText(rewriting.manifest().text())
                        : file)
                .toList();

        Statement statement =
                new Statement(new Claim.Changed(new UnitName.Files(subject(changes, idiomsOnly)), List.of()), reason);
        PendingWriter pending = new PendingWriter(tracker).rewrote(statement, before.files(), after, files);
        rewriting.commit(pending.addTo(rewriting.transaction()), what);
    }

    /** What holds the edition, if that changed; else what takes in the files that did. */
    private String subject(List<FileChange> changes, boolean idiomsOnly) {
        List<String> paths = changes.stream().map(FileChange::path).toList();
        if (project.script().isPresent()) {
            boolean frontmatter = !idiomsOnly && !project.manifestSource().isJava();
            return frontmatter ? FileUnits.FRONTMATTER : paths.size() == 1 || !idiomsOnly ? paths.getFirst() : "**";
        }

        return paths.stream()
                .filter(path -> path.endsWith(".toml") || path.endsWith(".xml"))
                .min(Comparator.comparing(String::length))
                .orElseGet(() -> paths.size() == 1 ? paths.getFirst() : commonFolder(paths) + "**");
    }

    private static String commonFolder(List<String> paths) {
        String folder = paths.getFirst().replaceFirst("[^/]*$", "");
        for (String path : paths) {
            while (!path.startsWith(folder)) {
                folder = folder.replaceFirst("[^/]*/$", "");
            }
        }
        return folder;
    }
}
