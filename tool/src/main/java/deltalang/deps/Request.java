package deltalang.deps;

import deltalang.project.Dependency.Library;
import deltalang.project.maven.Words;
import java.util.List;

/**
 * One dependency tree to work out.
 *
 * @param packages every path dependency that the root reaches
 * @param fromSource the names of what is compiled from source, and so never fetched
 * @param nearestWins Maven's rule for two versions, instead of Delta's
 */
record Request(Wants root, List<Wants> packages, List<String> fromSource, boolean nearestWins) {
    /**
     * What one package asks for.
     *
     * @param path from the root package
     * @param libraries BOMs included
     * @param packages the paths of its own path dependencies
     */
    record Wants(String name, String path, List<Library> libraries, List<Library> managed, List<String> packages) {
        void write(Words words) {
            words.add(name, path, libraries.size(), managed.size()).addTexts(packages);
            for (List<Library> list : List.of(libraries, managed)) {
                for (Library library : list) {
                    words.addLibrary(library);
                }
            }
        }
    }

    static Request of(List<Library> libraries) {
        return new Request(new Wants("", "", libraries, List.of(), List.of()), List.of(), List.of(), false);
    }

    boolean isEmpty() {
        return root.libraries.isEmpty() && packages.isEmpty();
    }

    void write(Words words) {
        root.write(words.add(nearestWins).addTexts(fromSource));
        for (Wants wants : packages) {
            wants.write(words);
        }
    }
}
