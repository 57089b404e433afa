package deltalang.cli;

import deltalang.deps.Locker;
import deltalang.deps.Update;
import picocli.CommandLine;

@CommandLine.Command(description = "Pin every library with its SHA-256.", footer = "delta -C report.delta lock")
final class LockCommand implements Command {
    @Override
    public int run(Invocation invocation) {
        Update update = Update.apply(invocation.location(null), invocation.host(), Locker::lock);
        invocation.report(update.warnings());
        int count = update.subjects().size();
        String file = invocation.shown(update.files().getFirst().path());
        invocation
                .terminal()
                .out()
                .println("Pinned " + count + (count == 1 ? " library in " : " libraries in ") + Style.plain(file));
        return DONE;
    }
}
