package deltalang.upgrade;

import deltalang.compiler.Program;
import deltalang.deps.Node;
import deltalang.syntax.CodeFile;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The same code under two sets of libraries.
 *
 * @param before its class path may lack the old jars that cannot be had
 * @param companions the new jars that have no old one, and yet belong to the library
 * @param reach the new jars with all that they depend on: what a stranger's expression may name
 */
public record Crossing(Program before, Program after, List<Hop> hops, List<Path> companions, List<Path> reach) {
    Crossing withFiles(List<CodeFile> files) {
        return new Crossing(before.withFiles(files), after.withFiles(files), hops, companions, reach);
    }

    /** The jars that the new versions' nodes lead to, wherever in the tree each is selected. */
    static List<Path> reach(List<Node> tree, List<Hop> hops) {
        List<Node> all = Node.flatten(tree);
        Set<String> names = hops.stream().map(hop -> hop.to().name()).collect(Collectors.toCollection(HashSet::new));
        for (int known = 0; known < names.size(); ) {
            known = names.size();
            for (Node node : all) {
                if (names.contains(node.library().name())) {
                    node.children().forEach(child -> names.add(child.library().name()));
                }
            }
        }
        return all.stream()
                .filter(node -> names.contains(node.library().name()))
                .map(Node::file)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }
}
