package deltalang.publish;

import deltalang.problem.Problem;
import deltalang.project.Project;
import deltalang.project.Repository;
import deltalang.project.TextFiles;
import deltalang.project.maven.Deployment;
import deltalang.project.maven.DeploymentCode;
import deltalang.store.Transaction;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;

/** The Maven repository that a release goes to. */
sealed interface Shelf extends AutoCloseable {
    /** Its address or folder, with no password in it. */
    String name();

    Optional<byte[]> get(String path);

    /** Stores the files in their order, and commits the transaction only if all of them are there. */
    void put(SequencedMap<String, byte[]> files, Transaction transaction);

    @Override
    void close();

    /** {@code to} is the name of a repository in the manifest or in Maven's settings, {@code ID::URL}, a URL or a folder. */
    static Shelf open(String to, Project project, Path workingDirectory) {
        List<Repository> known = project.manifest().repositories();
        int colons = to.indexOf("::");
        Optional<Repository> named = known.stream()
                .filter(each -> each.id().equals(to) || (each.isUrl() && Deployment.isSame(each.location(), to)))
                .map(each -> each.from(project.root()))
                .findFirst()
                .or(() -> Optional.of(to)
                        .filter(_ -> colons > 0 && !to.substring(0, colons).contains("/"))
                        .map(_ -> new Repository(to.substring(0, colons), to.substring(colons + 2))))
                .or(() -> Deployment.addressOf(project.host(), to).map(url -> new Repository(to, url)));
        Repository repository = named.orElse(new Repository("", to));
        Optional<Path> folder = repository.folder(workingDirectory);
        if (to.isBlank() || (folder.isPresent() && Files.isRegularFile(folder.get()))) {
            throw Problem.error(
                            DeploymentCode.UNUSABLE_REPOSITORY,
                            to.isBlank() ? "an empty name" : to + ", which is a file")
                    .refusal();
        }
        return folder.isPresent()
                ? new Folder(folder.get())
                : new Remote(
                        Deployment.withoutLogin(repository.location()),
                        new Deployment(project.host(), named.map(Repository::id).orElse(null), repository.location()));
    }

    /** The repository's files and the history's are one write: all or nothing. */
    record Folder(Path folder) implements Shelf {
        @Override
        public String name() {
            return folder.toString();
        }

        @Override
        public Optional<byte[]> get(String path) {
            Path file = folder.resolve(path);
            try {
                return Files.exists(file) ? Optional.of(Files.readAllBytes(file)) : Optional.empty();
            } catch (IOException e) {
                throw TextFiles.unreadable(file.toString(), e);
            }
        }

        @Override
        public void put(SequencedMap<String, byte[]> files, Transaction transaction) {
            files.forEach((path, bytes) ->
                    transaction.add(new Transaction.Write(folder.resolve(path), get(path), Optional.of(bytes), null)));
            try {
                transaction.commit();
            } catch (UncheckedIOException failure) {
                // A folder with a version's name, even an empty one, looks like that version.
                boolean _ = folder.resolve(files.firstEntry().getKey())
                        .resolveSibling("")
                        .toFile()
                        .delete();
                throw failure;
            }
        }

        @Override
        public void close() {}
    }

    record Remote(String name, Deployment deployment) implements Shelf {
        @Override
        public Optional<byte[]> get(String path) {
            return deployment.get(path);
        }

        @Override
        public void put(SequencedMap<String, byte[]> files, Transaction transaction) {
            files.forEach((path, bytes) -> {
                // Many servers take a release's file only once, and an earlier try may have brought this one.
                if (!Arrays.equals(get(path).orElse(null), bytes)) {
                    deployment.put(path, bytes);
                }
            });
            transaction.commit();
        }

        @Override
        public void close() {
            deployment.close();
        }
    }
}
