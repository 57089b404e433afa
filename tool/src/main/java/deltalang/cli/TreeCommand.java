package deltalang.cli;

import deltalang.deps.Node;
import deltalang.deps.Tree;
import deltalang.project.Dependency.Library;
import deltalang.project.Project;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
        description = "Show the dependencies, and why each version was chosen.",
        footer = "delta -C report.delta tree")
final class TreeCommand implements Command {
    @Option(names = "--json", description = "Print JSON.")
    private boolean json = false;

    @Override
    public int run(Invocation invocation) {
        Project project = invocation.project();
        Tree tree = new Tree(project);
        PrintWriter out = invocation.terminal().out();
        Style style = invocation.terminal().outStyle();
        if (json) {
            new Json()
                    .put("dependencies", json(tree, tree.roots()))
                    .put("processors", json(tree, tree.processors()))
                    .print(out);
            return DONE;
        }
        out.println(style.bold(project.manifest()
                .name()
                .orElse(invocation.shown(project.location().fileName()))));
        print(tree, tree.roots(), "", out, style);
        if (!tree.processors().isEmpty()) {
            out.println(style.bold("annotation processors"));
            print(tree, tree.processors(), "", out, style);
        }
        return DONE;
    }

    private static void print(Tree tree, List<Node> nodes, String indent, PrintWriter out, Style style) {
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i);
            Library library = node.library();
            boolean last = i == nodes.size() - 1;
            String label = switch (node.state()) {
                case PACKAGE -> library.name() + " (" + library.version() + ")";
                case REPLACED -> library.coordinates() + " -> " + node.note();
                default -> library.coordinates();
            };
            String scope = List.of("test", "provided").contains(library.scope()) ? " [" + library.scope() + "]" : "";
            String why = tree.why(node);
            out.println(indent
                    + (last ? "└─ " : "├─ ")
                    + Style.plain(label + scope)
                    + (why.isEmpty() ? "" : style.dim(" (" + why + ")")));
            print(tree, node.children(), indent + (last ? "   " : "│  "), out, style);
        }
    }

    private static List<Json> json(Tree tree, List<Node> nodes) {
        return nodes.stream().map(node -> json(tree, node)).toList();
    }

    private static Json json(Tree tree, Node node) {
        Library library = node.library();
        Json object = new Json()
                .put("name", library.name())
                .put("state", node.state().name().toLowerCase(Locale.ROOT));
        if (node.state() == Node.State.PACKAGE) {
            object.put("path", library.version());
        } else {
            object.put("version", node.state() == Node.State.REPLACED ? node.note() : library.version())
                    .put(
                            "requested",
                            node.state() == Node.State.REPLACED || node.note().isEmpty()
                                    ? library.version()
                                    : node.note())
                    .put("classifier", library.classifier())
                    .put("scope", library.scope())
                    .put("file", node.file() == null ? null : node.file().toString())
                    .put("why", tree.why(node));
        }
        return object.put("dependencies", json(tree, node.children()));
    }
}
