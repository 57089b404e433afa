package deltalang.cli;

import deltalang.changes.ChangeCode;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Project;
import deltalang.store.ProjectLock;
import deltalang.syntax.Reason;
import deltalang.tracking.PendingWriter;
import deltalang.tracking.Tracker;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;

/** Stands before a run, a test or a build, and lets through only code whose changes have their reasons. */
final class Gate {
    private Gate() {}

    /** Refuses, or at a terminal asks for the reason and opens a task with it. Warnings are drawn. */
    static void pass(Invocation invocation, Project project) {
        if (!Files.isDirectory(project.historyDirectory())) {
            return;
        }
        List<Problem> problems = enforce(invocation, project);
        Terminal terminal = invocation.terminal();
        boolean reasonIsAllThatLacks = problems.stream().anyMatch(Problem::isError)
                && problems.stream().allMatch(problem -> problem.code() == ChangeCode.UNEXPLAINED_CHANGE);
        if (reasonIsAllThatLacks && terminal.inIsTerminal() && terminal.errIsTerminal()) {
            String answer = ask(terminal, problems);
            if (!answer.isBlank()) {
                try (var _ = ProjectLock.take(
                        invocation.cacheDirectory(), project.location().file())) {
                    new PendingWriter(new Tracker(project))
                            .begin(Reason.given(null, answer, null))
                            .commit();
                }
                terminal.err().println("That is the open task now. `delta record` ends it.");
                terminal.err().flush();
                return;
            }
        }
        Refusal.ifAnyError(problems);
        invocation.report(problems);
    }

    private static List<Problem> enforce(Invocation invocation, Project project) {
        try (var _ =
                ProjectLock.take(invocation.cacheDirectory(), project.location().file())) {
            return new Tracker(project).enforce();
        }
    }

    private static String ask(Terminal terminal, List<Problem> unexplained) {
        unexplained.stream()
                .limit(10)
                .forEach(problem -> terminal.err()
                        .println("  "
                                + Style.plain(problem.arguments().get(0) + " "
                                        + problem.arguments().get(1))));
        if (unexplained.size() > 10) {
            terminal.err().println("  ... and " + (unexplained.size() - 10) + " more");
        }
        terminal.err().print(terminal.errStyle().bold("Why? ") + "(nothing to stop) ");
        terminal.err().flush();
        // A byte at a time, since the rest of the input is the program's.
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        try {
            for (int next = terminal.in().read();
                    next >= 0 && next != '\n';
                    next = terminal.in().read()) {
                line.write(next);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return line.toString(StandardCharsets.UTF_8).strip();
    }
}
