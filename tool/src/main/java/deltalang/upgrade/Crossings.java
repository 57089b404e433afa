package deltalang.upgrade;

import deltalang.compiler.Program;
import deltalang.deps.Dependencies;
import deltalang.deps.Node;
import deltalang.deps.Repinning;
import deltalang.project.Dependency.Library;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Tells from two dependency trees which artifacts changed, and which new one took which old one's place. */
final class Crossings {
    private Crossings() {}

    /** By identity. Where modules select different versions, the one on the class path. */
    static Map<String, Node> selected(Dependencies dependencies) {
        Set<Path> used = Set.copyOf(dependencies.libraries());
        Map<String, Node> nodes = new LinkedHashMap<>();
        Node.flatten(dependencies.tree()).stream()
                .filter(node -> node.file() != null && used.contains(node.file()))
                .forEach(node -> nodes.putIfAbsent(node.library().identity(), node));
        return nodes;
    }

    static Crossing between(
            Dependencies old, Program before, Dependencies fresh, Program after, List<Repinning.Repin> repins) {
        Map<String, Node> was = selected(old);
        Map<String, Node> is = selected(fresh);
        List<Node> come = new ArrayList<>(is.values().stream()
                .filter(node -> !was.containsKey(node.library().identity()))
                .toList());
        List<Hop> hops = new ArrayList<>();
        for (Node node : was.values()) {
            Library library = node.library();
            String name = repins.stream()
                    .filter(repin -> repin.from().name().equals(library.name()))
                    .map(repin -> repin.to().name())
                    .findFirst()
                    .orElse(library.name());
            Node next = is.get(Repinning.renamed(library, name).identity());
            if (next == null) {
                next = come.stream()
                        .filter(other -> other.library().artifact().equals(library.artifact()))
                        .findFirst()
                        .orElse(null);
            }
            if (next != null && next.file() instanceof Path jar && !jar.equals(node.file())) {
                come.remove(next);
                hops.add(new Hop(library, node.file(), next.library(), jar));
            }
        }
        // What was asked for comes first, and gives the upgrade its name.
        hops.sort(Comparator.comparing(hop -> repins.stream()
                .noneMatch(repin -> repin.from().name().equals(hop.from().name()))));
        List<Path> companions = come.stream()
                .filter(node -> hops.stream().anyMatch(hop -> Repinning.areKin(hop.to(), node.library())))
                .map(Node::file)
                .filter(Objects::nonNull)
                .toList();
        return new Crossing(before, after, hops, companions, Crossing.reach(fresh.tree(), hops));
    }

    /** Where the old versions are not resolved: all else is taken to be as it is afterwards. */
    static Crossing into(Program after, List<Node> tree, List<Hop> hops) {
        List<Path> classPath = new ArrayList<>();
        Map<Path, String> names = new HashMap<>(after.libraryNames());
        for (Path entry : after.classPath()) {
            Hop hop = hops.stream()
                    .filter(each -> each.newJar().equals(entry))
                    .findFirst()
                    .orElse(null);
            if (hop == null) {
                classPath.add(entry);
            } else if (hop.oldJar() instanceof Path old) {
                classPath.add(old);
                names.put(old, hop.from().name());
            }
        }
        Program before =
                new Program(after.files(), after.edition(), classPath, after.options(), after.processorPath(), names);
        return new Crossing(before, after, hops, List.of(), Crossing.reach(tree, hops));
    }

    static boolean shipsMigrations(Hop hop) {
        try (Archive jar = new Archive(hop.newJar())) {
            return jar.hasMigrations();
        }
    }
}
