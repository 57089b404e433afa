package deltalang.project.maven;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Host;
import deltalang.project.Repository;
import java.net.URI;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.spi.connector.transport.GetTask;
import org.eclipse.aether.spi.connector.transport.PutTask;
import org.eclipse.aether.spi.connector.transport.Transporter;
import org.eclipse.aether.spi.connector.transport.http.HttpTransporterException;
import org.eclipse.aether.transfer.NoTransporterException;
import org.jspecify.annotations.Nullable;

/** Reads and writes the files of a repository over HTTP, with the credentials and proxies of Maven's settings. */
public final class Deployment implements AutoCloseable {
    private final MavenSession maven;
    private final RemoteRepository repository;
    private final Transporter transporter;

    /**
     * Opens one. Without an {@code id} it is that of the settings' repository or mirror at this address, or else the
     * host's name: no other server's credentials are ever sent.
     */
    public Deployment(Host host, @Nullable String id, String url) {
        MavenParts parts = new MavenParts();
        maven = new MavenSession(host, parts, true);
        try {
            if (maven.settings().offline()) {
                throw Problem.error(DeploymentCode.PUBLISHING_OFFLINE).refusal();
            }
            String server = id != null ? id : knownId(url);
            repository = maven.system()
                    .newDeploymentRepository(
                            maven.session(), new RemoteRepository.Builder(server, "default", url).build());
            transporter = parts.getTransporterProvider().newTransporter(maven.session(), repository);
        } catch (NoTransporterException _) {
            maven.close();
            throw Problem.error(DeploymentCode.UNUSABLE_REPOSITORY, withoutLogin(url))
                    .refusal();
        } catch (Refusal refusal) {
            maven.close();
            throw refusal;
        }
    }

    /** The address of a repository that the settings' active profiles name. */
    public static Optional<String> addressOf(Host host, String id) {
        return named(new MavenSettings(host))
                .filter(each -> each.id().equals(id))
                .map(Repository::location)
                .findFirst();
    }

    private static Stream<Repository> named(MavenSettings settings) {
        return settings.activeProfiles().stream()
                .flatMap(profile -> profile.getRepositories().stream())
                .map(each -> new Repository(each.getId(), each.getUrl()));
    }

    private String knownId(String url) {
        return Stream.concat(
                        named(maven.settings()),
                        maven.repositories().stream().map(each -> new Repository(each.getId(), each.getUrl())))
                .filter(each -> isSame(each.location(), url))
                .map(Repository::id)
                .findFirst()
                .orElseGet(() ->
                        new RemoteRepository.Builder("", "default", url).build().getHost());
    }

    public static boolean isSame(String url, String other) {
        return url.replaceFirst("/+$", "").equals(other.replaceFirst("/+$", ""));
    }

    public static String withoutLogin(String url) {
        return url.replaceFirst("//[^/]*@", "//");
    }

    public Optional<byte[]> get(String path) {
        GetTask task = new GetTask(address(path));
        try {
            transporter.get(task);
            return Optional.of(task.getDataBytes());
        } catch (Exception e) {
            if (transporter.classify(e) == Transporter.ERROR_NOT_FOUND) {
                return Optional.empty();
            }
            throw failure("give", path, e);
        }
    }

    public void put(String path, byte[] bytes) {
        try {
            transporter.put(new PutTask(address(path)).setDataBytes(bytes));
        } catch (Exception e) {
            throw failure("take", path, e);
        }
    }

    private static URI address(String path) {
        return URI.create(Arrays.stream(path.split("/", -1))
                .map(part -> URLEncoder.encode(part, UTF_8).replace("%2B", "+").replace("%7E", "~"))
                .collect(joining("/")));
    }

    private Refusal failure(String verb, String path, Exception e) {
        String file = path.substring(path.lastIndexOf('/') + 1);
        int status = e instanceof HttpTransporterException http ? http.getStatusCode() : 0;
        String where = Failures.describe(repository);
        return (status == 401 || status == 403
                        ? Problem.error(DeploymentCode.PUBLISHING_DENIED, where, verb, file, status, repository.getId())
                        : Problem.error(
                                DeploymentCode.PUBLISHING_FAILED,
                                where,
                                verb,
                                file,
                                status == 0 ? e.getMessage() + "" : "HTTP " + status))
                .refusal();
    }

    @Override
    public void close() {
        transporter.close();
        maven.close();
    }
}
