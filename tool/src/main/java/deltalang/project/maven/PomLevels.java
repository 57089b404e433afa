package deltalang.project.maven;

import deltalang.project.Dependency.Library;
import deltalang.project.Editions;
import deltalang.project.Host;
import deltalang.project.Location;
import deltalang.project.maven.PomText.Node;
import deltalang.syntax.Edition;
import deltalang.text.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.model.BuildBase;
import org.apache.maven.model.Model;
import org.apache.maven.model.ModelBase;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.Profile;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/**
 * Raises the Java version of a build's modules where it is really set: in the compiler plugin, in a property, or in a
 * property that one of those names. What is set in a POM that must stay as it is gets overridden further down.
 */
public final class PomLevels {
    private static final String COMPILER = "maven-compiler-plugin";
    private static final List<String> KEYS =
            List.of("release", "source", "target", "testRelease", "testSource", "testTarget");
    private static final Pattern PROPERTY = Pattern.compile("\\$\\{([^}]+)}");

    /** A POM's own settings, or those of one of its active profiles. {@code path} is null unless it may be edited. */
    private record Layer(
            ModelBase settings,
            @Nullable BuildBase build,
            @Nullable String path) {}

    private final Location location;
    private final Edition edition;
    private final Map<String, PomText> texts = new LinkedHashMap<>();
    private final Set<String> elsewhere = new LinkedHashSet<>();

    public PomLevels(Location location, Edition edition) {
        this.location = location;
        this.edition = edition;
    }

    /** Raises the modules with these POMs, in the build whose top is {@code pom}. */
    public void raise(Host host, String pom, Set<String> chosen) {
        try (Reactor reactor =
                new Reactor(location, location.root().resolve(pom).normalize(), host)) {
            Set<String> editable = new LinkedHashSet<>();
            reactor.own().forEach(model -> editable.add(pathOf(model)));
            List<Model> modules = reactor.own().stream()
                    .filter(model ->
                            !model.getPackaging().equals("pom") || reactor.own().size() == 1)
                    .toList();
            for (Model other : modules) {
                if (!chosen.contains(pathOf(other))) {
                    reactor.lineage(other).forEach(above -> editable.remove(pathOf(above.model())));
                }
            }

            for (Model module : modules) {
                if (chosen.contains(pathOf(module))) {
                    raise(reactor, module, layers(reactor, module, editable));
                }
            }
        }
    }

    public void addDependency(String pom, Library library) {
        edit(pom, text -> text.withDependency(library));
    }

    public void addProcessor(String pom, Library library) {
        configure(pom, "configuration/annotationProcessorPaths", PomText.around("path", PomText.coordinates(library)));
    }

    /** The POMs that were looked at, as they now are. */
    public List<Source> sources() {
        return texts.values().stream().map(PomText::source).toList();
    }

    /** What holds the build to an older Java, and is not for Delta to change. */
    public Set<String> elsewhere() {
        return elsewhere;
    }

    private void raise(Reactor reactor, Model module, List<Layer> layers) {
        Plugins plugins = new Plugins(module);
        String home = layers.reversed().stream()
                .flatMap(layer -> Stream.ofNullable(layer.path()))
                .findFirst()
                .orElseThrow();
        for (String key : KEYS) {
            String effective = plugins.compilerSetting(key);
            boolean needed = plugins.compilerSetting("release").isEmpty()
                    && List.of("source", "target").contains(key);
            boolean configured = raiseConfigured(layers, key, home);
            if (isLower(plugins.property("maven.compiler." + key))) {
                raiseProperty(reactor, layers, "maven.compiler." + key, home);
            } else if (effective.isEmpty() && needed && !configured) {
                edit(home, text -> text.withProperty("maven.compiler." + key, edition.toString()));
            }

            for (String named : namedProperties(layers, key)) {
                raiseProperty(reactor, layers, named, home);
            }
        }

        if (plugins.toolchain() > 0 && plugins.toolchain() < edition.release()) {
            elsewhere.add("the toolchain in " + pathOf(module));
        }
    }

    /** Whether the plugin is configured with the key at all. */
    private boolean raiseConfigured(List<Layer> layers, String key, String home) {
        boolean found = false;
        for (Layer layer : layers) {
            for (String value : configured(layer, key)) {
                if (isLower(value) && layer.path() != null) {
                    edit(layer.path(), text -> raised(text, configurations(text, key)));
                } else if (isLower(value)
                        && !found
                        && configurations(text(home), key).isEmpty()) {
                    configure(home, "configuration", List.of(PomText.element(key, edition.toString())));
                }
                found = true;
            }
        }
        return found;
    }

    private static List<String> namedProperties(List<Layer> layers, String key) {
        return layers.stream()
                .flatMap(layer -> configured(layer, key).stream())
                .flatMap(value -> PROPERTY.matcher(value).results())
                .map(name -> name.group(1))
                .toList();
    }

