package deltalang.rewrite;

import deltalang.compiler.Program;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.project.Project;
import deltalang.project.ProjectFile;
import deltalang.project.TextFiles;
import deltalang.refactor.Outcome;
import deltalang.store.Transaction;
import deltalang.text.Source;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The outcomes of one command, gathered into one write that can be undone. Its caller holds the project's lock. */
public final class Rewriting {
    private final Project project;
    private final Program before;
    private final Map<String, String> oldPaths = new HashMap<>();
    private final Map<String, String> newNames = new LinkedHashMap<>();
    private final Map<String, FileChange> others = new LinkedHashMap<>();
    private Program program;

    public Rewriting(Project project, Program before) {
        this.project = project;
        this.before = before;
        this.program = before;
    }

    /** The code as the outcomes so far leave it. */
    public Program program() {
        return program;
    }

    /** Takes an outcome that was worked out from {@link #program}, or refuses with its obstacles. */
    public void take(Outcome outcome) {
        program = outcome.orRefuse().program();
        Map<String, String> moves = new HashMap<>();
        outcome.oldPaths().forEach((now, was) -> moves.put(now, oldPaths.getOrDefault(was, was)));
        oldPaths.keySet().removeAll(outcome.oldPaths().values());
        oldPaths.putAll(moves);
        newNames.putAll(outcome.newNames());
    }

    /** Gives a file that is not code, such as a POM, a new text. */
    public void also(Source old, Source now) {
        others.put(old.path(), new FileChange(old, now));
    }

    /** Gives the lock or the manifest a new text. The manifest's must be made from {@link #manifest}, after all outcomes. */
    public void also(Source now) {
        Path file = project.root().resolve(now.path());
        also(
                file.equals(project.location().file())
                        ? project.manifestSource()
                        : TextFiles.decode(now.path(), TextFiles.bytes(file, now.path()), StandardCharsets.UTF_8),
                now);
    }

    /** The script or {@code delta.toml} as it is to be written. */
    public Source manifest() {
        return changes().stream()
                .flatMap(change -> Stream.ofNullable(change.after()))
                .filter(after -> after.path().equals(project.manifestSource().path()))
                .findFirst()
                .orElse(project.manifestSource());
    }

    /** The text files that differ, the manifest among them. */
    public List<FileChange> changes() {
        List<FileChange> changes = new ArrayList<>(FileChange.between(before, program, oldPaths));
        Set<String> generated = project.allFiles().stream()
                .filter(ProjectFile::generated)
                .map(ProjectFile::path)
                .collect(Collectors.toSet());
        for (FileChange change : changes) {
            if (generated.contains(change.path())) {
                throw Problem.error(RewriteCode.GENERATED_FILE, change.path())
                        .at(Place.ofFile(change.path()))
                        .refusal();
            }
        }
        Source manifest = project.manifestSource();
        FileChange own = changes.stream()
                .filter(change -> change.path().equals(manifest.path()))
                .findFirst()
                .orElse(null);
        Source current = own == null || own.after() == null ? manifest : own.after();
        Source followed = new Followers(project, newNames).manifest(current, oldPaths);
        if (!followed.equals(current)) {
            changes.remove(own);
            changes.add(new FileChange(manifest, followed));
        }

        changes.removeIf(change -> others.containsKey(change.path()));
        others.values().stream()
                .filter(change -> !Objects.equals(change.before(), change.after()))
                .forEach(changes::add);
        return changes;
    }

    /** Of the files other than code that may hold a name which changed. */
    public List<Problem> warnings() {
        return new Followers(project, newNames).warnings();
    }

    public Transaction transaction() {
        Transaction transaction = new Transaction(project.location().file());
        FileChange.addTo(transaction, project.root(), changes());
        new Followers(project, newNames).moveResources(transaction);
        return transaction;
    }

    /** Writes it all, and keeps what {@code delta undo} needs in the same transaction. */
    public void commit(Transaction transaction, String description) {
        new UndoLog(project.host().cache(), project.location()).commit(transaction, description);
    }
}
