package deltalang.project.maven;

import deltalang.project.Dependency.Library;
import deltalang.project.Location;
import deltalang.text.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Moves dependencies in the POMs of a build, wherever each has its version: in place, in a property, or managed. */
public final class PomVersions {
    private static final List<String> PLACES = List.of(
            "parent",
            "dependencies/dependency",
            "dependencyManagement/dependencies/dependency",
            "profiles/profile/dependencies/dependency",
            "profiles/profile/dependencyManagement/dependencies/dependency");
    private static final Pattern PROPERTY = Pattern.compile("\\$\\{([^}/]+)}");
    private static final int DEEPEST = 20;

    private record Entry(PomText pom, PomText.Node node) {
        String text(String path) {
            return pom.text(node, path);
        }
    }

    private final Map<String, PomText> original = new LinkedHashMap<>();
    private final Map<String, PomText> poms = new LinkedHashMap<>();
    private final Set<String> modules;

    /** Reads the modules' POMs and their parents, as far as those are inside the package. */
    public PomVersions(Location location, Pom build) {
        this.modules = build.modules().stream().map(Pom.Part::name).collect(Collectors.toSet());
        Deque<String> open =
                new ArrayDeque<>(build.modules().stream().map(Pom.Part::pom).toList());
        while (!open.isEmpty()) {
            Path file = location.root().resolve(open.remove()).normalize();
            file = Files.isDirectory(file) ? file.resolve("pom.xml") : file;
            String path = location.relative(file);
            if (file.startsWith(location.root()) && Files.isRegularFile(file) && !poms.containsKey(path)) {
                PomText pom = PomText.read(location, path);
                poms.put(path, pom);
                String parent =
                        pom.root().first("parent/relativePath").map(pom::text).orElse("..");
                if (pom.root().first("parent").isPresent() && !parent.isEmpty()) {
                    open.add(file.resolveSibling(parent).toString());
                }
            }
        }
        original.putAll(poms);
    }

    /** The POMs that differ, each as it was and as it is. */
    public Map<Source, Source> edited() {
        Map<Source, Source> edited = new LinkedHashMap<>();
        original.forEach((path, was) -> {
            Source is = Objects.requireNonNull(poms.get(path)).source();
            if (!is.equals(was.source())) {
                edited.put(was.source(), is);
            }
        });
        return edited;
    }

    /** The imported BOMs, and the parents from a repository, which give versions as BOMs do. */
    public List<Library> boms() {
        return entries().stream()
                .filter(entry -> entry.text("scope").equals("import")
                        || entry.node().name().equals("parent"))
                .filter(entry -> !modules.contains(name(entry)))
                .map(entry ->
                        Library.parse(name(entry) + ":" + value(entry.pom(), entry.text("version"), 0) + "@pom", null))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    /** Whether one of these POMs gives the library a version. */
    public boolean givesVersion(String name) {
        return entries(name).stream().anyMatch(entry -> !entry.text("version").isEmpty());
    }

    /**
     * Gives a library other coordinates.
     *
     * @param to with no version if a BOM is to give it
     * @param follows whether another library that shares its property can have that version too
     */
    public void move(Library from, Library to, Predicate<String> follows) {
        boolean given = givesVersion(from.name());
        // An edit moves what comes after it, so the entries are found again each time.
        for (int i = entries(from.name()).size() - 1; i >= 0; i--) {
            Entry entry = entries(from.name()).get(i);
            if (!entry.text("version").isEmpty() && !to.version().isEmpty()) {
                setVersion(entry, to.version(), follows);
            } else if (!given && !to.version().isEmpty()) {
                put(entry.pom().add(entry.node(), "", List.of(PomText.element("version", to.version()))));
            }
            if (!from.name().equals(to.name())) {
                entry = entries(from.name()).get(i);
                int index = entries().indexOf(entry);
                put(entry.pom().set(entry.node().all("groupId"), to.group()));
                entry = entries().get(index);
                put(entry.pom().set(entry.node().all("artifactId"), to.artifact()));
            }
        }
    }

    private void setVersion(Entry entry, String version, Predicate<String> follows) {
        if (value(entry.pom(), entry.text("version"), 0).equals(version)) {
            return;
        }
        String property = property(entry.pom(), entry.text("version"), 0);
        boolean usable = property != null
                && !property.matches("(project|pom|env|parent)\\..*|revision")
                && entries().stream()
                        .filter(other -> property.equals(property(other.pom(), other.text("version"), 0)))
                        .allMatch(other -> name(other).equals(name(entry)) || follows.test(name(other)))
                && poms.values().stream()
                        .noneMatch(pom -> property.equals(property(pom, pom.text(pom.root(), "version"), 0)));
        if (property == null || !usable) {
            put(entry.pom().set(entry.node().all("version"), version));
            return;
        }
        List<PomText> homes = poms.values().stream()
                .filter(pom -> !definitions(pom, property).isEmpty())
                .toList();
        homes.forEach(pom -> put(pom.set(definitions(pom, property), version)));
        if (homes.isEmpty()) {
            put(entry.pom().withProperty(property, version));
        }
    }

    /** The property that a text is, or the one that this is defined as in turn. Null for any other text. */
    private @Nullable String property(PomText pom, String text, int depth) {
        Matcher whole = PROPERTY.matcher(text);
        if (!whole.matches() || depth > DEEPEST) {
            return null;
        }
        return Objects.requireNonNullElse(
                property(pom, definition(pom, whole.group(1)).orElse(""), depth + 1), whole.group(1));
    }

    private String value(PomText pom, String text, int depth) {
        return depth > DEEPEST
                ? text
                : PROPERTY.matcher(text)
                        .replaceAll(use -> Matcher.quoteReplacement(definition(pom, use.group(1))
                                .map(defined -> value(pom, defined, depth + 1))
                                .orElse(use.group())));
    }

    private Optional<String> definition(PomText near, String property) {
        if (property.equals("project.groupId")) {
            return near.root()
                    .first("groupId")
                    .or(() -> near.root().first("parent/groupId"))
                    .map(near::text);
        }
        return Stream.concat(Stream.of(near), poms.values().stream())
                .flatMap(pom -> definitions(pom, property).stream().map(pom::text))
                .findFirst();
    }

    private static List<PomText.Node> definitions(PomText pom, String property) {
        return Stream.of("properties/", "profiles/profile/properties/")
                .flatMap(path -> pom.root().all(path + property).stream())
                .toList();
    }

    private String name(Entry entry) {
        return value(entry.pom(), entry.text("groupId") + ":" + entry.text("artifactId"), 0);
    }

    private List<Entry> entries(String name) {
        return entries().stream().filter(entry -> name(entry).equals(name)).toList();
    }

    private List<Entry> entries() {
        return poms.values().stream()
                .flatMap(pom -> PLACES.stream()
                        .flatMap(place -> pom.root().all(place).stream())
                        .map(node -> new Entry(pom, node)))
                .toList();
    }

    private void put(PomText pom) {
        poms.put(pom.source().path(), pom);
    }
}
