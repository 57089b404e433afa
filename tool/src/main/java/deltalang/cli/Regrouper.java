package deltalang.cli;

import deltalang.compiler.Program;
import deltalang.problem.Problem;
import deltalang.refactor.Outcome;
import deltalang.refactor.body.BodyCode;
import deltalang.rewrite.FileChange;
import deltalang.rewrite.Rewriting;
import deltalang.syntax.CodeFile;
import deltalang.text.Words;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.Option;

/** What {@code split} and {@code join} share. They write through the engine, and leave nothing pending. */
final class Regrouper {
    @Option(names = "--dry-run", description = "Show the diff, and write nothing.")
    private boolean dryRun = false;

    int run(Invocation invocation, String command, Function<Program, Outcome> regroup) {
        return Tracked.with(invocation, null, tracker -> {
            Program program = invocation.program(tracker.project(), true);
            if (program.files().stream().anyMatch(file -> file.role() == CodeFile.Role.SCRIPT)) {
                throw Problem.error(BodyCode.NEEDS_A_PACKAGE, "`delta " + command + "`")
                        .refusal();
            }
            Outcome outcome = regroup.apply(program);
            Rewriting rewriting = new Rewriting(tracker.project(), program);
            rewriting.take(outcome);
            List<FileChange> changes = rewriting.changes();
            if (changes.isEmpty()) {
                invocation.terminal().out().println("Nothing to " + command + ".");
            } else if (dryRun) {
                Applying.diff(invocation, changes);
            } else {
                rewriting.commit(rewriting.transaction(), command);
                invocation.terminal().out().println("Rewrote " + Words.count(changes.size(), "file") + ".");
            }
            invocation.report(outcome.warnings());
            return Command.DONE;
        });
    }
}
