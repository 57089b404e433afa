package deltalang.deps;

import deltalang.problem.Problem;
import deltalang.project.Dependency.Library;
import deltalang.project.Host;
import deltalang.project.Repository;
import deltalang.project.maven.MavenSession;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.aether.AbstractRepositoryListener;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositoryEvent;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.ArtifactType;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.artifact.DefaultArtifactType;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.collection.DependencyCollectionException;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.graph.Exclusion;
import org.eclipse.aether.resolution.ArtifactDescriptorException;
import org.eclipse.aether.resolution.ArtifactDescriptorRequest;
import org.eclipse.aether.resolution.VersionRangeRequest;
import org.eclipse.aether.resolution.VersionRangeResolutionException;
import org.eclipse.aether.resolution.VersionRangeResult;
import org.eclipse.aether.util.graph.manager.ClassicDependencyManager;
import org.eclipse.aether.util.graph.manager.DependencyManagerUtils;
import org.eclipse.aether.util.graph.transformer.ConflictResolver;
import org.eclipse.aether.util.repository.SimpleArtifactDescriptorPolicy;
import org.eclipse.aether.version.Version;

/** Has Maven Resolver work a dependency tree out. */
final class Collector implements AutoCloseable {
    private final PackageParts parts;
    private final MavenSession maven;

    Collector(Host host, List<Repository> repositories, List<String> pins, boolean refresh) {
        parts = new PackageParts(pins);
        maven = new MavenSession(host, parts, refresh);
        repositories.forEach(repository -> maven.add(repository, host.cache()));
    }

    List<Node> resolve(Request request) {
        for (int i = 0; i < request.packages().size(); i++) {
            Request.Wants wants = request.packages().get(i);
            parts.describe(i, dependencies(wants, managed(wants), request));
        }
        List<Dependency> managed = managed(request.root());
        CollectRequest collect =
                new CollectRequest(dependencies(request.root(), managed, request), managed, maven.repositories());
        Fetcher fetcher = new Fetcher(maven, request, parts.undescribed());
        try {
            return fetcher.fetch(maven.system()
                    .collectDependencies(session(request), collect)
                    .getRoot());
        } catch (DependencyCollectionException e) {
            // Only the message says through which libraries the one that failed was reached.
            String path = String.valueOf(e.getMessage()).replaceFirst("(?s)^.*? at |.*", "");
            List<String> chain = Stream.of(path.split(" -> ", -1))
                    .filter(step -> !step.isEmpty())
                    .map(step -> step.replaceFirst(":(jar|pom):", ":"))
                    .toList();
            throw fetcher.failure(
                    chain, e.getResult().getExceptions().stream().limit(1).toList());
        }
    }

    private RepositorySystemSession session(Request request) {
        DefaultRepositorySystemSession session = new DefaultRepositorySystemSession(maven.session());
        session.setDependencyManager(new ClassicDependencyManager(session.getScopeManager()));
        session.setConfigProperty(ConflictResolver.CONFIG_PROP_VERBOSE, ConflictResolver.Verbosity.STANDARD);
        session.setConfigProperty(DependencyManagerUtils.CONFIG_PROP_VERBOSE, true);
        if (!request.nearestWins()) {
            session.setDependencyGraphTransformer(HighestWins.transformer());
            // Maven skips what lies below a farther version, which here may be the one that wins.
            session.setConfigProperty("aether.dependencyCollector.bf.skipper", "false");
        }
        session.setRepositoryListener(new AbstractRepositoryListener() {
            @Override
            public void artifactDescriptorInvalid(RepositoryEvent event) {
                artifactDescriptorMissing(event);
            }

            @Override
            public void artifactDescriptorMissing(RepositoryEvent event) {
                parts.undescribed()
                        .add(nameOf(event.getArtifact()) + ":"
                                + event.getArtifact().getVersion());
            }
        });
        return session;
    }

