package deltalang.deps;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Dependency;
import deltalang.project.Dependency.Library;
import deltalang.project.HeaderEditor;
import deltalang.project.Project;
import deltalang.project.Toml;
import deltalang.project.TomlEditor;
import deltalang.project.maven.Pom;
import deltalang.project.maven.PomVersions;
import deltalang.text.Source;
import deltalang.text.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out which declarations change when one library moves to another version, and edits them in memory. */
public final class Repinning implements AutoCloseable {
    /** One declaration. Either has no version where a BOM gives it. */
    public record Repin(Library from, Library to) {}

    /**
     * The project afterwards.
     *
     * @param files the manifest, the lock and the POMs that differ, each as it was and as it will be
     */
    public record Edited(Project project, Map<Source, Source> files) {}

    private static final int FAMILY_DEPTH = 3;

    private final Project project;
    private final Resolver resolver;
    private final @Nullable PomVersions poms;

    public Repinning(Project project) {
        this.project = project;
        this.resolver = new Resolver(project.host(), new Packages(project, true).repositories(), List.of(), false);
        this.poms = project.manifest()
                .maven()
                .map(pom -> new PomVersions(project.location(), pom))
                .orElse(null);
    }

    /** The libraries that the manifest or the POMs name, BOMs included. */
    public List<Library> declared() {
        List<Pom.Part> modules = Packages.modulesOf(project);
        Map<String, Library> all = new LinkedHashMap<>();
        Stream.of(
                        own(project).filter(Library.class::isInstance).map(Library.class::cast),
                        modules.stream().flatMap(module -> module.libraries().stream()),
                        poms == null ? Stream.<Library>of() : poms.boms().stream())
                .flatMap(each -> each)
                .filter(library ->
                        modules.stream().noneMatch(module -> module.name().equals(library.name())))
                .forEach(library -> all.merge(
                        library.name(),
                        library,
                        (one, other) -> Versions.isNewer(other.version(), one.version()) ? other : one));
        return List.copyOf(all.values());
    }

    private static Stream<Dependency> own(Project project) {
        return Stream.concat(
                project.manifest().dependencies().stream(), project.manifest().testDependencies().stream());
    }

    /** The one that is named as {@code group:artifact} or by its artifact alone, or a refusal. */
    public Library named(String asked) {
        List<Library> all = declared();
        List<Library> found = all.stream()
                .filter(each -> each.name().equals(asked) || each.artifact().equals(asked))
                .toList();
        if (found.size() > 1) {
            throw Problem.error(
                            DependencyCode.AMBIGUOUS_DEPENDENCY,
                            asked,
                            found.stream().map(Library::name).collect(Collectors.joining(", ")))
                    .refusal();
        }
        return found.stream()
                .findFirst()
                .orElseThrow(() -> Problem.error(
                                DependencyCode.NOT_A_DEPENDENCY,
                                asked,
                                Spelling.nearest(
                                                asked,
                                                all.stream().map(Library::name).toList())
                                        .map(name -> "; did you mean " + name + "?")
                                        .orElse("."))
                        .refusal());
    }

    /** Its version as declared, or as its BOM has it; empty for a range, and if that BOM cannot be had. */
    public String versionOf(Library library) {
        if (!library.version().isEmpty()) {
            return library.version().matches("[\\[(].*") ? "" : library.version();
        }
        return managed(library, declared().stream().filter(Library::bom).toList())
                .orElse("");
    }

    /** The newest stable version, of the same flavour as {@code current}: {@code -jre} is followed by {@code -jre}. */
    public String newest(Library library, String current) {
        try (Resolver fresh =
                new Resolver(project.host(), new Packages(project, true).repositories(), List.of(), true)) {
            List<String> all = fresh.collector().versions(library);
            String flavour = current.replaceFirst("^.*?(-\\p{Alpha}+)?$", "$1");
            return Versions.newestStable(all.stream()
                            .filter(version -> version.endsWith(flavour))
                            .toList())
                    .or(() -> Versions.newestStable(all))
                    .orElseThrow(() -> Problem.error(DependencyCode.NO_STABLE_VERSION, library.name(), all.getLast())
                            .refusal());
        }
    }

