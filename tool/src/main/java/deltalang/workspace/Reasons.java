package deltalang.workspace;

import deltalang.changes.Change;
import deltalang.changes.Given;
import deltalang.history.Baseline;
import deltalang.history.ChangeRecord;
import deltalang.history.Lineage;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Project;
import deltalang.refactor.Engine;
import deltalang.store.ProjectLock;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Statement;
import deltalang.syntax.UnitName;
import deltalang.tracking.Past;
import deltalang.tracking.Status;
import deltalang.tracking.Tracker;
import deltalang.tracking.Unexplained;
import deltalang.units.Kind;
import deltalang.units.UnitId;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Holds unsaved code against a history that is read once for each change on disk. */
public final class Reasons {
    /** A change that lacks a reason, and the error about it. */
    public record Lack(Change change, Problem problem) {}

    /**
     * A reason that was given for a unit.
     *
     * @param record null if it is not recorded yet
     */
    public record Said(Statement statement, @Nullable ChangeRecord record) {}

    private static final int LATEST = 3;

    private final Loader loader;
    private final BiPredicate<Version, CodeFile> parses;
    private @Nullable Tracker tracker;
    private Map<String, CodeFile> seen = Map.of();
    private int reading = -1;
    private @Nullable Version statusOf;
    private @Nullable Status status;

    Reasons(Loader loader, BiPredicate<Version, CodeFile> parses) {
        this.loader = loader;
        this.parses = parses;
    }

    /** For the code as it is; empty while an edited file does not parse. Refuses a damaged history. */
    Optional<Tracker> tracker() {
        Version version = loader.version();
        if (!loader.isReadable()) {
            return Optional.empty();
        }
        Tracker earlier = read(version);
        List<CodeFile> edited = version.typed().files().stream()
                .filter(file -> earlier.isTracked() && !file.equals(seen.get(file.path())))
                .toList();
        if (!edited.stream().allMatch(file -> parses.test(version, file))) {
            return Optional.empty();
        }
        Tracker later = earlier.after(
                version.project(),
                edited.stream().map(version.typed().memory()::outline).toList());
        edited.forEach(file -> seen.put(file.path(), file));
        tracker = later;
        return Optional.of(later);
    }

    private Tracker read(Version version) {
        if (tracker != null && reading == loader.readings()) {
            return tracker;
        }
        Project project = version.project();
        Tracker fresh;
        if (Files.isDirectory(project.historyDirectory())) {
            try (var _ =
                    ProjectLock.take(project.host().cache(), project.location().file())) {
                fresh = new Tracker(project).after(project, List.of());
            }
        } else {
            fresh = new Tracker(project);
        }
        seen = new HashMap<>();
        version.typed().files().forEach(file -> seen.put(file.path(), file));
        reading = loader.readings();
        tracker = fresh;
        return fresh;
    }

    /** What {@code delta check --reasons} would say. */
    List<Problem> problems() {
        try {
            return tracker().map(Tracker::enforce).orElse(List.of());
        } catch (Refusal refusal) {
            return refusal.problems();
        }
    }

    public List<Lack> lacks() {
        Status now = status().filter(Status::whole).orElse(null);
        if (now == null) {
            return List.of();
        }
        List<Change> changes = now.unexplained();
        List<Problem> problems = new Unexplained(loader.version().project(), now.review()).problems(changes);
        return IntStream.range(0, changes.size())
                .mapToObj(i -> new Lack(changes.get(i), problems.get(i)))
                .toList();
    }

    /** The statements that a person wrote, that the code does not show, and that Delta can carry out. */
    public List<Given> applicable() {
        try {
            return tracker().stream()
                    .flatMap(now -> now.unapplied().stream())
                    .filter(given -> !Engine.isByHand(given.statement().claim()))
                    .toList();
        } catch (Refusal unreadable) {
            return List.of();
        }
    }

    /** The newest first. A change in the unit's wake is no reason for it. */
    public List<Said> latest(UnitId id) {
        List<Said> said = new ArrayList<>();
        status().ifPresent(now -> now.review().changes().stream()
                .filter(change -> now.reasonFor(change) != null
                        && change.subjects().stream().anyMatch(pair -> pair.id().equals(id)))
                .forEach(change -> said.add(new Said(change.statement().orReason(now.task()), null))));
        UnitName name = new UnitName.Dotted(
                List.of(id.qualifiedName().split("\\.", -1)),
                id.kind() == Kind.FUNCTION ? id.parameterTypes() : null,
                id.file().isEmpty() ? null : id.file());
        try {
            for (Lineage.Step step : new Past(read(loader.version())).of(name, false)) {
                step.statements().reversed().stream()
                        .filter(index -> !step.isWake(index))
                        .forEach(index -> said.add(new Said(step.record().statement(index), step.record())));
            }
        } catch (Refusal noPast) {
            return said;
        }
        return said.stream().limit(LATEST).toList();
    }

    /** The units as the last record has them. */
    public Set<UnitId> recorded() {
        try {
            return new Baseline(read(loader.version()).history()).latest().ids();
        } catch (Refusal damaged) {
            return Set.of();
        }
    }

    @SuppressWarnings("ReferenceEquality") // Each edit makes a new version.
    private Optional<Status> status() {
        if (statusOf != loader.version()) {
            statusOf = loader.version();
            try {
                status = tracker().map(Tracker::status).orElse(null);
            } catch (Refusal unreadable) {
                status = null;
            }
        }
        return Optional.ofNullable(status);
    }
}
