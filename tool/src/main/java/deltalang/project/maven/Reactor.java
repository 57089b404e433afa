package deltalang.project.maven;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.project.Host;
import deltalang.project.Location;
import deltalang.project.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.model.InputLocation;
import org.apache.maven.model.Model;
import org.apache.maven.model.Parent;
import org.apache.maven.model.Profile;
import org.apache.maven.model.building.DefaultModelBuildingRequest;
import org.apache.maven.model.building.ModelBuildingException;
import org.apache.maven.model.building.ModelBuildingRequest;
import org.apache.maven.model.building.ModelBuildingResult;
import org.apache.maven.model.building.ModelProblem;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;
import org.jspecify.annotations.Nullable;

/** Builds the effective models of a POM, of its modules, and of the modules beside it that it depends on. */
final class Reactor implements AutoCloseable {
    private static final Pattern VARIABLE = Pattern.compile("\\benv\\.(\\w+)");

    /** A POM before inheritance and interpolation, with those of its profiles that are active. */
    record Raw(Model model, List<Profile> profiles) {}

    private final Location location;
    private final Path start;
    private final MavenParts parts = new MavenParts();
    private final MavenSession maven;
    private final Map<String, Path> modulesByName = new HashMap<>();
    private final ParentResolver resolver;
    private final Properties userProperties = new Properties();
    private final List<String> profiles = new ArrayList<>();
    private final Set<String> witnesses = new TreeSet<>();
    private final Map<Path, List<String>> lines = new HashMap<>();
    private final IdentityHashMap<Model, ModelBuildingResult> results = new IdentityHashMap<>();
    private final Map<Path, Model> own = new LinkedHashMap<>();
    private final Map<Path, Model> neighbours = new LinkedHashMap<>();

    private final Map<Path, byte[]> edits;

    Reactor(Location location, Path start, Host host) {
        this(location, start, host, Map.of());
    }

    /** {@code edits} has the texts to read in place of some of the files. */
    Reactor(Location location, Path start, Host host, Map<Path, byte[]> edits) {
        this.edits = edits;
        this.location = location;
        this.start = start;
        this.maven = new MavenSession(host, parts, false);
        this.resolver = new ParentResolver(maven, location.root(), modulesByName, edits, this::placeOf);
    }

    /** The POM's own model first, then its modules'. */
    List<Model> own() {
        if (own.isEmpty()) {
            profiles.addAll(maven.settings().activeProfileIds());
            maven.settings().activeProfiles().forEach(profile -> userProperties.putAll(profile.getProperties()));
            Path top = top(start);
            readConfig(top.resolveSibling(".mvn/maven.config"));
            index(top);
            index(start);
            addModules(start, null);
        }
        return List.copyOf(own.values());
    }

    /** Modules of the same build that are needed and lie outside the POM. Maven would have built them first. */
    List<Model> neighbours() {
        own().forEach(this::addNeighbours);
        return List.copyOf(neighbours.values());
    }

    /** An effective model's POM as it is written, then its parents'. */
    List<Raw> lineage(Model effective) {
        ModelBuildingResult result = Objects.requireNonNull(results.get(effective));
        return result.getModelIds().stream()
                .map(id -> new Raw(
                        result.getRawModel(id), Objects.requireNonNullElse(result.getActivePomProfiles(id), List.of())))
                .toList();
    }

    /** What the command line or the user's settings give a property; empty if nothing. */
    String userProperty(String name) {
        return userProperties.getProperty(name, "");
    }

    List<Problem> unresolved() {
        return resolver.unresolved();
    }

    Set<String> witnesses() {
        witnesses.addAll(maven.witnesses());
        witnesses.addAll(resolver.awaited());
        return witnesses;
    }

    private void addModules(Path file, @Nullable Place namedAt) {
        if (!Files.isRegularFile(file)) {
            throw Problem.error(MavenCode.MISSING_POM, location.relative(file))
                    .at(namedAt)
                    .refusal();
        }
        if (!own.containsKey(file)) {
            Model model = build(file);
            own.put(file, model);
            for (String module : model.getModules()) {
                addModules(pomAt(file, module), placeOf(model.getLocation("modules")));
            }
        }
    }

    private void addNeighbours(Model model) {
        for (var dependency : model.getDependencies()) {
            Path file = modulesByName.get(dependency.getGroupId() + ":" + dependency.getArtifactId());
            if (file != null
                    && !own.containsKey(file)
                    && !neighbours.containsKey(file)
                    && mayBeVersion(file, String.valueOf(dependency.getVersion()))) {
                Model neighbour = build(file);
                neighbours.put(file, neighbour);
                addNeighbours(neighbour);
            }
        }
    }

