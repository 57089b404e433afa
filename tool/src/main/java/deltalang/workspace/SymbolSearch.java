package deltalang.workspace;

import deltalang.assist.Declaration;
import deltalang.assist.Mended;
import deltalang.syntax.CodeFile;
import deltalang.text.Lines;
import deltalang.text.Source;
import deltalang.text.Span;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Finds declarations by name in the editor's folders and in the open projects, from the parse alone. */
public final class SymbolSearch {
    private static final int MOST_FILES = 20_000;
    private static final int MOST_FOUND = 300;
    private static final Set<String> NOT_SOURCE = Set.of("target", "build", "node_modules");

    /** A declaration's name, and where it is. Its file's text is not kept. */
    public record Found(
            String name, ElementKind kind, String container, Path file, int line, int column, boolean isTopLevel) {}

    private record Read(Object stamp, List<Found> declared) {}

    private final Map<Path, Read> known = new HashMap<>();

    /** The names that hold the query's letters in order, the nearest first. A query with a dot names the type too. */
    public List<Found> find(String query, Collection<Path> folders, Workspace workspace) {
        Set<Path> files = new TreeSet<>();
        folders.forEach(folder -> walk(folder, files));
        for (OpenProject project : workspace.projects()) {
            project.program().files().forEach(file -> files.add(project.fileOf(file.path())));
        }
        known.keySet().retainAll(files);
        String wanted = query.strip().toLowerCase(Locale.ROOT);
        return files.stream()
                .flatMap(file -> declaredIn(file, workspace.texts().get(file)).stream())
                .filter(each -> rank(wanted, each) >= 0)
                .sorted(Comparator.<Found>comparingInt(each -> rank(wanted, each))
                        .thenComparingInt(each -> each.name().length()))
                .limit(MOST_FOUND)
                .toList();
    }

    private static int rank(String wanted, Found found) {
        String name =
                (wanted.contains(".") ? found.container() + "." + found.name() : found.name()).toLowerCase(Locale.ROOT);
        if (name.contains(wanted)) {
            return name.startsWith(wanted) ? 0 : 1;
        }
        int at = 0;
        for (int i = 0; i < wanted.length() && at >= 0; i++) {
            int next = name.indexOf(wanted.charAt(i), at);
            at = next < 0 ? -1 : next + 1;
        }
        return at < 0 ? -1 : 2;
    }

    private List<Found> declaredIn(Path file, @Nullable String typed) {
        Object stamp = typed == null ? Stamps.of(file) : typed;
        Read read = known.get(file);
        if (read == null || !read.stamp().equals(stamp)) {
            String text = typed == null ? Texts.of(file) : typed;
            Lines lines = new Lines(text);
            read = new Read(
                    stamp,
                    declarations(new Source(String.valueOf(file.getFileName()), text)).stream()
                            .flatMap(Declaration::flat)
                            .map(each -> {
                                Span name = each.spot().span();
                                int line = lines.lineOf(name.start());
                                return new Found(
                                        each.simpleName(),
                                        each.kind(),
                                        each.id().container(),
                                        file,
                                        line,
                                        name.start() - lines.span(line).start(),
                                        each.id().owner().isEmpty());
                            })
                            .toList());
            known.put(file, read);
        }
        return read.declared();
    }

    /** What a text declares at its top level, whatever project it is in. */
    public static List<Declaration> declarations(Source source) {
        return Declaration.in(Mended.outline(new CodeFile(source, CodeFile.Role.SCRIPT, "")));
    }

    private static void walk(Path folder, Set<Path> files) {
        String[] names = folder.toFile().list();
        List<String> all = names == null ? List.of() : List.of(names);
        boolean isRoot =
                all.stream().anyMatch(name -> name.matches("delta\\.toml|pom\\.xml|package\\.json|build\\.gradle.*"));
        for (String name : all) {
            Path path = folder.resolve(name);
            if (name.startsWith(".") || (isRoot && NOT_SOURCE.contains(name)) || files.size() >= MOST_FILES) {
                continue;
            }
            if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
                walk(path, files);
            } else if (Homes.isCode(path)) {
                files.add(path);
            }
        }
    }
}
