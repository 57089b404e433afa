package deltalang.project.maven;

import deltalang.project.Input;
import deltalang.project.Input.Kind;
import deltalang.project.Location;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.maven.model.Build;
import org.apache.maven.model.Model;
import org.apache.maven.model.Resource;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Where one module keeps its sources, tests and resources. */
final class PomLayout {
    private final Location location;
    private final Model model;
    private final Plugins plugins;
    private final Path output;
    private final List<Input> inputs = new ArrayList<>();

    PomLayout(Location location, Model model, Plugins plugins) {
        this.location = location;
        this.model = model;
        this.plugins = plugins;
        this.output = resolve(model.getBuild().getDirectory());
    }

    /** A module that is not the package's {@code own} is only compiled, and without its tests. */
    List<Input> inputs(boolean own) {
        if (own) {
            inputs.add(new Input(location.relative(model.getPomFile().toPath()), Kind.BUILD, false));
        }
        if (!model.getPackaging().equals("pom")) {
            Build build = model.getBuild();
            sources(build.getSourceDirectory(), false, own);
            if (own) {
                sources(build.getTestSourceDirectory(), true, true);
                build.getResources().forEach(resource -> resources(resource, false));
                build.getTestResources().forEach(resource -> resources(resource, true));
            }
        }
        return inputs;
    }

    private void sources(String usual, boolean test, boolean own) {
        List<String> folders = new ArrayList<>(List.of(usual));
        for (Xpp3Dom added :
                plugins.configurations("build-helper-maven-plugin", test ? "add-test-source" : "add-source")) {
            folders.addAll(Xml.texts(added, "sources"));
        }
        for (String folder : folders) {
            Path path = resolve(folder);
            Kind kind = own && !path.startsWith(output) ? Kind.SOURCES : Kind.GENERATED;
            List<String> excludes = Xml.texts(plugins.compiler(), test ? "testExcludes" : "excludes");
            inputs.add(new Input(location.relative(path), kind, test, "", below(path, excludes), null));
        }
        Path generated = output.resolve(test ? "generated-test-sources" : "generated-sources");
        inputs.add(new Input(location.relative(generated), Kind.GENERATED, test));
    }

    private void resources(Resource resource, boolean test) {
        Path folder = resolve(Objects.toString(resource.getDirectory(), "."));
        String target = Objects.toString(resource.getTargetPath(), "").replaceFirst("^\\./?$", "");
        target = target.isEmpty() || target.endsWith("/") ? target : target + "/";
        if (folder.startsWith(output) || target.startsWith("/") || target.contains("..")) {
            return;
        }
        List<String> excludes = below(folder, resource.getExcludes());
        if (resource.getIncludes().isEmpty()) {
            inputs.add(new Input(location.relative(folder), Kind.RESOURCES, test, target, excludes, null));
        }
        for (String include : resource.getIncludes()) {
            // A glob's files are named from its last fixed folder, and Maven names them from the resource's.
            String fixed = include.replaceFirst("[*?].*", "").replaceFirst("[^/]*$", "");
            String pattern = below(folder, List.of(include)).getFirst();
            inputs.add(new Input(pattern, Kind.RESOURCES, test, target + fixed, excludes, null));
        }
    }

    /** Maven's patterns as globs from the root. In them, only the star and the question mark are special. */
    private List<String> below(Path folder, List<String> patterns) {
        String prefix = folder.equals(location.root()) ? "" : location.relative(folder) + "/";
        return patterns.stream()
                .map(pattern -> (prefix + pattern).replaceAll("[\\[\\]{}]", "?") + (pattern.endsWith("/") ? "**" : ""))
                .toList();
    }

    private Path resolve(String path) {
        return model.getPomFile().toPath().resolveSibling(path).normalize();
    }
}