    private Model build(Path file) {
        witness(file);
        ModelBuildingRequest request = new DefaultModelBuildingRequest()
                .setPomFile(file.toFile())
                .setModelSource(new PomSource(file, edits))
                .setValidationLevel(ModelBuildingRequest.VALIDATION_LEVEL_MAVEN_2_0)
                .setLocationTracking(true)
                .setSystemProperties(maven.settings().properties())
                .setUserProperties(userProperties)
                .setActiveProfileIds(profiles)
                .setModelResolver(resolver);
        try {
            return kept(parts.getModelBuilder().build(request));
        } catch (ModelBuildingException e) {
            ModelBuildingResult partial = e.getResult();
            if (!unresolved().isEmpty() && partial != null && partial.getEffectiveModel() != null) {
                return kept(partial);
            }
            ModelProblem problem = e.getProblems().stream()
                    .filter(each -> each.getSeverity() != ModelProblem.Severity.WARNING)
                    .findFirst()
                    .orElseThrow();
            Path source = problem.getSource().isEmpty() ? file : Path.of(problem.getSource());
            throw Problem.error(MavenCode.INVALID_POM, Failures.withoutExcerpt(problem.getMessage()))
                    .at(placeOf(source, problem.getLineNumber()))
                    .refusal();
        }
    }

    private Model kept(ModelBuildingResult result) {
        results.put(result.getEffectiveModel(), result);
        return result.getEffectiveModel();
    }

    /** The outermost parent that is on disk. */
    private Path top(Path file) {
        witness(file);
        Parent parent = raw(file).map(Model::getParent).orElse(null);
        if (parent == null || parent.getRelativePath().isBlank()) {
            return file;
        }
        Path above = pomAt(file, parent.getRelativePath());
        boolean isNew = !lines.containsKey(above);
        witness(above);
        boolean isParent = raw(above)
                .filter(model -> String.valueOf(parent.getArtifactId()).equals(model.getArtifactId()))
                .isPresent();
        return isNew && isParent ? top(above) : file;
    }

    /** Learns the modules' names before any is built, since one may be a BOM of the others. */
    private void index(Path file) {
        top(file);
        raw(file).ifPresent(model -> {
            String group = model.getGroupId() == null && model.getParent() != null
                    ? model.getParent().getGroupId()
                    : model.getGroupId();
            if (modulesByName.putIfAbsent(group + ":" + model.getArtifactId(), file) == null) {
                Stream.concat(
                                model.getModules().stream(),
                                model.getProfiles().stream().flatMap(profile -> profile.getModules().stream()))
                        .forEach(module -> index(pomAt(file, module)));
            }
        });
    }

    /** Whether the POM is of that version, or has one that only building it would tell. */
    static boolean mayBeVersion(Path file, String version) {
        return raw(file)
                .map(model -> model.getVersion() == null && model.getParent() != null
                        ? model.getParent().getVersion()
                        : model.getVersion())
                .filter(own -> own.equals(version) || own.contains("${"))
                .isPresent();
    }

    private static Optional<Model> raw(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return Optional.of(new MavenXpp3Reader().read(in, false));
        } catch (IOException | XmlPullParserException _) {
            // Building it says what is wrong, if it is needed at all.
            return Optional.empty();
        }
    }

    private static Path pomAt(Path holder, String path) {
        Path named = holder.resolveSibling(path.replace('\\', '/')).normalize();
        return path.endsWith(".xml") || Files.isRegularFile(named) ? named : named.resolve("pom.xml");
    }

    private void readConfig(Path file) {
        witness(file);
        String config = String.join(" ", linesOf(file)).replaceAll("(-[DP])\\s+", "$1");
        for (String word : config.split("\\s+", -1)) {
            if (word.startsWith("-D")) {
                String[] pair = word.substring(2).split("=", 2);
                userProperties.setProperty(pair[0], pair.length == 2 ? pair[1] : "true");
            } else if (word.startsWith("-P")) {
                profiles.addAll(List.of(word.substring(2).split(",", -1)));
            }
        }
    }

    private void witness(Path file) {
        if (witnesses.add("./" + location.relative(file))) {
            for (String line : linesOf(file)) {
                VARIABLE.matcher(line).results().forEach(variable -> witnesses.add("$" + variable.group(1)));
            }
        }
    }

    @Nullable
    Place placeOf(@Nullable InputLocation input) {
        if (input == null || input.getSource() == null || input.getSource().getLocation() == null) {
            return null;
        }
        return placeOf(Path.of(input.getSource().getLocation()), input.getLineNumber());
    }

    private Place placeOf(Path file, int line) {
        List<String> text = linesOf(file);
        String path = file.startsWith(location.root()) ? location.relative(file) : file.toString();
        if (line < 1 || line > text.size() || text.get(line - 1).length() > 1000) {
            return Place.ofLine(path, Math.max(0, line));
        }
        String shown = text.get(line - 1);
        return new Place(
                path,
                line,
                shown.length() - shown.stripLeading().length() + 1,
                shown.strip().length(),
                shown);
    }

    private List<String> linesOf(Path file) {
        return lines.computeIfAbsent(
                file,
                _ -> Files.isRegularFile(file)
                        ? new String(TextFiles.bytes(file, file.toString()), StandardCharsets.UTF_8)
                                .lines()
                                .toList()
                        : List.of());
    }

    @Override
    public void close() {
        maven.close();
    }
}
