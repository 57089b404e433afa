package deltalang.project.maven;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.project.Dependency.Library;
import deltalang.project.Editions;
import deltalang.project.Input;
import deltalang.project.Location;
import deltalang.project.Manifest;
import deltalang.project.ProjectCode;
import deltalang.project.Repository;
import deltalang.syntax.Edition;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Model;
import org.apache.maven.model.interpolation.ModelInterpolator;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Folds the effective models of a build into one {@link Pom}: its modules are compiled as one program. */
final class PomReader {
    private final Location location;
    private final Reactor reactor;
    private final Set<Input> inputs = new LinkedHashSet<>();
    private final Set<Repository> repositories = new LinkedHashSet<>();
    private final Set<String> options = new LinkedHashSet<>();
    private final Map<String, Library> processors = new LinkedHashMap<>();
    private final Set<String> mains = new LinkedHashSet<>();
    private final List<Pom.Part> modules = new ArrayList<>();
    private Edition edition = Edition.E8;
    private final Map<String, Charset> encodings = new LinkedHashMap<>();
    private boolean discoversProcessors;
    private int library;

    PomReader(Location location, Reactor reactor) {
        this.location = location;
        this.reactor = reactor;
    }

    Pom read() {
        List<Model> own = reactor.own();
        own.forEach(model -> read(model, true));
        reactor.neighbours().forEach(model -> read(model, false));
        Model top = own.getFirst();

        if (library > edition.release()) {
            // Such a build, as Guava's is, has an old language and a newer JDK's library.
            options.addAll(List.of("--source=" + edition, "--target=" + edition));
        }
        Charset encoding = encodings.values().stream().findFirst().orElse(StandardCharsets.UTF_8);
        encodings.values().removeIf(encoding::equals);
        // A processor that is one of the modules is not built yet; what the last build made with it is used instead.
        modules.forEach(module -> processors.remove(module.name()));
        return new Pom(
                top.getGroupId() + ":" + top.getArtifactId(),
                String.valueOf(top.getVersion()),
                edition,
                encoding,
                Map.copyOf(encodings),
                mains.size() == 1 ? mains.iterator().next() : "",
                List.copyOf(inputs),
                List.copyOf(repositories),
                new Manifest.Java(
                        List.of(), List.copyOf(options), List.copyOf(processors.values()), discoversProcessors),
                List.copyOf(modules),
                reactor.unresolved(),
                null);
    }

    private void read(Model model, boolean own) {
        Plugins plugins = new Plugins(model);
        List<String> folders = new ArrayList<>();
        for (Input input : new PomLayout(location, model, plugins).inputs(own)) {
            inputs.add(input);
            if (input.kind() == Input.Kind.SOURCES || input.kind() == Input.Kind.GENERATED) {
                encodings.put(input.pattern(), encodingOf(model, plugins));
                folders.add(input.pattern());
            }
        }
        for (var repository : model.getRepositories()) {
            String url = String.valueOf(repository.getUrl());
            if (!url.contains("${") && !url.equals(ModelInterpolator.DEFAULT_MAVEN_REPO_CENTRAL_URL)) {
                Repository named = new Repository(repository.getId(), url);
                repositories.add(named.folder(location.root())
                        .map(folder -> new Repository(named.id(), portable(folder)))
                        .orElse(named));
            }
        }
        List<Library> managed = model.getDependencyManagement() == null
                ? List.of()
                : model.getDependencyManagement().getDependencies().stream()
                        .map(this::library)
                        .map(library -> library.at(null))
                        .toList();
        List<Library> libraries = new ArrayList<>();
        List<String> jars = new ArrayList<>();
        for (Dependency dependency : model.getDependencies()) {
            if (dependency.getSystemPath() != null) {
                jars.add(portable(Path.of(dependency.getSystemPath()).normalize()));
            } else if (own || !"test".equals(dependency.getScope())) {
                libraries.add(library(dependency));
            }
        }
        boolean aggregates = model.getPackaging().equals("pom");
        String name = model.getGroupId() + ":" + model.getArtifactId();
        String pom = location.relative(model.getPomFile().toPath());
        Edition level = aggregates ? Edition.E8 : editionOf(plugins, Place.ofFile(pom));
        edition = level.atLeast(edition.release()) ? level : edition;
        modules.add(new Pom.Part(name, aggregates ? List.of() : libraries, managed, jars, folders, pom, level));
        if (!aggregates) {
            readCompiler(
                    model,
                    plugins,
                    Stream.concat(libraries.stream(), managed.stream()).toList());
            if (own) {
                plugins.mainClass().ifPresent(mains::add);
            }
        }
    }

