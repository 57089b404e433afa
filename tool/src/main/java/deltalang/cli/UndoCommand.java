package deltalang.cli;

import deltalang.project.Location;
import deltalang.rewrite.UndoLog;
import deltalang.store.ProjectLock;
import deltalang.text.Words;
import picocli.CommandLine;

@CommandLine.Command(description = "Take the last rewrite back.", footer = "delta undo")
final class UndoCommand implements Command {
    @Override
    public int run(Invocation invocation) {
        Location location = invocation.location(null);
        try (var _ = ProjectLock.take(invocation.cacheDirectory(), location.file())) {
            UndoLog.Undone undone = new UndoLog(invocation.cacheDirectory(), location).undo();
            invocation
                    .terminal()
                    .out()
                    .println("Undid " + invocation.terminal().outStyle().bold(undone.description()) + ": "
                            + Words.count(undone.files(), "file"));
        }
        return DONE;
    }
}
