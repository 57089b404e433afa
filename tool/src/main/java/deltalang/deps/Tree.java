package deltalang.deps;

import deltalang.project.Project;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A project's dependency tree, with the reason for each choice of version. */
public final class Tree {
    private final Dependencies dependencies;
    private final boolean nearestWins;
    /** Who asked for each selected library, by its coordinates. */
    private final Map<String, String> askers = new HashMap<>();

    /** Resolves the tree, tests included. A lock settles its ranges but is not enforced, so a stale one can be seen. */
    public Tree(Project project) {
        dependencies = Dependencies.unchecked(project, true, Locks.of(project), false);
        nearestWins = project.manifest().maven().isPresent();
        noteAskers(roots(), "");
        noteAskers(processors(), "");
    }

    public List<Node> roots() {
        return dependencies.tree();
    }

    public List<Node> processors() {
        return dependencies.processorTree();
    }

    /** Why the node is as it is; empty if it is simply what was asked for. */
    public String why(Node node) {
        String managed = node.note().isEmpty() ? "" : "managed from " + node.note();
        return switch (node.state()) {
            case SELECTED -> managed;
            case REPEATED -> managed.isEmpty() ? "also elsewhere" : managed + ", also elsewhere";
            case UNDESCRIBED -> "its POM is missing or invalid, so what it needs is not known";
            case PACKAGE -> "";
            case REPLACED -> {
                String asker = askers.getOrDefault(
                        node.library().withVersion(node.note()).coordinates(), "");
                yield (nearestWins ? "the nearest wins: " : "the highest wins: ")
                        + (asker.isEmpty() ? nearestWins ? "the POM" : "the manifest" : asker) + " asks for "
                        + node.note();
            }
        };
    }

    private void noteAskers(List<Node> nodes, String asker) {
        for (Node node : nodes) {
            if (node.state() == Node.State.SELECTED || node.state() == Node.State.UNDESCRIBED) {
                askers.putIfAbsent(node.library().coordinates(), asker);
            }
            noteAskers(node.children(), node.library().name());
        }
    }
}