    private List<Dependency> dependencies(Request.Wants wants, List<Dependency> managed, Request request) {
        List<Dependency> dependencies = new ArrayList<>();
        for (int i = 0; i < request.packages().size(); i++) {
            if (wants.packages().contains(request.packages().get(i).path())) {
                dependencies.add(new Dependency(PackageParts.standIn(i), "compile"));
            }
        }
        for (Library library : wants.libraries()) {
            if (!library.bom() && !request.fromSource().contains(library.name())) {
                String version = library.version().isEmpty()
                        ? managedVersion(library, managed)
                                .orElseThrow(() -> Problem.error(DependencyCode.MISSING_VERSION, library.name())
                                        .at(library.place())
                                        .refusal())
                        : library.version();
                dependencies.add(dependency(library.withVersion(version), request.fromSource()));
            }
        }
        return dependencies;
    }

    /** The version that one of the BOMs gives the library. */
    Optional<String> managedVersion(Library library, Request.Wants wants) {
        return managedVersion(library, managed(wants));
    }

    private static Optional<String> managedVersion(Library library, List<Dependency> managed) {
        return managed.stream()
                .map(Dependency::getArtifact)
                .filter(artifact -> nameOf(artifact).equals(library.name()))
                .map(Artifact::getVersion)
                .findFirst();
    }

    /** As in Maven, the first BOM to name a library decides. */
    private List<Dependency> managed(Request.Wants wants) {
        List<Dependency> managed = new ArrayList<>();
        wants.managed().forEach(library -> managed.add(dependency(library, List.of())));
        DefaultRepositorySystemSession strict = new DefaultRepositorySystemSession(maven.session());
        strict.setArtifactDescriptorPolicy(new SimpleArtifactDescriptorPolicy(false, false));
        for (Library bom : wants.libraries().stream().filter(Library::bom).toList()) {
            try {
                ArtifactDescriptorRequest request =
                        new ArtifactDescriptorRequest(artifact(bom), maven.repositories(), "");
                managed.addAll(
                        maven.system().readArtifactDescriptor(strict, request).getManagedDependencies());
            } catch (ArtifactDescriptorException e) {
                throw maven.explain(bom.name() + ":" + bom.version(), List.of(e))
                        .at(bom.place())
                        .refusal();
            }
        }
        return managed;
    }

    private Dependency dependency(Library library, List<String> alsoExcluded) {
        List<Exclusion> exclusions = Stream.concat(library.exclusions().stream(), alsoExcluded.stream())
                .map(name -> name.split(":", -1))
                .filter(name -> name.length == 2)
                .map(name -> new Exclusion(name[0], name[1], "*", "*"))
                .toList();
        return new Dependency(artifact(library), library.scope(), null, exclusions);
    }

    private Artifact artifact(Library library) {
        ArtifactType type = maven.session().getArtifactTypeRegistry().get(library.type());
        if (type == null) {
            type = new DefaultArtifactType(
                    library.type(), library.type().equals("bundle") ? "jar" : library.type(), "", "none");
        }
        String classifier = library.classifier().isEmpty() ? type.getClassifier() : library.classifier();
        return new DefaultArtifact(
                library.group(), library.artifact(), classifier, type.getExtension(), library.version(), type);
    }

    /** Every version that the repositories list, oldest first. It refuses if there is none. */
    List<String> versions(Library library) {
        VersionRangeRequest request =
                new VersionRangeRequest(artifact(library.withVersion("[0,)")), maven.repositories(), "");
        try {
            VersionRangeResult result = maven.system().resolveVersionRange(maven.session(), request);
            if (result.getVersions().isEmpty()) {
                throw maven.explain(library.name(), result.getExceptions()).refusal();
            }
            return result.getVersions().stream().map(Version::toString).toList();
        } catch (VersionRangeResolutionException e) {
            throw maven.explain(library.name(), List.of(e)).refusal();
        }
    }

    /** Offline, a POM that is missing may only be missing from this machine. */
    boolean isComplete() {
        return !maven.session().isOffline() || parts.undescribed().isEmpty();
    }

    Set<String> witnesses() {
        return maven.witnesses();
    }

    static String nameOf(Artifact artifact) {
        return artifact.getGroupId() + ":" + artifact.getArtifactId();
    }

    @Override
    public void close() {
        maven.close();
    }
}