    /** The library's own declaration or its BOM's, and those of the artifacts that are released together with it. */
    public List<Repin> family(Library from, Library to) {
        List<Library> declared = declared();
        Optional<Library> bom = declared.stream()
                .filter(each -> each.bom() && isManaged(from) && from.name().equals(to.name()) && areKin(each, from))
                .filter(each ->
                        managed(from, List.of(each.withVersion(to.version()))).equals(Optional.of(to.version())))
                .findFirst();
        List<Repin> repins = new ArrayList<>(List.of(
                bom.map(each -> new Repin(each, each.withVersion(to.version()))).orElse(new Repin(from, to))));
        Library lead = repins.getFirst().to();
        List<Node> brought = to.bom() ? List.of() : Node.flatten(resolver.resolve(Request.of(List.of(to))));
        for (Library other : declared) {
            if (other.bom()
                    || other.name().equals(from.name())
                    || other.name().equals(to.name())
                    || !areKin(other, from)) {
                continue;
            }
            Library twin = renamed(other, twinGroup(other.group(), from.group(), to.group()) + ":" + other.artifact());
            if (lead.bom() && isManaged(other)) {
                if (managed(other, List.of(lead)).isEmpty()
                        && managed(twin, List.of(lead)).isPresent()) {
                    repins.add(new Repin(other, twin.withVersion("")));
                }
            } else {
                companion(other, twin, from, to, brought).ifPresent(next -> repins.add(new Repin(other, next)));
            }
        }
        return repins;
    }

    /** The new version asks for a newer one of it, or it had the old version's number and is built on the new. */
    private Optional<Library> companion(Library other, Library twin, Library from, Library to, List<Node> brought) {
        for (Library candidate : List.of(twin, other)) {
            for (Node node : brought) {
                if (node.file() != null && node.library().name().equals(candidate.name())) {
                    boolean moves = !candidate.name().equals(other.name())
                            || Versions.isNewer(node.library().version(), versionOf(other));
                    return Optional.of(candidate.withVersion(node.library().version()))
                            .filter(_ -> moves);
                }
            }
        }
        Library along = twin.withVersion(to.version());
        return Optional.of(along)
                .filter(_ -> versionOf(other).equals(versionOf(from))
                        && tree(along).stream()
                                .skip(1)
                                .anyMatch(node -> node.library().name().equals(to.name())
                                        && node.library().version().equals(to.version())));
    }

    /** Empty if there is no such version. */
    private List<Node> tree(Library library) {
        try {
            return Node.flatten(resolver.resolve(Request.of(List.of(library))));
        } catch (Refusal _) {
            return List.of();
        }
    }

