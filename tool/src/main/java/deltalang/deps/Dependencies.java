package deltalang.deps;

import deltalang.compiler.Program;
import deltalang.problem.Refusal;
import deltalang.project.Dependency;
import deltalang.project.Dependency.Library;
import deltalang.project.Lock;
import deltalang.project.Manifest;
import deltalang.project.Project;
import deltalang.project.maven.Pom;
import deltalang.syntax.CodeFile;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A project's libraries, on disk, and the packages that it depends on by path. */
public final class Dependencies {
    /** Compiles a path dependency. */
    public interface Builder {
        /** Returns a folder or a jar with the package's classes and resources. */
        Path classes(Project project, Program program);
    }

    private final Project project;
    private final boolean withTests;
    private final Packages packages;
    private final List<Node> tree = new ArrayList<>();
    /** By the path of the package that runs them, which is empty for the root. */
    private final Map<String, List<Node>> processors = new LinkedHashMap<>();

    private final List<Node> declared;
    private final List<Node> jars;

    private Dependencies(Project project, boolean withTests, List<String> pins, boolean refresh) {
        this.project = project;
        this.withTests = withTests;
        this.packages = new Packages(project, withTests);
        try (Resolver resolver = new Resolver(project.host(), packages.repositories(), pins, refresh)) {
            List<Request> requests = packages.requests();
            for (Request request : requests) {
                List<Node> nodes = resolver.resolve(request);
                if (requests.size() > 2 && request.nearestWins() && !nodes.isEmpty()) {
                    Library module = new Library(request.root().name(), "module", null);
                    nodes = List.of(new Node(module, Node.State.PACKAGE, "", null, false, nodes));
                }
                tree.addAll(nodes);
            }
            processors.put("", resolver.resolve(processorsOf(project)));
            for (Packages.Member member : packages.members()) {
                processors.put(member.wants().path(), resolver.resolve(processorsOf(member.project())));
            }
            declared = jarsOf(tree);
            jars = new ArrayList<>(declared);
            jars.addAll(beyond(declared, resolver.resolve(Request.of(JUnit.missingFor(project, withTests, declared)))));
        }
    }

    /** Resolves what the project needs, and holds it to the lock if there is one. */
    public static Dependencies of(Project project, boolean withTests) {
        Optional<Lock> lock = Locks.of(project);
        Dependencies dependencies = unchecked(project, withTests, lock, false);
        if (lock.isPresent()) {
            Locks.verify(lock.get(), dependencies.lockable());
        }
        return dependencies;
    }

    static Dependencies unchecked(Project project, boolean withTests, Optional<Lock> lock, boolean refresh) {
        List<String> pins = new ArrayList<>();
        for (Lock.Pin pin : lock.isPresent() ? lock.get().pins() : List.<Lock.Pin>of()) {
            pins.add(pin.coordinates());
        }
        return new Dependencies(project.withWholePom(), withTests, pins, refresh);
    }

    /** The jars to compile and run with, in the order of a class path. */
    public List<Path> libraries() {
        List<Path> files = filesOf(jars);
        files.addAll(systemJars(project));
        return files;
    }

    /** The jars that an exported program takes along: not JUnit, nor what a POM says will be provided. */
    public List<Path> runtimeLibraries() {
        List<Node> shipped = new ArrayList<>(declared);
        shipped.removeIf(
                jar -> Set.of("test", "provided").contains(jar.library().scope()));
        return filesOf(shipped);
    }

    /** What running the tests needs beyond {@link #libraries}: JUnit's launcher and engines. */
    public List<Path> junitRunner() {
        try (Resolver resolver = new Resolver(project.host(), packages.repositories(), List.of(), false)) {
            return filesOf(beyond(jars, resolver.resolve(Request.of(JUnit.runnerFor(jars)))));
        }
    }

    /** The path dependencies, direct or not, each after those that it needs. */
    public List<Project> packages() {
        List<Project> projects = new ArrayList<>();
        for (Packages.Member member : packages.members()) {
            projects.add(member.project());
        }
        return projects;
    }

