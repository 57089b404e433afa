package deltalang.project.maven;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.InputLocation;
import org.apache.maven.model.Parent;
import org.apache.maven.model.Repository;
import org.apache.maven.model.building.FileModelSource;
import org.apache.maven.model.building.ModelSource2;
import org.apache.maven.model.interpolation.ModelInterpolator;
import org.apache.maven.model.resolution.ModelResolver;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.jspecify.annotations.Nullable;

/**
 * Finds parents and BOMs: among the modules, then in the repositories. One that cannot be had is noted and read as
 * empty, so that the commands that only parse still work.
 */
final class ParentResolver implements ModelResolver {
    private final MavenSession maven;
    private final Path root;
    private final Map<String, Path> modules;
    private final Map<Path, byte[]> edits;
    private final Function<@Nullable InputLocation, @Nullable Place> places;
    private final Map<String, Problem> unresolved = new HashMap<>();
    private final List<String> awaited = new ArrayList<>();

    ParentResolver(
            MavenSession maven,
            Path root,
            Map<String, Path> modules,
            Map<Path, byte[]> edits,
            Function<@Nullable InputLocation, @Nullable Place> places) {
        this.maven = maven;
        this.root = root;
        this.modules = modules;
        this.edits = edits;
        this.places = places;
    }

    List<Problem> unresolved() {
        return List.copyOf(unresolved.values());
    }

    /** Where those would be in the local repository, once Maven had fetched or installed them. */
    List<String> awaited() {
        return awaited;
    }

    @Override
    public ModelSource2 resolveModel(String group, String artifact, String version) {
        return resolve(group, artifact, version, null);
    }

    @Override
    public ModelSource2 resolveModel(Parent parent) {
        return resolve(parent.getGroupId(), parent.getArtifactId(), parent.getVersion(), parent.getLocation(""));
    }

    @Override
    public ModelSource2 resolveModel(Dependency bom) {
        return resolve(bom.getGroupId(), bom.getArtifactId(), bom.getVersion(), bom.getLocation(""));
    }

    private ModelSource2 resolve(String group, String artifact, String version, @Nullable InputLocation location) {
        Path module = modules.get(group + ":" + artifact);
        if (module != null && Reactor.mayBeVersion(module, version)) {
            return new PomSource(module, edits);
        }
        String name = group + ":" + artifact + ":" + version;
        if (!unresolved.containsKey(name)) {
            try {
                ArtifactRequest request = new ArtifactRequest(
                        new DefaultArtifact(group, artifact, "pom", version), maven.repositories(), "");
                return new FileModelSource(maven.system()
                        .resolveArtifact(maven.session(), request)
                        .getArtifact()
                        .getPath()
                        .toFile());
            } catch (ArtifactResolutionException | IllegalArgumentException e) {
                unresolved.put(name, maven.explain(name, List.of(e)).at(places.apply(location)));
                String folder = String.join("/", group.replace('.', '/'), artifact, version);
                awaited.add(maven.session().getLocalRepository().getBasePath().toAbsolutePath() + "/" + folder + "/"
                        + artifact + "-" + version + ".pom");
            }
        }
        return new EmptyPom(group, artifact, version);
    }

    @Override
    public void addRepository(Repository repository) {
        String url = repository.getUrl();
        if (url != null && !url.contains("${") && !url.equals(ModelInterpolator.DEFAULT_MAVEN_REPO_CENTRAL_URL)) {
            maven.add(new deltalang.project.Repository(String.valueOf(repository.getId()), url), root);
        }
    }

    @Override
    public void addRepository(Repository repository, boolean replace) {
        addRepository(repository);
    }

    @Override
    public ModelResolver newCopy() {
        return this;
    }
}
