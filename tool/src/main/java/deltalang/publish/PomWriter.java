package deltalang.publish;

import deltalang.deps.Dependencies;
import deltalang.deps.Node;
import deltalang.evolve.Release;
import deltalang.history.History;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Dependency;
import deltalang.project.Dependency.Library;
import deltalang.project.Project;
import deltalang.project.Repository;
import deltalang.project.maven.Deployment;
import deltalang.tracking.Releases;
import deltalang.tracking.Tracker;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.maven.model.DependencyManagement;
import org.apache.maven.model.Exclusion;
import org.apache.maven.model.Model;
import org.apache.maven.model.io.xpp3.MavenXpp3Writer;

/** The POM that gives a library's users the libraries that it was compiled with. */
record PomWriter(Project project, Coordinates library, Dependencies resolved, Shelf shelf) {
    byte[] bytes() {
        Model model = new Model();
        model.setModelVersion("4.0.0");
        model.setModelEncoding("UTF-8");
        model.setGroupId(library.group());
        model.setArtifactId(library.artifact());
        model.setVersion(library.version());
        DependencyManagement boms = new DependencyManagement();
        Map<String, Library> libraries = new LinkedHashMap<>();
        for (Dependency dependency : project.manifest().dependencies()) {
            Library named = dependency instanceof Dependency.Local local ? released(local) : (Library) dependency;
            if (named.bom()) {
                boms.addDependency(entry(named));
            } else {
                libraries.put(named.identity(), named);
            }
        }
        pinWinners(libraries);
        libraries.values().forEach(each -> model.addDependency(entry(each)));
        model.setDependencyManagement(boms.getDependencies().isEmpty() ? null : boms);
        for (Repository repository : project.manifest().repositories()) {
            // A folder means nothing on another machine.
            if (repository.folder(project.root()).isEmpty()) {
                var entry = new org.apache.maven.model.Repository();
                entry.setId(repository.id());
                entry.setUrl(Deployment.withoutLogin(repository.location()));
                model.addRepository(entry);
            }
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            new MavenXpp3Writer().write(bytes, model);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Of two versions Delta takes the highest and Maven the nearest, so where those differ the POM names the highest. */
    private void pinWinners(Map<String, Library> libraries) {
        record Reached(Node node, List<String> exclusions) {}
        Set<String> seen = new HashSet<>();
        Deque<Reached> open = new ArrayDeque<>();
        resolved.tree().forEach(node -> open.add(new Reached(node, List.of())));
        while (!open.isEmpty()) {
            Reached next = open.remove();
            Node node = next.node();
            Library asked = node.library();
            List<String> exclusions = Stream.concat(next.exclusions().stream(), asked.exclusions().stream())
                    .distinct()
                    .toList();
            if (seen.add(asked.identity()) && node.state() == Node.State.REPLACED) {
                Library like = libraries.getOrDefault(asked.identity(), asked.excluding(exclusions));
                libraries.put(asked.identity(), like.withVersion(node.note()));
            }
            node.children().forEach(child -> open.add(new Reached(child, exclusions)));
        }
    }

    private Library released(Dependency.Local local) {
        Project other = Project.locate(project.root().resolve(local.path()), null, project.host());
        Coordinates named = Coordinates.of(other.manifest())
                .orElseThrow(() -> unreleased(
                        local, "it has no name and version", "Give it both in its manifest, and publish it first."));
        String remedy = "Publish the package in " + local.path() + " first.";
        Optional<Release> release = new Releases(other).find(named.name(), named.version());
        if (release.isPresent()) {
            Tracker tracker = new Tracker(other);
            History history = tracker.history();
            if (!tracker.status().review().changes().isEmpty()
                    || !history.without(history.upTo(release.get().records())).isEmpty()) {
                throw unreleased(
                        local, "its code has changed since " + named.version(), "Give it a new version. " + remedy);
            }
        } else if (!new Catalogue(shelf, named).hasAny()) {
            throw unreleased(local, named + " is not published", remedy);
        }
        return new Library(named.name(), named.version(), null);
    }

    private static Refusal unreleased(Dependency.Local local, String why, String hint) {
        return Problem.error(PublishCode.UNRELEASED_PATH_DEPENDENCY, local.name(), why, hint)
                .at(local.place())
                .refusal();
    }

    private static org.apache.maven.model.Dependency entry(Library library) {
        var entry = new org.apache.maven.model.Dependency();
        entry.setGroupId(library.group());
        entry.setArtifactId(library.artifact());
        entry.setVersion(library.version().isEmpty() ? null : library.version());
        entry.setClassifier(library.classifier().isEmpty() ? null : library.classifier());
        entry.setType(library.type());
        entry.setScope(library.scope().matches("compile|") ? null : library.scope());
        for (String name : library.exclusions()) {
            Exclusion exclusion = new Exclusion();
            exclusion.setGroupId(name.substring(0, name.indexOf(':')));
            exclusion.setArtifactId(name.substring(name.indexOf(':') + 1));
            entry.addExclusion(exclusion);
        }
        return entry;
    }
}
