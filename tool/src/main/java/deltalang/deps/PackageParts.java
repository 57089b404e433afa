package deltalang.deps;

import deltalang.project.maven.MavenParts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.impl.ArtifactDescriptorReader;
import org.eclipse.aether.impl.VersionRangeResolver;
import org.eclipse.aether.resolution.ArtifactDescriptorResult;
import org.eclipse.aether.resolution.VersionRangeResult;
import org.eclipse.aether.version.Version;

/** Teaches Maven Resolver about path dependencies, which have no POM, and about the lock. */
final class PackageParts extends MavenParts {
    private static final String GROUP = "deltalang.path";

    private final List<String> pins;
    private final Map<String, List<Dependency>> packages = new ConcurrentHashMap<>();
    private final Set<String> undescribed = ConcurrentHashMap.newKeySet();

    PackageParts(List<String> pins) {
        this.pins = pins;
    }

    /** The artifact that stands for a request's package of that index. */
    static Artifact standIn(int index) {
        return new DefaultArtifact(GROUP, Integer.toString(index), "pom", "0");
    }

    /** The index that the artifact stands for, or a negative number if it is a real one. */
    static int indexOf(Artifact artifact) {
        return artifact.getGroupId().equals(GROUP) ? Integer.parseInt(artifact.getArtifactId()) : -1;
    }

    void describe(int index, List<Dependency> dependencies) {
        packages.put(standIn(index).toString(), dependencies);
    }

    /** The artifacts whose POM was missing or invalid. Like Maven, Delta goes on without it. */
    Set<String> undescribed() {
        return undescribed;
    }

    @Override
    protected ArtifactDescriptorReader createArtifactDescriptorReader() {
        ArtifactDescriptorReader usual = super.createArtifactDescriptorReader();
        return (session, request) -> {
            List<Dependency> dependencies = packages.get(request.getArtifact().toString());
            return dependencies == null
                    ? usual.readArtifactDescriptor(session, request)
                    : new ArtifactDescriptorResult(request).setDependencies(dependencies);
        };
    }

    @Override
    protected VersionRangeResolver createVersionRangeResolver() {
        VersionRangeResolver usual = super.createVersionRangeResolver();
        return (session, request) -> {
            VersionRangeResult result = usual.resolveVersionRange(session, request);
            String name = Collector.nameOf(request.getArtifact());
            List<Version> pinned = result.getVersions().stream()
                    .filter(version ->
                            pins.stream().anyMatch(pin -> (pin + ":").startsWith(name + ":" + version + ":")))
                    .toList();
            return pinned.isEmpty() ? result : result.setVersions(new ArrayList<>(pinned));
        };
    }
}
