package deltalang.setup;

import deltalang.project.Host;
import deltalang.project.Location;
import deltalang.project.MissingEdition;
import deltalang.project.Project;
import deltalang.store.ProjectLock;
import deltalang.store.Transaction;
import deltalang.syntax.Edition;
import java.util.ArrayList;
import java.util.List;

/** What {@code delta fix} mends. */
public final class Fixes {
    /** One thing that was mended in a file, which is named from the root. */
    public record Done(String path, String what) {}

    /** A kind of mending. It adds its writes to the transaction, and is given the location since the project may not load. */
    private interface Fix {
        List<Done> plan(Location location, Transaction transaction);
    }

    /** Each sees what those before it wrote. */
    private static final List<Fix> ALL = List.of(Fixes::edition);

    private Fixes() {}

    public static List<Done> apply(Location location, Host host) {
        List<Done> done = new ArrayList<>();
        try (var _ = ProjectLock.take(host.cache(), location.file())) {
            for (Fix fix : ALL) {
                Transaction transaction = new Transaction(location.file());
                done.addAll(fix.plan(location, transaction));
                transaction.commit();
            }
        }
        // A manifest that is still wrong must not pass for mended.
        Project.at(location, host);
        return done;
    }

    private static List<Done> edition(Location location, Transaction transaction) {
        return MissingEdition.add(location, Edition.NEWEST).stream()
                .map(mended -> {
                    transaction.replace(location.file(), mended.before(), mended.after());
                    return new Done(location.fileName(), "added edition = \"" + Edition.NEWEST + "\"");
                })
                .toList();
    }
}