    /** The jar of a version that the project does not select; null if it cannot be had. */
    public @Nullable Path jar(Library library) {
        return tree(library.excluding(List.of("*:*"))).stream()
                .map(Node::file)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private Optional<String> managed(Library library, List<Library> boms) {
        try {
            return resolver.collector().managedVersion(library, new Request.Wants("", "", boms, List.of(), List.of()));
        } catch (Refusal _) {
            return Optional.empty();
        }
    }

    private boolean isManaged(Library library) {
        return (poms == null || own(project).anyMatch(library::equals))
                ? library.version().isEmpty()
                : !poms.givesVersion(library.name());
    }

    /** Whether their groups are one, or start alike as those of Jackson's parts do. */
    public static boolean areKin(Library one, Library other) {
        int differ = Arrays.mismatch(one.group().split("\\.", -1), other.group().split("\\.", -1));
        return differ < 0
                || differ >= FAMILY_DEPTH
                || (differ > 1
                        && (one.group().startsWith(other.group() + ".")
                                || other.group().startsWith(one.group() + ".")));
    }

    /** What becomes of a group if its start changes as that of {@code from} did. */
    private static String twinGroup(String group, String from, String to) {
        while (from.contains(".") && to.endsWith(from.substring(from.lastIndexOf('.')))) {
            to = to.substring(0, to.lastIndexOf('.'));
            from = from.substring(0, from.lastIndexOf('.'));
        }
        return (group + ".").startsWith(from + ".") ? to + group.substring(from.length()) : group;
    }

    /** The same declaration of another artifact. */
    public static Library renamed(Library library, String name) {
        return new Library(
                name,
                library.version(),
                library.classifier(),
                library.type(),
                library.scope(),
                library.exclusions(),
                null);
    }

    /**
     * The project with these declarations, and its lock made to match.
     *
     * @param manifest its text to start from, which for a script may have been rewritten
     */
    public Edited edit(List<Repin> repins, Source manifest) {
        PomVersions texts = project.manifest()
                .maven()
                .map(pom -> new PomVersions(project.location(), pom))
                .orElse(null);
        Source source = manifest;
        for (Repin repin : repins) {
            for (Dependency declared : own(project)
                    .filter(each -> each.name().equals(repin.from().name()))
                    .toList()) {
                if (declared.place() instanceof Place at && !at.file().equals(manifest.path())) {
                    throw Problem.error(DependencyCode.DECLARED_ELSEWHERE, declared.name())
                            .at(at)
                            .refusal();
                }
                source = source.isJava()
                        ? inHeaders(source, repin)
                        : inToml(
                                source, repin, project.manifest().dependencies().contains(declared));
            }
            if (texts != null) {
                texts.move(repin.from(), repin.to(), name -> follows(name, repin, repins));
            }
        }

        Map<Source, Source> files = new LinkedHashMap<>(texts == null ? Map.of() : texts.edited());
        Project edited = project.withManifest(source).withPoms(List.copyOf(files.values()));
        for (Source written : Locker.follow(edited)) {
            boolean isLock = !written.path().equals(manifest.path());
            Source was = isLock ? Locks.source(project) : manifest;
            edited = isLock || written.equals(source) ? edited : edited.withManifest(written);
            if (!was.text().equals(written.text())) {
                files.put(was, was.withText(isLock ? written.text().replace("\n", was.lineEnd()) : written.text()));
            }
        }
        return new Edited(edited, files);
    }

    private boolean follows(String name, Repin repin, List<Repin> repins) {
        String version = repin.to().version();
        for (Repin other : repins) {
            if (other.from().name().equals(name) || other.to().name().equals(name)) {
                return other.to().version().equals(version);
            }
        }
        return repin.from().name().equals(repin.to().name())
                && (declared().stream().noneMatch(each -> each.name().equals(name) && !each.bom())
                        || jar(new Library(name, version, null)) != null);
    }

    private static Source inHeaders(Source script, Repin repin) {
        Source put = HeaderEditor.put(script, repin.to());
        return repin.from().name().equals(repin.to().name())
                ? put
                : HeaderEditor.remove(put, repin.from().name());
    }

    private Source inToml(Source source, Repin repin, boolean inMain) {
        String table = inMain ? "dependencies" : "test-dependencies";
        List<String> path = List.of(table, repin.to().name());
        TomlEditor editor = new TomlEditor(project.location(), source)
                .rename(List.of(table, repin.from().name()), repin.to().name());
        if (repin.to().version().isEmpty()) {
            return editor.source();
        }
        return editor.set(
                        editor.isTable(path) ? List.of(table, repin.to().name(), "version") : path,
                        Toml.quote(repin.to().version()))
                .source();
    }

    /** Resolves a project whose lock is not written yet. */
    public static Dependencies resolve(Project edited) {
        return Dependencies.unchecked(edited, true, Locks.of(edited), false);
    }

    public static boolean isNewer(String version, String than) {
        return Versions.isNewer(version, than);
    }

    @Override
    public void close() {
        resolver.close();
    }
}
