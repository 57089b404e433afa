package deltalang.deps;

import deltalang.project.Dependency.Library;
import deltalang.project.maven.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One place in the dependency tree.
 *
 * @param library with the version that was asked for here, after any BOM had its say
 * @param note for {@link State#REPLACED} the version that won; otherwise the one that a BOM overruled, or empty
 * @param file the jar of a selected library that has one
 * @param processor whether the jar offers an annotation processor
 */
public record Node(
        Library library, State state, String note, @Nullable Path file, boolean processor, List<Node> children) {
    public enum State {
        SELECTED,
        /** Selected, but its POM is missing or invalid, so what it needs is not known. */
        UNDESCRIBED,
        /** The same version is selected elsewhere in the tree. */
        REPEATED,
        /** Another version is selected. */
        REPLACED,
        /** A path dependency or a module; its version is its path. */
        PACKAGE
    }

    /** The nodes and all below them, parents first: the order of a class path. */
    public static List<Node> flatten(List<Node> nodes) {
        List<Node> all = new ArrayList<>();
        for (Node node : nodes) {
            all.add(node);
            all.addAll(flatten(node.children));
        }
        return all;
    }

    static void write(List<Node> nodes, Words words) {
        words.add(nodes.size());
        for (Node node : nodes) {
            words.addLibrary(node.library)
                    .add(node.state, node.note, node.file == null ? "" : node.file, node.processor);
            write(node.children, words);
        }
    }

    static List<Node> read(Words words) {
        List<Node> nodes = new ArrayList<>();
        for (int count = words.number(); count > 0; count--) {
            Library library = words.library();
            State state = State.valueOf(words.text());
            String note = words.text();
            String file = words.text();
            nodes.add(new Node(library, state, note, file.isEmpty() ? null : Path.of(file), words.flag(), read(words)));
        }
        return nodes;
    }
}
