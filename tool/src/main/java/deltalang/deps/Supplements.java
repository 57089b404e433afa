package deltalang.deps;

import deltalang.project.Dependency.Library;
import deltalang.project.Project;
import deltalang.text.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What a command needs to know of libraries before it has written them into the manifest. */
public final class Supplements {
    private Supplements() {}

    /** The jars of libraries that the project does not name yet, from its repositories. */
    public static List<Path> jars(Project project, List<Library> libraries) {
        if (libraries.isEmpty()) {
            return List.of();
        }

        try (Resolver resolver =
                new Resolver(project.host(), new Packages(project, true).repositories(), List.of(), false)) {
            return Node.flatten(resolver.resolve(Request.of(libraries))).stream()
                    .flatMap(node -> Stream.ofNullable(node.file()))
                    .distinct()
                    .toList();
        }
    }

    /** The libraries on the project's class path that offer an annotation processor. */
    public static List<Library> processors(Project project) {
        return Node.flatten(Dependencies.of(project, true).tree()).stream()
                .filter(node -> node.processor() && node.file() != null)
                .map(Node::library)
                .distinct()
                .toList();
    }

    /** The manifest of an edited project, and its lock as that must follow. */
    public static List<Source> withLock(Project edited) {
        return Locker.follow(edited);
    }
}
