package deltalang.workspace;

import deltalang.assist.Catalogue;
import deltalang.assist.Renaming;
import deltalang.assist.StatementInsertion;
import deltalang.changes.Change;
import deltalang.changes.Given;
import deltalang.compiler.Memory;
import deltalang.compiler.Program;
import deltalang.history.Pending;
import deltalang.problem.Refusal;
import deltalang.project.Project;
import deltalang.refactor.Extraction;
import deltalang.refactor.Outcome;
import deltalang.refactor.Words;
import deltalang.rewrite.Applier;
import deltalang.rewrite.FileChange;
import deltalang.store.Transaction;
import deltalang.syntax.Claim;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Statement;
import deltalang.text.Edit;
import deltalang.text.Source;
import deltalang.tracking.PendingWriter;
import deltalang.tracking.Tracker;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Works out what {@code delta apply} would write, from unsaved text. Each method refuses where that would. */
public final class Proposals {
    private final Loader loader;
    private final Reasons reasons;
    private final Catalogue catalogue;

    Proposals(Loader loader, Reasons reasons, Catalogue catalogue) {
        this.loader = loader;
        this.reasons = reasons;
        this.catalogue = catalogue;
    }

    public Proposal apply(Statement statement) {
        Version version = sound();
        Tracker tracker = reasons.tracker().orElseGet(() -> new Tracker(version.project()));
        PendingWriter pending = new PendingWriter(tracker).leavingReasons();
        Applier applier = new Applier(tracker, version.typed().withMemory(Memory.NONE), pending);
        applier.apply(statement, null, null);
        List<FileChange> changes = applier.changes();
        Set<Path> code = changes.stream()
                .map(change -> version.project().root().resolve(change.path()).normalize())
                .collect(Collectors.toSet());
        Map<Path, Path> moves = new LinkedHashMap<>();
        for (Transaction.Write write : applier.transaction().writes()) {
            if (write.model() != null && !code.contains(write.file())) {
                moves.put(write.model(), write.file());
            }
        }
        return new Proposal(
                statement.claim().toString(),
                changes,
                moves,
                pendingChange(version, tracker.pending(), pending.source()),
                applier.warnings());
    }

    public Proposal rename(Source source, int offset, String to) {
        Version version = sound();
        Renaming renaming = Renaming.at(version.mended().program(), catalogue, source, offset);
        Optional<Claim> claim = renaming.claim(to);
        if (claim.isPresent()) {
            return apply(new Statement(claim.get(), null));
        }
        Program before = version.typed().withMemory(Memory.NONE);
        Outcome outcome = renaming.outcome(before, to).orRefuse();
        return Proposal.of(
                "renamed to " + to,
                FileChange.between(before, outcome.program(), outcome.oldPaths()),
                outcome.warnings());
    }

    /** Writes an inferred statement beside the code, or else among the pending ones, for a person to give its reason. */
    public Proposal state(Change change) {
        Version version = loader.version();
        String title = change.claim().toString();
        CodeFile file = version.file(change.main().latest().file()).orElse(null);
        Optional<Edit> beside = file == null
                ? Optional.empty()
                : StatementInsertion.above(version.typed().memory().outline(file), change);
        if (file != null && beside.isPresent()) {
            Source source = file.source();
            return Proposal.of(
                    title,
                    List.of(new FileChange(source, source.withText(Edit.apply(source.text(), List.of(beside.get()))))),
                    List.of());
        }
        Pending pending = reasons.tracker().orElseThrow().pending();
        Source after =
                pending.with(List.of(new Given(change.statement(), null))).source();
        return Proposal.of(
                title, pendingChange(version, pending, after).stream().toList(), List.of());
    }

    /** The statement that makes a function of some lines, under a name that nothing has; none if they are in no function. */
    public Optional<Claim> extraction(String path, Claim.LineRange lines) {
        Program program = loader.version().typed();
        String name = IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> "newFunction" + (n == 1 ? "" : n))
                .filter(each -> program.files().stream()
                        .noneMatch(file -> Words.occurs(file.source().text(), each)))
                .findFirst()
                .orElseThrow();
        try {
            return Optional.of(Extraction.claim(program, path, lines, name));
        } catch (Refusal outside) {
            return Optional.empty();
        }
    }

    private static Optional<FileChange> pendingChange(Version version, Pending before, Source after) {
        Project project = version.project();
        boolean exists = project.unsaved(after.path()).isPresent()
                || Files.exists(project.root().resolve(after.path()));
        return after.equals(before.source())
                ? Optional.empty()
                : Optional.of(new FileChange(exists ? before.source() : null, after));
    }

    /** An edit is never worked out from what was read earlier. */
    private Version sound() {
        if (loader.wantsOtherLibraries()) {
            loader.resolveAgain();
        }
        loader.readAgain();
        Version version = loader.version();
        Refusal.ifAnyError(version.obstacles());
        Refusal.ifAnyError(version.mended().problems());
        return version;
    }
}
