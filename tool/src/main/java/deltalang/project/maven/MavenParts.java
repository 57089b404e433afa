package deltalang.project.maven;

import java.util.Collection;
import java.util.Map;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.SyncContext;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.metadata.Metadata;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.spi.connector.checksum.ChecksumPolicy;
import org.eclipse.aether.spi.connector.checksum.ChecksumPolicyProvider;
import org.eclipse.aether.spi.connector.filter.RemoteRepositoryFilterSource;
import org.eclipse.aether.spi.synccontext.SyncContextFactory;
import org.eclipse.aether.supplier.RepositorySystemSupplier;
import org.eclipse.aether.transfer.ChecksumFailureException;
import org.eclipse.aether.transfer.TransferResource;
import org.jspecify.annotations.Nullable;

/** Maven Resolver's parts, with the few that Delta wants otherwise. */
public class MavenParts extends RepositorySystemSupplier {
    /** The filters would ask each repository for an index first. */
    @Override
    protected Map<String, RemoteRepositoryFilterSource> createRemoteRepositoryFilterSources() {
        return Map.of();
    }

    /** A download is renamed into place once it is whole, so parallel runs need no locks, and never wait on one. */
    @Override
    protected SyncContextFactory createSyncContextFactory() {
        return (_, _) -> new SyncContext() {
            @Override
            public void acquire(
                    @Nullable Collection<? extends Artifact> artifacts,
                    @Nullable Collection<? extends Metadata> metadata) {}

            @Override
            public void close() {}
        };
    }

    @Override
    protected ChecksumPolicyProvider createChecksumPolicyProvider() {
        return new RefuseMismatch();
    }

    /** Maven either accepts a wrong checksum or refuses a repository that keeps none. This does neither. */
    private static final class RefuseMismatch implements ChecksumPolicyProvider, ChecksumPolicy {
        @Override
        public ChecksumPolicy newChecksumPolicy(
                RepositorySystemSession session,
                RemoteRepository repository,
                TransferResource resource,
                String policy) {
            return this;
        }

        @Override
        public String getEffectiveChecksumPolicy(RepositorySystemSession session, String first, String second) {
            return first;
        }

        @Override
        public boolean onChecksumMatch(String algorithm, ChecksumKind kind) {
            return true;
        }

        @Override
        public void onChecksumMismatch(String algorithm, ChecksumKind kind, ChecksumFailureException failure)
                throws ChecksumFailureException {
            throw failure;
        }

        @Override
        public void onChecksumError(String algorithm, ChecksumKind kind, ChecksumFailureException failure) {}

        @Override
        public void onNoMoreChecksums() {}

        @Override
        public void onTransferRetry() {}

        @Override
        public boolean onTransferChecksumFailure(ChecksumFailureException failure) {
            return false;
        }
    }
}
