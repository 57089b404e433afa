package deltalang.rewrite;

import deltalang.changes.Given;
import deltalang.compiler.Program;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Project;
import deltalang.project.Rules;
import deltalang.refactor.Engine;
import deltalang.refactor.Outcome;
import deltalang.refactor.RefactorCode;
import deltalang.refactor.Site;
import deltalang.store.Transaction;
import deltalang.syntax.Claim;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.syntax.Reason;
import deltalang.syntax.Statement;
import deltalang.syntax.StatementRemoval;
import deltalang.syntax.UnitName;
import deltalang.text.Edit;
import deltalang.text.Source;
import deltalang.tracking.PendingWriter;
import deltalang.tracking.Tracker;
import deltalang.units.FileUnits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries statements out in a project and leaves them pending. Its caller holds the project's lock. */
public final class Applier {
    /** A statement that was carried out. */
    public record Applied(Statement statement, List<Site> sites) {}

    private final Tracker tracker;
    private final Rewriting rewriting;
    private final PendingWriter pending;
    private final boolean dryRun;
    private final List<Applied> applied = new ArrayList<>();
    private final List<Problem> warnings = new ArrayList<>();

    /** A dry run asks for no reason. */
    public Applier(Tracker tracker, Program program, boolean dryRun) {
        this(tracker, program, new PendingWriter(tracker), dryRun);
    }

    /** For a caller that makes the writes itself, from {@link #changes}, {@link #transaction} and {@code pending}. */
    public Applier(Tracker tracker, Program program, PendingWriter pending) {
        this(tracker, program, pending, false);
    }

    private Applier(Tracker tracker, Program program, PendingWriter pending, boolean dryRun) {
        this.tracker = tracker;
        this.rewriting = new Rewriting(tracker.project(), program);
        this.pending = pending;
        this.dryRun = dryRun;
    }

    /** The statements in the source and in {@code changes/pending} that the code does not show, and that are not for a person. */
    public void applyWritten(@Nullable Reason fallback) {
        for (Given given : tracker.unapplied()) {
            try {
                if (!Engine.isByHand(given.statement().claim())) {
                    apply(given.statement(), fallback, given.place());
                }
            } catch (Refusal refusal) {
                // With no history to compare with, this is how a statement turns out to be true already.
                if (tracker.isTracked() || refusal.problems().getFirst().code() != RefactorCode.ALREADY_SO) {
                    throw refusal;
                }
            }
        }
    }

    /** {@code written} is where the statement stands, if it is in a file. */
    public void apply(Statement statement, @Nullable Reason fallback, @Nullable Place written) {
        Program before = rewriting.program();
        try {
            Outcome outcome = Engine.apply(before, statement.claim()).orRefuse();
            rewriting.take(outcome);
            warnings.addAll(outcome.warnings());
            applied.add(new Applied(statement, outcome.sites()));
        } catch (Refusal refusal) {
            Project project = tracker.project();
            Place place = written != null || project.script().isEmpty()
                    ? written
                    : Place.ofFile(project.manifestSource().path());
            throw new Refusal(refusal.problems().stream()
                    .map(problem -> problem.place() == null ? problem.at(place) : problem)
                    .toList());
        }
        if (statement.claim() instanceof Claim.Renamed(UnitName.Dotted function, String to)
                && tracker.project().manifest().rules().functionPerFile() != Rules.Level.ALLOW) {
            renameFile(function.simpleName(), to);
        }
        if (!dryRun) {
            pending.applied(
                    statement.orReason(fallback),
                    before.files(),
                    rewriting.program().files());
        }
        if (!tracker.isTracked()) {
            dropFromSource(statement);
        }
    }

    /** Where each function must have a file of its own, that file is named after it. */
    private void renameFile(String from, String to) {
        List<CodeFile> files = new ArrayList<>(rewriting.program().files());
        for (CodeFile file : files) {
            String path = file.path().replaceFirst("[^/]*$", "") + to + ".delta";
            if (file.source().fileName().equals(from + ".delta")
                    && file.role() != CodeFile.Role.SCRIPT
                    && files.stream().noneMatch(other -> other.path().equals(path))
                    && FileUnits.units(Outline.of(file)).stream()
                            .filter(unit -> unit.id().kind().isDeclaration())
                            .allMatch(unit -> unit.id().name().equals(to))) {
                Source moved =
                        new Source(path, file.source().text(), file.source().encoding());
                files.set(files.indexOf(file), new CodeFile(moved, file.role(), file.impliedPackage()));
                replace(files, Map.of(path, file.path()));
                return;
            }
        }
    }

    /** No record will come to take it out, and left there it would be applied again. */
    private void dropFromSource(Statement statement) {
        List<CodeFile> files = new ArrayList<>(rewriting.program().files());
        files.replaceAll(file -> {
            if (file.source().isJava()) {
                return file;
            }
            Outline outline = Outline.of(file);
            List<Member.Stated> same = outline.statements().stream()
                    .filter(stated -> stated.statement().equals(statement))
                    .limit(1)
                    .toList();
            return file.withText(Edit.apply(file.source().text(), StatementRemoval.edits(outline, same)));
        });
        replace(files, Map.of());
    }

    private void replace(List<CodeFile> files, Map<String, String> oldPaths) {
        rewriting.take(
                new Outcome(rewriting.program().withFiles(files), oldPaths, Map.of(), List.of(), List.of(), List.of()));
    }

    public List<Applied> applied() {
        return applied;
    }

    public List<FileChange> changes() {
        return rewriting.changes();
    }

    /** The writes to the code, and the moves of the resources that follow it. */
    public Transaction transaction() {
        return rewriting.transaction();
    }

    public List<Problem> warnings() {
        return Stream.concat(warnings.stream(), rewriting.warnings().stream()).toList();
    }

    public void commit() {
        String description = applied.stream()
                .map(each -> each.statement().claim().toString())
                .collect(Collectors.joining("; "));
        rewriting.commit(pending.addTo(rewriting.transaction()), description);
    }
}
