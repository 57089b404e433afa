package deltalang.project.maven;

import deltalang.problem.Problem;
import deltalang.project.Host;
import deltalang.project.Repository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import org.apache.maven.model.interpolation.ModelInterpolator;
import org.apache.maven.settings.Profile;
import org.eclipse.aether.ConfigurationProperties;
import org.eclipse.aether.DefaultRepositoryCache;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.repository.LocalRepository;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.repository.RepositoryPolicy;
import org.eclipse.aether.supplier.SessionBuilderSupplier;
import org.eclipse.aether.transfer.AbstractTransferListener;
import org.eclipse.aether.transfer.TransferEvent;

/** Maven Resolver, set up from the user's settings. */
public final class MavenSession implements AutoCloseable {
    private static final String CENTRAL = "central";
    private static final int CONNECT_MILLIS = 10_000;
    private static final int SILENCE_MILLIS = 30_000;

    private final Set<String> witnesses = new ConcurrentSkipListSet<>();
    private final FolderRepositories folders = new FolderRepositories(witnesses);
    private final List<RemoteRepository> own = new ArrayList<>();
    private final MavenSettings settings;
    private final RepositorySystem system;
    private final RepositorySystemSession.CloseableSession session;

    /** Opens a session. Unless it is to {@code refresh}, it asks the network only for what is not on disk. */
    public MavenSession(Host host, MavenParts parts, boolean refresh) {
        settings = new MavenSettings(host);
        settings.files().forEach(file -> witnesses.add(file.toString()));
        system = parts.get();
        RepositorySystemSession.SessionBuilder builder = new SessionBuilderSupplier(system)
                .get()
                .setSystemProperties(settings.properties())
                .setOffline(settings.offline())
                .setCache(new DefaultRepositoryCache())
                .setArtifactUpdatePolicy(RepositoryPolicy.UPDATE_POLICY_NEVER)
                .setMetadataUpdatePolicy(
                        refresh ? RepositoryPolicy.UPDATE_POLICY_ALWAYS : RepositoryPolicy.UPDATE_POLICY_NEVER)
                .setWorkspaceReader(folders)
                .setTransferListener(new Progress(host.downloads()))
                .withLocalRepositories(localRepositories(host, settings.localRepository()))
                .setConfigProperty(ConfigurationProperties.USER_AGENT, "Delta (Maven Resolver)")
                .setConfigProperty(ConfigurationProperties.CONNECT_TIMEOUT, CONNECT_MILLIS)
                .setConfigProperty(ConfigurationProperties.REQUEST_TIMEOUT, SILENCE_MILLIS)
                .setConfigProperty(ConfigurationProperties.HTTP_RETRY_HANDLER_COUNT, 2)
                .setConfigProperty(ConfigurationProperties.HTTP_RETRY_HANDLER_INTERVAL, 1000L)
                .setConfigProperty(ConfigurationProperties.HTTP_RETRY_HANDLER_INTERVAL_MAX, 10_000L);
        settings.configure(builder);
        session = builder.build();
    }

    /**
     * The simple layout takes whatever is on disk, where Maven's own would ask the network again about a file that
     * came from a repository of another name. Under a read-only home, downloads go to the cache.
     */
    private static List<LocalRepository> localRepositories(Host host, Path usual) {
        LocalRepository users = new LocalRepository(usual, "simple");
        try {
            if (Files.isWritable(Files.exists(host.home()) ? Files.createDirectories(usual) : usual)) {
                return List.of(users);
            }
        } catch (IOException _) {
            // It is read-only.
        }
        return List.of(new LocalRepository(host.cache().resolve("maven"), "simple"), users);
    }

    /** Adds a repository, to be asked after those added before it and ahead of the settings' and Central. */
    public void add(Repository repository, Path root) {
        Optional<Path> folder = repository.folder(root);
        if (folder.isPresent()) {
            folders.folders().add(folder.get());
        } else if (own.stream().noneMatch(known -> known.getUrl().equals(repository.location()))) {
            own.add(remote(repository.id(), repository.location()).build());
        }
    }

    /** In the order in which they are asked, with mirrors, proxies and credentials applied. */
    public List<RemoteRepository> repositories() {
        List<RemoteRepository> all = new ArrayList<>(own);
        for (Profile profile : settings.activeProfiles()) {
            profile.getRepositories()
                    .forEach(named ->
                            all.add(remote(named.getId(), named.getUrl()).build()));
        }
        if (all.stream().noneMatch(repository -> repository.getId().equals(CENTRAL))) {
            all.add(remote(CENTRAL, ModelInterpolator.DEFAULT_MAVEN_REPO_CENTRAL_URL)
                    .setSnapshotPolicy(new RepositoryPolicy(false, "", "", ""))
                    .build());
        }
        return system.newResolutionRepositories(session, all);
    }

    private static RemoteRepository.Builder remote(String id, String url) {
        return new RemoteRepository.Builder(id, "default", url);
    }

    public RepositorySystem system() {
        return system;
    }

    public RepositorySystemSession session() {
        return session;
    }

    MavenSettings settings() {
        return settings;
    }

    /** For a {@link Memo}: what has been read so far that may change. */
    public Set<String> witnesses() {
        return witnesses;
    }

    /** Says why {@code wanted} could not be had. */
    public Problem explain(String wanted, List<? extends Exception> failures) {
        List<String> asked = new ArrayList<>();
        folders.folders().forEach(folder -> asked.add(folder + (Files.isDirectory(folder) ? "" : " (no such folder)")));
        repositories().forEach(repository -> asked.add(Failures.describe(repository)));
        return Failures.explain(wanted, failures, asked);
    }

    @Override
    public void close() {
        session.close();
        system.close();
    }

    private static final class Progress extends AbstractTransferListener {
        private final Host.Downloads downloads;

        Progress(Host.Downloads downloads) {
            this.downloads = downloads;
        }

        @Override
        public void transferInitiated(TransferEvent event) {
            transferProgressed(event);
        }

        @Override
        public void transferProgressed(TransferEvent event) {
            downloads.progressed(
                    name(event),
                    event.getTransferredBytes(),
                    event.getResource().getContentLength());
        }

        @Override
        public void transferSucceeded(TransferEvent event) {
            downloads.ended(name(event));
        }

        @Override
        public void transferFailed(TransferEvent event) {
            downloads.ended(name(event));
        }

        private static String name(TransferEvent event) {
            String path = event.getResource().getResourceName();
            return path.substring(path.lastIndexOf('/') + 1);
        }
    }
}
