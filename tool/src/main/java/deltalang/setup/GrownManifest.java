package deltalang.setup;

import deltalang.deps.Node;
import deltalang.deps.Tree;
import deltalang.project.Dependency;
import deltalang.project.Dependency.Library;
import deltalang.project.Location;
import deltalang.project.Manifest;
import deltalang.project.Project;
import deltalang.project.Repository;
import deltalang.project.Toml;
import deltalang.project.TomlEditor;
import deltalang.text.Source;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A script's manifest as a {@code delta.toml}, with its comments, and with its paths leading from the new root. */
final class GrownManifest {
    private GrownManifest() {}

    static TomlEditor of(Project script, Location target) {
        Manifest manifest = script.manifest();
        Source source = script.manifestSource().isJava()
                ? fromHeaders(script)
                : new Source(Manifest.FILE_NAME, new TomlEditor(script.location(), script.manifestSource()).body());
        TomlEditor editor = new TomlEditor(target, source);
        for (String key : List.of("sources", "tests", "lock")) {
            editor = editor.remove(List.of(key));
        }
        for (Repository repository : manifest.repositories()) {
            if (!repository.isUrl()) {
                editor = editor.set(
                        List.of("repositories", repository.id()), moved(repository.location(), script, target));
            }
        }
        for (boolean tests : List.of(false, true)) {
            for (Dependency dependency : tests ? manifest.testDependencies() : manifest.dependencies()) {
                if (dependency instanceof Dependency.Local local) {
                    List<String> key = List.of(tests ? "test-dependencies" : "dependencies", local.name(), "path");
                    editor = editor.set(key, moved(local.path(), script, target));
                }
            }
        }
        return editor;
    }

    private static String moved(String path, Project script, Location target) {
        return Toml.quote(
                Path.of(path).isAbsolute()
                        ? path
                        : target.relative(script.root().resolve(path).normalize()));
    }

    private static Source fromHeaders(Project script) {
        Manifest manifest = script.manifest();
        ManifestText text = new ManifestText(manifest.edition());
        manifest.name().ifPresent(name -> text.text("name", name));
        manifest.version().ifPresent(version -> text.text("version", version));
        manifest.main().ifPresent(main -> text.text("main", main));
        if (!manifest.encoding().equals(StandardCharsets.UTF_8)) {
            text.text("encoding", manifest.encoding().name());
        }
        // A source may repeat a library of the script's, and a table takes each name once.
        text.libraries("dependencies", firstOfEachName(manifest.dependencies())).table("repositories");
        manifest.repositories().stream()
                .distinct()
                .forEach(repository -> text.text(repository.id(), repository.location()));
        // A package runs only the processors that it names.
        List<String> processors = Node.flatten(new Tree(script).roots()).stream()
                .filter(Node::processor)
                .map(node -> node.library().coordinates())
                .toList();
        return text.table("java")
                .list("options", manifest.java().options())
                .list("compiler-options", manifest.java().compilerOptions())
                .list("processors", processors)
                .source();
    }

    private static List<Library> firstOfEachName(List<Dependency> dependencies) {
        Map<String, Library> byName = new LinkedHashMap<>();
        dependencies.forEach(dependency -> byName.putIfAbsent(dependency.name(), (Library) dependency));
        return List.copyOf(byName.values());
    }
}
