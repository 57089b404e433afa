package deltalang.project.maven;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.model.Build;
import org.apache.maven.model.Model;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** What a module's plugins are configured to do. None of them is run. */
final class Plugins {
    private static final List<String> OPTIONS_WITH_VALUE = List.of("--add-modules", "--add-exports");

    private final Model model;
    private final Xpp3Dom compiler;

    Plugins(Model model) {
        this.model = model;
        Build build = model.getBuild();
        // Every module runs the compiler, so its managed configuration counts even where it is not listed.
        Stream<Plugin> managed = build.getPluginManagement() == null
                ? Stream.empty()
                : build.getPluginManagement().getPlugins().stream();
        this.compiler = Stream.concat(build.getPlugins().stream(), managed)
                .filter(plugin -> "maven-compiler-plugin".equals(plugin.getArtifactId()))
                .findFirst()
                .stream()
                .flatMap(plugin -> Stream.concat(
                        plugin.getExecutions().stream()
                                .filter(execution -> "default-compile".equals(execution.getId()))
                                .map(PluginExecution::getConfiguration),
                        Stream.ofNullable(plugin.getConfiguration())))
                .filter(Xpp3Dom.class::isInstance)
                .map(configuration -> new Xpp3Dom((Xpp3Dom) configuration))
                .reduce(Xpp3Dom::mergeXpp3Dom)
                .orElseGet(() -> new Xpp3Dom("configuration"));
    }

    Xpp3Dom compiler() {
        return compiler;
    }

    String property(String name) {
        String value = model.getProperties().getProperty(name, "").strip();
        return value.contains("${") ? "" : value;
    }

    String compilerSetting(String name) {
        String configured = Xml.text(compiler, name);
        return configured.isEmpty() ? property("maven.compiler." + name) : configured;
    }

    /** Those that change what the code means. Lint and javac's plugins stay the build's business. */
    List<String> compilerOptions() {
        List<String> options = new ArrayList<>();
        if (compilerSetting("parameters").equals("true")) {
            options.add("-parameters");
        }
        if (compilerSetting("enablePreview").equals("true")) {
            options.add("--enable-preview");
        }
        List<String> arguments = new ArrayList<>(Xml.texts(compiler, "compilerArgs"));
        arguments.add(Xml.text(compiler, "compilerArgument"));
        for (int i = 0; i < arguments.size(); i++) {
            String option = arguments.get(i);
            if (OPTIONS_WITH_VALUE.contains(option) && i + 1 < arguments.size()) {
                option += "=" + arguments.get(i + 1);
            }
            if (option.matches("-parameters|--enable-preview|-A.+|--add-modules=.+|--add-exports=(java|jdk)\\..+")) {
                options.add(option.replaceFirst("^(--add-exports=.+=).*", "$1ALL-UNNAMED"));
            }
        }
        return options;
    }

    /** The configurations of a plugin and of its executions that have the goal, or of all if it is empty. */
    List<Xpp3Dom> configurations(String artifact, String goal) {
        List<Xpp3Dom> found = new ArrayList<>();
        for (Plugin plugin : model.getBuild().getPlugins()) {
            if (artifact.equals(plugin.getArtifactId())) {
                List<PluginExecution> executions = plugin.getExecutions().stream()
                        .filter(execution ->
                                goal.isEmpty() || execution.getGoals().contains(goal))
                        .toList();
                if ((goal.isEmpty() || !executions.isEmpty()) && plugin.getConfiguration() instanceof Xpp3Dom shared) {
                    found.add(shared);
                }
                for (PluginExecution execution : executions) {
                    if (execution.getConfiguration() instanceof Xpp3Dom configuration) {
                        found.add(configuration);
                    }
                }
            }
        }
        return found;
    }

    /** The major version of the JDK that the build asks to be compiled with, or 0. */
    int toolchain() {
        Stream<String> selected = configurations("maven-toolchains-plugin", "").stream()
                .flatMap(configuration ->
                        Stream.concat(Stream.of(configuration), Xml.children(configuration, "toolchains").stream()))
                .map(element -> Xml.text(element, "version"));
        return Stream.concat(Stream.of(Xml.text(compiler.getChild("jdkToolchain"), "version")), selected)
                .map(version -> version.replaceFirst("^[\\[(]?(1\\.)?(\\d{0,3}).*", "$2"))
                .filter(major -> !major.isEmpty())
                .mapToInt(Integer::parseInt)
                .findFirst()
                .orElse(0);
    }

    Optional<String> mainClass() {
        Stream<String> configured = Stream.of(
                        "exec-maven-plugin",
                        "spring-boot-maven-plugin",
                        "maven-jar-plugin",
                        "maven-shade-plugin",
                        "maven-assembly-plugin")
                .flatMap(plugin -> configurations(plugin, "").stream())
                .flatMap(Plugins::mainClasses);
        return Stream.concat(Stream.of(property("exec.mainClass"), property("start-class")), configured)
                .filter(name -> !name.isEmpty())
                .findFirst();
    }

    private static Stream<String> mainClasses(Xpp3Dom element) {
        return Stream.concat(
                Stream.of(Xml.text(element, "mainClass")),
                Stream.of(element.getChildren()).flatMap(Plugins::mainClasses));
    }
}