    private static Edition editionOf(Plugins plugins, Place pom) {
        if (plugins.compilerOptions().contains("--enable-preview")) {
            return Edition.E25;
        }
        return Stream.of(List.of("release", "source"), List.of("testRelease", "testSource"))
                .flatMap(keys -> keys.stream()
                        .map(plugins::compilerSetting)
                        .filter(level -> !level.isEmpty())
                        .limit(1))
                .map(level -> Editions.covering(level)
                        .orElseThrow(() -> Problem.error(ProjectCode.UNKNOWN_EDITION, level)
                                .at(pom)
                                .refusal()))
                .max(Comparator.naturalOrder())
                .orElse(Edition.E8);
    }

    private void readCompiler(Model model, Plugins plugins, List<Library> versions) {
        Place pom = Place.ofFile(location.relative(model.getPomFile().toPath()));
        options.addAll(plugins.compilerOptions());
        if (plugins.compilerSetting("release").isEmpty()) {
            library = Math.max(library, plugins.toolchain());
        }
        if (plugins.compilerSetting("proc").equals("none")) {
            return;
        }
        List<Xpp3Dom> paths = Xml.children(plugins.compiler(), "annotationProcessorPaths");
        discoversProcessors |= paths.isEmpty();
        for (Xpp3Dom path : paths) {
            String name = Xml.text(path, "groupId") + ":" + Xml.text(path, "artifactId");
            String version = Stream.concat(
                            Stream.of(Xml.text(path, "version")),
                            versions.stream()
                                    .filter(known -> known.name().equals(name))
                                    .map(Library::version))
                    .filter(each -> !each.isEmpty())
                    .findFirst()
                    .orElse("");
            // Error Prone and its checks are plugins of javac, which only the build runs.
            if (!name.startsWith("com.google.errorprone:") && !name.startsWith("com.uber.nullaway:")) {
                processors.putIfAbsent(
                        name,
                        new Library(name, version, Xml.text(path, "classifier"), "jar", "compile", List.of(), pom));
            }
        }
    }

    private Charset encodingOf(Model model, Plugins plugins) {
        String name = Xml.text(plugins.compiler(), "encoding");
        name = name.isEmpty() ? plugins.property("project.build.sourceEncoding") : name;
        try {
            return name.isEmpty() ? StandardCharsets.UTF_8 : Charset.forName(name);
        } catch (IllegalArgumentException _) {
            throw Problem.error(ProjectCode.UNKNOWN_ENCODING, name)
                    .at(Place.ofFile(location.relative(model.getPomFile().toPath())))
                    .refusal();
        }
    }

    private String portable(Path path) {
        return path.startsWith(location.root()) ? "./" + location.relative(path) : path.toString();
    }

    private Library library(Dependency dependency) {
        return new Library(
                dependency.getGroupId() + ":" + dependency.getArtifactId(),
                Objects.toString(dependency.getVersion(), ""),
                Objects.toString(dependency.getClassifier(), ""),
                dependency.getType(),
                Objects.toString(dependency.getScope(), ""),
                dependency.getExclusions().stream()
                        .map(exclusion -> exclusion.getGroupId() + ":" + exclusion.getArtifactId())
                        .toList(),
                reactor.placeOf(dependency.getLocation("artifactId")));
    }
}
