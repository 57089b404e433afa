package deltalang.setup;

import deltalang.project.Host;
import deltalang.project.Location;
import deltalang.project.MissingEdition;
import deltalang.rewrite.FileChange;
import deltalang.store.ProjectLock;
import deltalang.store.Transaction;
import deltalang.syntax.Edition;
import java.util.Optional;

/** What {@code delta fix} mends before the project can be read at all. */
public final class Fixes {
    private Fixes() {}

    /** Gives the edition to a script or manifest that names none. */
    public static Optional<FileChange> addEdition(Location location, Host host, Edition edition, boolean dryRun) {
        try (var _ = ProjectLock.take(host.cache(), location.file())) {
            return MissingEdition.add(location, edition).map(mended -> {
                if (!dryRun) {
                    new Transaction(location.file())
                            .replace(location.file(), mended.before(), mended.after())
                            .commit();
                }
                return new FileChange(mended.before(), mended.before().withText(mended.after()));
            });
        }
    }
}
