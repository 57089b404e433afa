package deltalang.refactor.body.move;

import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import deltalang.units.Extents;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Where a package's files go.
 *
 * @param path empty, or ending in a slash
 * @param impliedPackage the package, if a file there needs no {@code package} line; and else empty
 */
record Folder(String path, String impliedPackage) {
    /** Beside the package's other files if it has some, and else under the same root as {@code like}. */
    static Folder of(Resolved code, SourceFile like, String packageName) {
        String own = code.packageOf(like);
        List<String> folders = new ArrayList<>(segments(of(like), "/"));
        List<String> base = new ArrayList<>(segments(own, "\\."));
        while (!base.isEmpty() && !folders.isEmpty() && base.getLast().equals(folders.getLast())) {
            base.removeLast();
            folders.removeLast();
        }
        String root = folders.stream().map(folder -> folder + "/").collect(Collectors.joining());
        for (SourceFile other : code.files()) {
            if (other.path().startsWith(root)
                    && other.isJava() == like.isJava()
                    && !other.isModuleInfo()
                    && code.packageOf(other).equals(packageName)) {
                return new Folder(
                        of(other),
                        other.outline().packageLine().isEmpty() ? other.code().impliedPackage() : "");
            }
        }
        List<String> wanted = segments(packageName, "\\.");
        boolean below =
                wanted.size() >= base.size() && wanted.subList(0, base.size()).equals(base);
        String path = root
                + wanted.stream()
                        .skip(below ? base.size() : 0)
                        .map(folder -> folder + "/")
                        .collect(Collectors.joining());
        boolean implied =
                below && !base.isEmpty() && like.outline().packageLine().isEmpty() && !like.isJava();
        return new Folder(path, implied ? packageName : "");
    }

    static String of(SourceFile file) {
        return file.path().substring(0, file.path().lastIndexOf('/') + 1);
    }

    /** What a new file starts with: the licence of the file that it comes from, and its package line if it needs one. */
    static Text head(SourceFile like, String packageName, boolean declares) {
        Span licence = licence(like);
        return Text.of(
                licence.length() == 0
                        ? ""
                        : Text.of(
                                Text.copy(like, licence),
                                declares
                                                && !like.text()
                                                        .substring(
                                                                licence.end(),
                                                                like.tokens().start(0))
                                                        .matches("\\R")
                                        ? "\n\n"
                                        : declares ? "\n" : "\n\n"),
                declares && !packageName.isEmpty() ? "package " + packageName + ";\n\n" : "");
    }

    /** The comments that open a file and belong to no declaration. */
    static Span licence(SourceFile file) {
        Tokens tokens = file.tokens();
        boolean hasHead = !file.outline().packageLine().isEmpty()
                || !file.outline().imports().isEmpty();
        int limit =
                hasHead ? tokens.start(0) : Extents.of(tokens, new Range(0, 1)).start();
        List<Span> comments = tokens.commentsBefore(0).stream()
                .filter(comment -> comment.end() <= limit)
                .toList();
        int count = 1;
        // Without a package line or imports to end it, a blank line does.
        while (count < comments.size()
                && (hasHead
                        || file.text()
                                        .substring(
                                                comments.get(count - 1).end(),
                                                comments.get(count).start())
                                        .lines()
                                        .count()
                                < 2)) {
            count++;
        }
        return comments.isEmpty()
                ? Span.at(0)
                : new Span(comments.getFirst().start(), comments.get(count - 1).end());
    }

    private static List<String> segments(String name, String separator) {
        return Arrays.stream(name.split(separator, -1))
                .filter(part -> !part.isEmpty())
                .toList();
    }
}
