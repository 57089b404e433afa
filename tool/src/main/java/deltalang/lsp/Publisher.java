package deltalang.lsp;

import deltalang.problem.Problem;
import deltalang.workspace.OpenProject;
import deltalang.workspace.Texts;
import deltalang.workspace.Workspace;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.PublishDiagnosticsParams;

/**
 * {@code textDocument/publishDiagnostics}. It does one document at a time, the one that was typed in first, so that
 * a request never waits for long. Nothing is delayed: keystrokes that come while it works are taken together.
 */
final class Publisher {
    /** A version that is half typed must not be asked of a repository. */
    private static final Duration PAUSE_BEFORE_FETCHING = Duration.ofMillis(600);

    private final Session session;
    private final Deque<Path> waiting = new ArrayDeque<>();
    private final Set<Path> owed = new HashSet<>();
    private final Map<Path, List<Diagnostic>> shown = new HashMap<>();
    private boolean othersWait;
    private long typedAt = System.nanoTime();

    Publisher(Session session) {
        this.session = session;
    }

    void typed(Document document) {
        typedAt = System.nanoTime();
        owed.add(document.file());
        refresh();
    }

    void closed(Document document) {
        owed.remove(document.file());
        shown.remove(document.file());
        session.client.publishDiagnostics(new PublishDiagnosticsParams(document.uri(), List.of()));
        refresh();
    }

    /** Looks at every document again. Only what differs is sent. */
    void refresh() {
        waiting.clear();
        waiting.addAll(session.documents.sequencedKeySet().reversed());
        othersWait = true;
    }

    void look(boolean must) {
        if (session.workspace.look(must)) {
            refresh();
        }
    }

    /** Sends all that is still to be sent. */
    void finish() {
        typedAt -= PAUSE_BEFORE_FETCHING.toNanos();
        for (boolean more = true; more; ) {
            more = step();
        }
    }

    /** Does one piece of work, and says whether there is more that can be done at once. */
    boolean step() {
        look(false);
        Path file = waiting.poll();
        if (file == null) {
            if (othersWait) {
                othersWait = false;
                publishOthers();
            }
            return false;
        }
        Optional<Workspace.Filed> filed = session.workspace.find(file);
        if (filed.isPresent() && session.workspace.wantsLibraries(filed.get().project())) {
            if (System.nanoTime() - typedAt < PAUSE_BEFORE_FETCHING.toNanos()) {
                waiting.addFirst(file);
                return false;
            }
            session.workspace.fetchLibraries(false);
        }
        Document document = Objects.requireNonNull(session.documents.get(file));
        publish(
                file,
                document.text(),
                filed.map(found -> found.project().findings().in(found.path())).orElse(List.of()));
        return true;
    }

    private void publishOthers() {
        Map<Path, List<Problem>> found = new HashMap<>();
        shown.keySet().forEach(file -> found.put(file, new ArrayList<>()));
        for (OpenProject project : session.workspace.projects()) {
            for (Problem problem : project.findings().elsewhere()) {
                found.computeIfAbsent(
                                project.fileOf(
                                        Objects.requireNonNull(problem.place()).file()),
                                _ -> new ArrayList<>())
                        .add(problem);
            }
        }
        found.keySet().removeAll(session.documents.keySet());
        found.forEach((file, problems) -> publish(file, problems.isEmpty() ? "" : Texts.of(file), problems));
    }

    private void publish(Path file, String text, List<Problem> problems) {
        Positions positions = session.positions(file, text);
        List<Diagnostic> diagnostics = problems.stream()
                .map(problem -> diagnostic(problem, positions))
                .distinct()
                .toList();
        List<Diagnostic> before = diagnostics.isEmpty() ? shown.remove(file) : shown.put(file, diagnostics);
        if (owed.remove(file) || !diagnostics.equals(Objects.requireNonNullElse(before, List.of()))) {
            Integer version = session.documents.get(file) instanceof Document open ? open.version() : null;
            session.client.publishDiagnostics(new PublishDiagnosticsParams(session.uriOf(file), diagnostics, version));
        }
    }

    static Diagnostic diagnostic(Problem problem, Positions positions) {
        DiagnosticSeverity severity = switch (problem.severity()) {
            case ERROR -> DiagnosticSeverity.Error;
            case WARNING -> DiagnosticSeverity.Warning;
            case NOTE -> DiagnosticSeverity.Information;
        };
        return new Diagnostic(
                positions.range(problem.place()),
                Wording.of(problem),
                severity,
                "delta",
                problem.code().id());
    }
}