    public List<Node> tree() {
        return tree;
    }

    public List<Node> processorTree() {
        return processors.getOrDefault("", List.of());
    }

    /** The project's code with all that it is compiled against. Path dependencies are built on the way. */
    public Program program(Builder builder) {
        SplitPackages.refuse(project, withTests, packages.members());
        Map<String, Path> built = new LinkedHashMap<>();
        Map<Path, String> names = new HashMap<>();
        for (Packages.Member member : packages.members()) {
            String path = member.wants().path();
            List<Path> classPath = classPathOf(path, built);
            classPath.addAll(systemJars(member.project()));
            try {
                Path classes =
                        builder.classes(member.project(), program(member.project(), path, false, classPath, names));
                built.put(path, classes);
                names.put(classes, member.wants().name());
            } catch (Refusal refusal) {
                throw Packages.relocate(refusal, path);
            }
        }
        List<Path> classPath = new ArrayList<>(new ArrayList<>(built.values()).reversed());
        classPath.addAll(libraries());
        return program(project, "", withTests, classPath, names);
    }

    private Program program(
            Project owner, String path, boolean tests, List<Path> classPath, Map<Path, String> packageNames) {
        Manifest.Java java = owner.manifest().java();
        List<Node> named = processors.getOrDefault(path, List.of());
        List<Path> processorPath = filesOf(jarsOf(named));
        for (Node jar : java.discoversProcessors() ? jars : List.<Node>of()) {
            if (jar.processor() && classPath.contains(jar.file())) {
                processorPath.addAll(classPath);
                break;
            }
        }
        // Some processors, such as Lombok, also hold the annotations that they read.
        classPath.addAll(filesOf(named));
        List<CodeFile> code = owner.code(tests);
        if (!processorPath.isEmpty() && owner.manifest().maven().isPresent()) {
            code = code.stream()
                    .filter(file -> !Pom.isProcessorOutput(file.path()))
                    .toList();
        }
        Map<Path, String> names = new HashMap<>(packageNames);
        for (List<Node> nodes : List.of(jars, named)) {
            for (Node jar : nodes) {
                if (jar.file() != null) {
                    names.put(jar.file(), jar.library().name());
                }
            }
        }
        return new Program(
                code,
                owner.manifest().edition(),
                List.copyOf(classPath),
                java.compilerOptions(),
                List.copyOf(processorPath),
                names);
    }

    /** A path dependency sees only what it asks for, at the versions that the whole build has selected. */
    private List<Path> classPathOf(String path, Map<String, Path> built) {
        Map<String, List<Node>> occurrences = occurrences();
        List<Path> classPath = new ArrayList<>();
        Set<String> reached = new HashSet<>(Set.of(path));
        for (Deque<String> waiting = new ArrayDeque<>(reached); !waiting.isEmpty(); ) {
            String key = waiting.remove();
            if (built.containsKey(key)) {
                classPath.add(built.get(key));
            }
            for (Node node : occurrences.getOrDefault(key, List.of())) {
                classPath.addAll(filesOf(List.of(node)));
                node.children().stream()
                        .map(Dependencies::keyOf)
                        .filter(reached::add)
                        .forEach(waiting::add);
            }
        }
        return classPath;
    }