    private void raiseProperty(Reactor reactor, List<Layer> layers, String wanted, String home) {
        Set<String> seen = new LinkedHashSet<>();
        for (String next = wanted; next != null && seen.add(next); ) {
            String name = next;
            next = null;
            if (isLower(reactor.userProperty(name))) {
                elsewhere.add("the property " + name + " in .mvn/maven.config or settings.xml");
            }

            Layer layer = layers.stream()
                    .filter(each -> each.settings().getProperties().containsKey(name))
                    .findFirst()
                    .orElse(null);
            String value = layer == null ? "" : layer.settings().getProperties().getProperty(name);
            Matcher named = PROPERTY.matcher(value.strip());
            if (named.matches()) {
                next = named.group(1);
            } else if (layer != null && (isLower(value) || value.contains("${"))) {
                String path = layer.path() == null ? home : layer.path();
                edit(path, text -> raisedProperty(text, name, layer.path() == null || value.contains("${")));
            }
        }
    }

    private PomText raisedProperty(PomText text, String name, boolean define) {
        PomText defined = define ? text.withProperty(name, edition.toString()) : text;
        return raised(
                defined,
                sections(defined)
                        .flatMap(section -> section.all("properties/" + name).stream())
                        .toList());
    }

    private PomText raised(PomText text, List<Node> nodes) {
        return text.set(nodes.stream().filter(node -> isLower(text.text(node))).toList(), edition.toString());
    }

    /** Other executions compile other folders, as in a jar for several releases, and keep their versions. */
    private static List<String> configured(Layer layer, String key) {
        BuildBase build = layer.build();
        if (build == null) {
            return List.of();
        }

        Stream<Plugin> managed = build.getPluginManagement() == null
                ? Stream.empty()
                : build.getPluginManagement().getPlugins().stream();
        return Stream.concat(build.getPlugins().stream(), managed)
                .filter(plugin -> COMPILER.equals(plugin.getArtifactId()))
                .flatMap(plugin -> Stream.concat(
                        plugin.getExecutions().stream()
                                .filter(execution -> isDefault(execution.getId()))
                                .flatMap(execution -> Stream.ofNullable(execution.getConfiguration())),
                        Stream.ofNullable(plugin.getConfiguration())))
                .flatMap(configuration -> Stream.ofNullable(((Xpp3Dom) configuration).getChild(key)))
                .flatMap(element -> Stream.ofNullable(element.getValue()))
                .toList();
    }

    private static List<Node> configurations(PomText text, String key) {
        return sections(text)
                .flatMap(section -> Stream.of("build/plugins/plugin", "build/pluginManagement/plugins/plugin")
                        .flatMap(path -> section.all(path).stream()))
                .filter(plugin -> text.text(plugin, "artifactId").equals(COMPILER))
                .flatMap(plugin -> Stream.concat(
                        Stream.of(plugin),
                        plugin.all("executions/execution").stream()
                                .filter(execution -> isDefault(text.text(execution, "id")))))
                .flatMap(holder -> holder.all("configuration/" + key).stream())
                .toList();
    }

    private static boolean isDefault(String execution) {
        return execution.equals("default-compile") || execution.equals("default-testCompile");
    }

    private static Stream<Node> sections(PomText text) {
        return Stream.concat(Stream.of(text.root()), text.root().all("profiles/profile").stream());
    }

    private void configure(String pom, String path, List<String> lines) {
        if (compilers(text(pom)).isEmpty()) {
            List<String> plugin = PomText.around("plugin", List.of(PomText.element("artifactId", COMPILER)));
            edit(pom, text -> text.add(text.root(), "build/plugins", plugin));
        }
        edit(pom, text -> text.add(compilers(text).getFirst(), path, lines));
    }

    private static List<Node> compilers(PomText text) {
        return text.root().all("build/plugins/plugin").stream()
                .filter(plugin -> text.text(plugin, "artifactId").equals(COMPILER))
                .toList();
    }

    /** The nearest first. */
    private List<Layer> layers(Reactor reactor, Model module, Set<String> editable) {
        List<Layer> layers = new ArrayList<>();
        for (Reactor.Raw raw : reactor.lineage(module)) {
            String path = editable.contains(pathOf(raw.model())) ? pathOf(raw.model()) : null;
            for (Profile profile : raw.profiles().reversed()) {
                layers.add(new Layer(profile, profile.getBuild(), path));
            }
            layers.add(new Layer(raw.model(), raw.model().getBuild(), path));
        }
        return layers;
    }

    private String pathOf(Model model) {
        return model.getPomFile() == null
                ? ""
                : location.relative(Path.of(model.getPomFile().getPath()).normalize());
    }

    private boolean isLower(String version) {
        return Editions.releaseOf(version.strip()).orElse(Integer.MAX_VALUE) < edition.release();
    }

    private PomText text(String path) {
        return texts.computeIfAbsent(path, _ -> PomText.read(location, path));
    }

    private void edit(String path, UnaryOperator<PomText> change) {
        texts.put(path, change.apply(text(path)));
    }
}
