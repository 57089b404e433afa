package deltalang.deps;

import deltalang.problem.Problem;
import deltalang.project.Host;
import deltalang.project.Location;
import deltalang.project.Project;
import deltalang.project.TextFiles;
import deltalang.store.ProjectLock;
import deltalang.store.Transaction;
import deltalang.text.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * An edit to a project's dependencies that has been checked and not yet written.
 *
 * @param files the new texts of the manifest and the lock
 * @param subjects what was added, removed or pinned
 */
public record Update(List<Source> files, List<String> subjects, List<Problem> warnings) {
    /** Reads the project, works an update out and writes it, all or nothing, while other commands wait. */
    public static Update apply(Location location, Host host, Function<Project, Update> plan) {
        try (var _ = ProjectLock.take(host.cache(), location.file())) {
            Project project = Project.at(location, host);
            Update update = plan.apply(project);
            Transaction transaction = new Transaction(location.file());
            for (Source source : update.files) {
                Path file = location.root().resolve(source.path());
                if (file.equals(location.file())) {
                    if (!source.equals(project.manifestSource())) {
                        transaction.replace(file, project.manifestSource(), source.text());
                    }
                } else {
                    Optional<byte[]> before =
                            Files.exists(file) ? Optional.of(TextFiles.bytes(file, source.path())) : Optional.empty();
                    transaction.add(
                            new Transaction.Write(file, before, Optional.of(Transaction.bytesOf(source)), null));
                }
            }
            transaction.commit();
            return update;
        }
    }
}
