package deltalang.project.maven;

import deltalang.problem.Problem;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.http.ConnectionClosedException;
import org.apache.http.TruncatedChunkException;
import org.apache.http.conn.ConnectTimeoutException;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.eclipse.aether.spi.connector.transport.http.HttpTransporterException;
import org.eclipse.aether.transfer.ArtifactNotFoundException;
import org.eclipse.aether.transfer.ArtifactTransferException;
import org.eclipse.aether.transfer.ChecksumFailureException;
import org.eclipse.aether.transfer.MetadataNotFoundException;
import org.eclipse.aether.transfer.MetadataTransferException;
import org.eclipse.aether.transfer.RepositoryOfflineException;
import org.jspecify.annotations.Nullable;

/** Turns Maven Resolver's nested exceptions into one problem that names the cause. */
final class Failures {
    private static final int PROXY_DENIED = 407;

    private Failures() {}

    /** A repository that failed says more than those that merely lack the file. */
    static Problem explain(String wanted, List<? extends Exception> failures, List<String> asked) {
        List<Throwable> all = new ArrayList<>();
        failures.forEach(failure -> gather(failure, all));
        boolean missing = all.isEmpty();
        for (Throwable failure : all) {
            if (failure instanceof ArtifactNotFoundException || failure instanceof MetadataNotFoundException) {
                missing = true;
            } else if (find(failure, RepositoryOfflineException.class).isEmpty()) {
                RemoteRepository repository = repositoryOf(failure);
                if (repository != null) {
                    return transfer(wanted, repository, failure);
                }
            }
        }
        if (all.stream().anyMatch(RepositoryOfflineException.class::isInstance)) {
            return Problem.error(MavenCode.OFFLINE_ARTIFACT, wanted);
        }
        if (missing) {
            return Problem.error(MavenCode.MISSING_ARTIFACT, wanted)
                    .withDetails(asked.stream().map(place -> "not in " + place).toList());
        }
        return Problem.error(MavenCode.UNRESOLVABLE, wanted, deepestMessage(all.getFirst()));
    }

    private static @Nullable RemoteRepository repositoryOf(Throwable failure) {
        return switch (failure) {
            case ArtifactTransferException transfer -> transfer.getRepository();
            case MetadataTransferException transfer -> transfer.getRepository();
            default -> null;
        };
    }

    private static void gather(@Nullable Throwable failure, List<Throwable> into) {
        if (failure == null || into.contains(failure)) {
            return;
        }
        into.add(failure);
        if (failure instanceof ArtifactResolutionException several) {
            several.getResults().forEach(result -> result.getExceptions().forEach(each -> gather(each, into)));
        }
        gather(failure.getCause(), into);
    }

    private static Problem transfer(String wanted, RemoteRepository repository, Throwable failure) {
        String from = describe(repository);
        if (find(failure, ChecksumFailureException.class).isPresent()) {
            return Problem.error(MavenCode.WRONG_CHECKSUM, wanted, from);
        }
        int status = find(failure, HttpTransporterException.class)
                .map(HttpTransporterException::getStatusCode)
                .orElse(0);
        if (status == PROXY_DENIED) {
            return Problem.error(MavenCode.ACCESS_DENIED, wanted, from, status, "proxy", "the active one");
        }
        if (status == 401 || status == 403) {
            return Problem.error(MavenCode.ACCESS_DENIED, wanted, from, status, "server", repository.getId());
        }
        if (find(failure, UnknownHostException.class).isPresent()) {
            return Problem.error(MavenCode.NO_NETWORK, wanted, from, "the host's name is not known");
        }
        if (find(failure, ConnectException.class).isPresent()
                || find(failure, NoRouteToHostException.class).isPresent()
                || find(failure, ConnectTimeoutException.class).isPresent()) {
            return Problem.error(MavenCode.NO_NETWORK, wanted, from, deepestMessage(failure));
        }
        if (find(failure, SocketTimeoutException.class).isPresent()) {
            return Problem.error(MavenCode.SLOW_REPOSITORY, wanted, from, repository.getId());
        }
        boolean cut = find(failure, ConnectionClosedException.class).isPresent()
                || find(failure, TruncatedChunkException.class).isPresent();
        return Problem.error(MavenCode.DOWNLOAD_FAILED, wanted, from, cut ? "it was cut off" : deepestMessage(failure));
    }

    /** Its name and address, less any password in that. */
    static String describe(RemoteRepository repository) {
        String proxy = repository.getProxy() == null
                ? ""
                : ", through the proxy " + repository.getProxy().getHost() + ":"
                        + repository.getProxy().getPort();
        return repository.getId() + " (" + repository.getUrl().replaceFirst("//[^/]*@", "//") + proxy + ")";
    }

    /** The XML parser quotes the text around a fault, which in the settings may be a password. */
    static String withoutExcerpt(String message) {
        return message.replaceFirst("(?s)\\s*\\(position: .*", "").replaceFirst("^Non-\\w+ (settings|POM) .*?: ", "");
    }

    private static String deepestMessage(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause != null && cause.getMessage() != null
                ? deepestMessage(cause)
                : String.valueOf(failure.getMessage());
    }

    private static <T> Optional<T> find(@Nullable Throwable failure, Class<T> kind) {
        if (failure == null) {
            return Optional.empty();
        }
        return kind.isInstance(failure) ? Optional.of(kind.cast(failure)) : find(failure.getCause(), kind);
    }
}
