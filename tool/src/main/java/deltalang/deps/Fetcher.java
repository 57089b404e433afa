package deltalang.deps;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Dependency.Library;
import deltalang.project.maven.MavenSession;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.eclipse.aether.resolution.ArtifactResult;
import org.eclipse.aether.transfer.ArtifactTransferException;
import org.eclipse.aether.util.artifact.SubArtifact;
import org.eclipse.aether.util.graph.manager.DependencyManagerUtils;
import org.eclipse.aether.util.graph.transformer.ConflictResolver;
import org.jspecify.annotations.Nullable;

/** Gets the jars of a tree that Maven Resolver has worked out, and turns it into Delta's own. */
final class Fetcher {
    private static final String PROCESSORS = "META-INF/services/javax.annotation.processing.Processor";

    private final MavenSession maven;
    private final Request request;
    private final Set<String> undescribed;
    private final List<ArtifactRequest> wanted = new ArrayList<>();
    private final IdentityHashMap<DependencyNode, List<String>> chains = new IdentityHashMap<>();
    private final IdentityHashMap<DependencyNode, Path> files = new IdentityHashMap<>();

    Fetcher(MavenSession maven, Request request, Set<String> undescribed) {
        this.maven = maven;
        this.request = request;
        this.undescribed = undescribed;
    }

    List<Node> fetch(DependencyNode root) {
        root.getChildren().forEach(child -> want(child, List.of()));
        try {
            for (ArtifactResult result : maven.system().resolveArtifacts(maven.session(), wanted)) {
                discardIfBroken(result);
                files.put(
                        result.getRequest().getDependencyNode(),
                        result.getArtifact().getPath());
            }
        } catch (ArtifactResolutionException e) {
            throw new Refusal(e.getResults().stream()
                    .filter(result -> !result.isResolved())
                    .limit(5)
                    .flatMap(result -> failure(
                            Objects.requireNonNull(
                                    chains.get(result.getRequest().getDependencyNode())),
                            result.getExceptions())
                            .problems()
                            .stream())
                    .toList());
        }
        return root.getChildren().stream().map(this::convert).toList();
    }

    /** Points at the manifest's line that led to the failure. The chain runs from there to what failed. */
    Refusal failure(List<String> chain, List<? extends Exception> causes) {
        String standIn = PackageParts.standIn(0).getGroupId() + ":";
        List<String> real =
                chain.stream().filter(step -> !step.startsWith(standIn)).toList();
        Problem problem = maven.explain(real.isEmpty() ? "the dependencies" : real.getLast(), causes);
        if (real.size() > 1) {
            problem = problem.withDetails(List.of("needed through " + String.join(" > ", real)));
        }
        Place place = Stream.concat(Stream.of(request.root()), request.packages().stream())
                .flatMap(wants -> wants.libraries().stream())
                .filter(library -> !real.isEmpty() && real.getFirst().startsWith(library.name() + ":"))
                .findFirst()
                .map(Library::place)
                .orElse(null);
        return problem.at(place).refusal();
    }

    /** Where a repository keeps no checksums, only opening a jar shows that it is an error page or half of one. */
    private void discardIfBroken(ArtifactResult result) {
        Path jar = result.getArtifact().getPath();
        if (result.getRepository() instanceof RemoteRepository from) {
            try {
                new ZipFile(jar.toFile()).close();
            } catch (IOException _) {
                boolean _ = jar.toFile().delete();
                throw failure(
                        Objects.requireNonNull(chains.get(result.getRequest().getDependencyNode())),
                        List.of(new ArtifactTransferException(
                                result.getArtifact(), from, new IOException("what came is not a jar"))));
            }
        }
    }

    private void want(DependencyNode node, List<String> above) {
        if (winnerOver(node) != null) {
            return;
        }
        List<String> chain = Stream.concat(
                        above.stream(), Stream.of(library(node).coordinates()))
                .toList();
        chains.put(node, chain);
        if (node.getArtifact().getExtension().equals("jar") && !(above.isEmpty() && hasNoJar(node))) {
            wanted.add(new ArtifactRequest(node));
        }
        node.getChildren().forEach(child -> want(child, chain));
    }

    /** A manifest does not say which of its libraries are only lists of others. */
    private boolean hasNoJar(DependencyNode node) {
        Artifact artifact = node.getArtifact();
        if (!artifact.getClassifier().isEmpty() || node.getChildren().isEmpty()) {
            return false;
        }
        try {
            ArtifactRequest pom = new ArtifactRequest(new SubArtifact(artifact, "", "pom"), node.getRepositories(), "");
            Path file = maven.system()
                    .resolveArtifact(maven.session(), pom)
                    .getArtifact()
                    .getPath();
            return Files.readString(file, StandardCharsets.ISO_8859_1)
                    .replaceAll("(?s)<!--.*?-->|<build>.*</build>", "")
                    .contains("<packaging>pom</packaging>");
        } catch (ArtifactResolutionException | IOException _) {
            return false;
        }
    }

    private Node convert(DependencyNode node) {
        List<Node> children = node.getChildren().stream().map(this::convert).toList();
        int index = PackageParts.indexOf(node.getArtifact());
        if (index >= 0) {
            Request.Wants wants = request.packages().get(index);
            return new Node(
                    new Library(wants.name(), wants.path(), null), Node.State.PACKAGE, "", null, false, children);
        }
        Library library = library(node);
        DependencyNode winner = winnerOver(node);
        if (winner != null && !winner.getArtifact().getBaseVersion().equals(library.version())) {
            return new Node(
                    library, Node.State.REPLACED, winner.getArtifact().getBaseVersion(), null, false, List.of());
        }
        String asked = Objects.toString(DependencyManagerUtils.getPremanagedVersion(node), "");
        Node.State state = winner != null
                ? Node.State.REPEATED
                : undescribed.contains(library.name() + ":" + library.version())
                        ? Node.State.UNDESCRIBED
                        : Node.State.SELECTED;
        Path file = files.get(node);
        boolean processor = file != null && offersProcessor(file);
        return new Node(library, state, asked.equals(library.version()) ? "" : asked, file, processor, children);
    }

    private static @Nullable DependencyNode winnerOver(DependencyNode node) {
        return (DependencyNode) node.getData().get(ConflictResolver.NODE_DATA_WINNER);
    }

    private static Library library(DependencyNode node) {
        Artifact artifact = node.getArtifact();
        return new Library(
                Collector.nameOf(artifact),
                artifact.getBaseVersion(),
                artifact.getClassifier(),
                artifact.getExtension(),
                node.getDependency().getScope(),
                List.of(),
                null);
    }

    private static boolean offersProcessor(Path jar) {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.getEntry(PROCESSORS) != null;
        } catch (IOException e) {
            throw Problem.error(DependencyCode.DAMAGED_JAR, jar, String.valueOf(e.getMessage()))
                    .refusal();
        }
    }
}