    /**
     * The libraries of which a path dependency, built by itself, would select an older version than this build does:
     * each at that version, with the node that is selected instead.
     */
    public Map<Library, Node> outrun(Project member) {
        Map<String, List<Node>> occurrences = occurrences();
        Map<String, Library> asked = new LinkedHashMap<>();
        Set<String> reached = new HashSet<>();
        for (Packages.Member each : packages.members()) {
            if (each.project().root().equals(member.root())) {
                reached.add(each.wants().path());
            }
        }
        for (Deque<String> waiting = new ArrayDeque<>(reached); !waiting.isEmpty(); ) {
            for (Node node : occurrences.getOrDefault(waiting.remove(), List.of())) {
                for (Node child : node.children()) {
                    boolean replaced = child.state() == Node.State.REPLACED;
                    Library library = replaced || child.note().isEmpty()
                            ? child.library()
                            : child.library().withVersion(child.note());
                    Library other = asked.get(keyOf(child));
                    if (other == null
                            || (!library.version().equals(other.version())
                                    && Versions.isNewer(library.version(), other.version()))) {
                        asked.put(keyOf(child), library);
                    }
                    if (!replaced && child.note().isEmpty() && reached.add(keyOf(child))) {
                        waiting.add(keyOf(child));
                    }
                }
            }
        }

        Map<Library, Node> outrun = new LinkedHashMap<>();
        for (Node jar : jars) {
            Library library = asked.get(keyOf(jar));
            if (library != null
                    && !library.version().equals(jar.library().version())
                    && Versions.isNewer(jar.library().version(), library.version())) {
                outrun.put(library, jar);
            }
        }
        return outrun;
    }

    /** The libraries in the project's own manifest of which something else has raised the version, each with its node. */
    public Map<Library, Node> outrun() {
        Map<Library, Node> outrun = new LinkedHashMap<>();
        for (Node node : tree) {
            for (Library library :
                    node.state() == Node.State.REPLACED ? packages.rootWants().libraries() : List.<Library>of()) {
                for (Node jar : jars) {
                    if (library.name().equals(node.library().name())
                            && keyOf(jar).equals(keyOf(node))) {
                        outrun.put(library.withVersion(node.library().version()), jar);
                    }
                }
            }
        }
        return outrun;
    }

    private Map<String, List<Node>> occurrences() {
        Map<String, List<Node>> occurrences = new HashMap<>();
        for (Node node : Node.flatten(tree)) {
            occurrences.computeIfAbsent(keyOf(node), _ -> new ArrayList<>()).add(node);
        }
        return occurrences;
    }

    private static String keyOf(Node node) {
        return node.state() == Node.State.PACKAGE
                ? node.library().version()
                : node.library().identity();
    }

    /** Every jar but the JUnit that Delta itself supplies, whose version is Delta's to choose. */
    List<Node> lockable() {
        List<Node> all = new ArrayList<>(declared);
        for (List<Node> named : processors.values()) {
            all.addAll(jarsOf(named));
        }
        return all;
    }

    private static Request processorsOf(Project owner) {
        List<Library> libraries = new ArrayList<>();
        for (Dependency processor : owner.manifest().java().processors()) {
            libraries.add((Library) processor);
        }
        for (Dependency dependency :
                libraries.isEmpty() ? List.<Dependency>of() : owner.manifest().dependencies()) {
            if (dependency instanceof Library library && library.bom()) {
                libraries.add(library);
            }
        }
        return Request.of(libraries);
    }

    private static List<Path> systemJars(Project owner) {
        List<Path> files = new ArrayList<>();
        for (Pom.Part module : Packages.modulesOf(owner)) {
            for (String jar : module.jars()) {
                files.add(owner.root().resolve(jar).normalize());
            }
        }
        return files;
    }

    /** Modules may each have selected a version of their own; compiled together, they share the highest. */
    private static List<Node> jarsOf(List<Node> nodes) {
        Map<String, Node> jars = new LinkedHashMap<>();
        for (Node node : Node.flatten(nodes)) {
            Node other = node.file() == null ? null : jars.putIfAbsent(keyOf(node), node);
            if (other != null && Versions.outranks(node.library(), other.library())) {
                jars.put(keyOf(node), node);
            }
        }
        return new ArrayList<>(jars.values());
    }

    private static List<Node> beyond(List<Node> present, List<Node> more) {
        List<Node> added = jarsOf(more);
        for (Node jar : added.isEmpty() ? List.<Node>of() : present) {
            added.removeIf(other -> keyOf(other).equals(keyOf(jar)));
        }
        return added;
    }

    private static List<Path> filesOf(List<Node> nodes) {
        List<Path> files = new ArrayList<>();
        for (Node node : nodes) {
            if (node.file() != null) {
                files.add(node.file());
            }
        }
        return files;
    }
}
