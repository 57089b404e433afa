package deltalang.cli;

import deltalang.gate.CommitMessage;
import deltalang.gate.GateCode;
import deltalang.gate.NextCommit;
import deltalang.git.GitCode;
import deltalang.git.Hooks;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Project;
import deltalang.tracking.IncrementalCheck;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        description = "Install git hooks that check a commit and propose its message.",
        footer = "delta hook --reasons")
final class HookCommand implements Command {
    @Option(names = "--reasons", description = "Have the hook check only the reasons, and not compile.")
    private boolean reasonsOnly = false;

    @Option(names = "--remove", description = "Take the hooks out again.")
    private boolean remove = false;

    /** Installed hooks hold this option, so it is as fixed as any other. */
    @Option(names = "--run", hidden = true)
    private String hook = "";

    @Parameters(hidden = true)
    private List<String> fromGit = new ArrayList<>();

    @Override
    public int run(Invocation invocation) {
        if (hook.equals(Hooks.CHECK)) {
            List<Problem> problems = Tracked.with(
                    invocation,
                    null,
                    tracker -> NextCommit.check(
                            tracker,
                            reasonsOnly
                                    ? Optional.empty()
                                    : Optional.of(() -> invocation.program(tracker.project(), true))));
            Refusal.ifAnyError(problems);
            invocation.report(problems);
        } else if (hook.equals(Hooks.MESSAGE) && !fromGit.isEmpty()) {
            Path file = invocation.terminal().workingDirectory().resolve(fromGit.getFirst());
            CommitMessage.propose(invocation.project(), file, fromGit.size() > 1 ? fromGit.get(1) : "");
        } else if (!hook.isEmpty() || !fromGit.isEmpty()) {
            throw new WrongUsage("hook", "`hook` takes no argument");
        } else {
            manage(invocation);
        }
        return DONE;
    }

    private void manage(Invocation invocation) {
        Hooks hooks = new Hooks(invocation.location(null), invocation.host());
        PrintWriter out = invocation.terminal().out();
        if (remove) {
            hooks.remove();
            out.println("Removed Delta's hooks");
            return;
        }
        // Code whose libraries Delta does not know, as under Gradle, must still be able to be committed.
        boolean compiles = !reasonsOnly && compiles(invocation, invocation.project());
        for (Path installed : hooks.install(!compiles)) {
            out.println("Installed " + Style.plain(invocation.shown(installed.toString())));
        }
        if (!reasonsOnly && !compiles) {
            invocation.report(List.of(Problem.warning(GateCode.HOOK_SKIPS_COMPILING)));
        }
        if (!Hooks.isOnPath(invocation.host())) {
            invocation.report(List.of(Problem.warning(GitCode.NOT_ON_PATH)));
        }
    }

    private static boolean compiles(Invocation invocation, Project project) {
        try {
            return IncrementalCheck.run(project, invocation.program(project, true)).stream()
                    .noneMatch(Problem::isError);
        } catch (Refusal _) {
            return false;
        }
    }
}
