package deltalang.deps;

import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.HeaderEditor;
import deltalang.project.Lock;
import deltalang.project.Project;
import deltalang.project.ProjectCode;
import deltalang.project.TomlEditor;
import deltalang.text.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** Makes a project's lock. */
public final class Locker {
    private static final String HEADING = "# Written by `delta lock`. Commit it.\n";

    private Locker() {}

    /** Pins what the project resolves to today, asking afresh what ranges and snapshots stand for. */
    public static Update lock(Project project) {
        Lock lock = pin(project, Optional.empty(), true);
        List<Problem> warnings = new ArrayList<>();
        for (Lock.Pin old : changed(earlier(project), lock)) {
            warnings.add(Problem.warning(DependencyCode.REPINNED, old.coordinates()));
        }
        return new Update(
                List.of(written(project, lock)),
                lock.pins().stream().map(Lock.Pin::coordinates).toList(),
                warnings);
    }

    /** The files to write for a project whose manifest was edited. Any lock follows, and keeps the pins it had. */
    static List<Source> follow(Project edited) {
        Optional<Lock> old = Locks.of(edited);
        if (old.isEmpty()) {
            return List.of(edited.manifestSource());
        }
        Lock lock = pin(edited, old, false);
        if (!changed(old, lock).isEmpty()) {
            // Only `delta lock` accepts other content under the same name; this says what is wrong.
            Dependencies.of(edited, true);
        }
        Source written = written(edited, lock);
        return edited.script().isPresent() ? List.of(written) : List.of(edited.manifestSource(), written);
    }

    /** A {@code delta.lock}. */
    public static Source file(Lock lock) {
        return new Source(Lock.FILE_NAME, HEADING + String.join("\n", lock.lines()) + "\n");
    }

    /** A lock that a merge has mangled is simply made again. */
    private static Optional<Lock> earlier(Project project) {
        try {
            return Locks.of(project);
        } catch (Refusal refusal) {
            if (refusal.problems().getFirst().code() == ProjectCode.NEWER_LOCK) {
                throw refusal;
            }
            return Optional.empty();
        }
    }

    private static List<Lock.Pin> changed(Optional<Lock> old, Lock lock) {
        return old.stream()
                .flatMap(each -> each.pins().stream())
                .filter(was -> lock.pins().stream()
                        .anyMatch(now -> now.coordinates().equals(was.coordinates())
                                && !now.sha256().equalsIgnoreCase(was.sha256())))
                .toList();
    }

    /** A test dependency can raise a version, so the lock holds what is selected with the tests and without. */
    private static Lock pin(Project project, Optional<Lock> old, boolean refresh) {
        Map<String, Lock.Pin> pins = new TreeMap<>();
        for (boolean withTests : List.of(false, true)) {
            for (Node jar :
                    Dependencies.unchecked(project, withTests, old, refresh).lockable()) {
                pins.computeIfAbsent(
                        jar.library().coordinates(),
                        name -> new Lock.Pin(name, Locks.hash(Objects.requireNonNull(jar.file())), null));
            }
        }
        return new Lock(List.copyOf(pins.values()), null);
    }

    private static Source written(Project project, Lock lock) {
        Source manifest = project.manifestSource();
        if (project.script().isEmpty()) {
            return file(lock);
        }
        return manifest.isJava()
                ? HeaderEditor.withLock(manifest, lock)
                : new TomlEditor(project.location(), manifest)
                        .remove(List.of("lock"))
                        .addTable(lock.lines())
                        .source();
    }
}
