package deltalang.rewrite;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.project.Manifest;
import deltalang.project.Project;
import deltalang.project.ProjectFile;
import deltalang.project.TextFiles;
import deltalang.project.TomlEditor;
import deltalang.refactor.RefactorCode;
import deltalang.refactor.Words;
import deltalang.store.Transaction;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Literals;
import deltalang.syntax.Outline;
import deltalang.text.Source;
import deltalang.text.Span;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What is not code and yet follows the name of a type or package: the manifest, and the resources beside the classes. */
final class Followers {
    private static final int LARGEST_SEARCHED = 1 << 20;

    private final Project project;
    private final Map<String, String> newNames;

    Followers(Project project, Map<String, String> newNames) {
        this.project = project;
        this.newNames = newNames;
    }

    Source manifest(Source source, Map<String, String> oldPaths) {
        Manifest manifest = project.manifest();
        String text = source.text();
        int end = project.script().isEmpty()
                ? text.length()
                : Outline.of(new CodeFile(source, CodeFile.Role.SCRIPT, ""))
                        .tokens()
                        .start(0);
        String head = text.substring(0, end);
        for (Map.Entry<String, String> move : oldPaths.entrySet()) {
            head = head.replaceAll(
                    "(?<=[\"'\\s]|[\"'\\s]\\./)" + Pattern.quote(move.getValue()) + "(?=[\"'\\s,])",
                    Matcher.quoteReplacement(move.getKey()));
        }
        if (manifest.main().isPresent()) {
            String main = manifest.main().get();
            head = head.replaceAll(
                    "(?m)^(\\s*main\\s*=\\s*[\"']|//MAIN\\s+)" + Pattern.quote(main),
                    "$1" + Matcher.quoteReplacement(renamed(main)));
        }
        Source result = source.withText(head + text.substring(end));
        String implied = renamed(manifest.javaPackage());
        boolean used = project.allFiles().stream()
                .anyMatch(file -> file.isCode() && !file.impliedPackage().isEmpty());
        return project.script().isPresent() || !used || implied.equals(manifest.javaPackage())
                ? result
                : new TomlEditor(project.location(), result)
                        .set(List.of("package"), Literals.quote(implied))
                        .source();
    }

    /** {@code getResource("a.txt")} looks in the folder of the class's package. */
    void moveResources(Transaction transaction) {
        for (ProjectFile file : newNames.isEmpty() ? List.<ProjectFile>of() : project.files()) {
            String name = file.resourceName();
            String folder = name.substring(0, Math.max(0, name.lastIndexOf('/')));
            String moved = renamed(folder.replace('/', '.')).replace('.', '/');
            if (!file.isCode()
                    && !folder.contains(".")
                    && !moved.equals(folder)
                    && file.path().endsWith(name)) {
                String path = file.path().substring(0, file.path().length() - name.length())
                        + moved
                        + name.substring(folder.length());
                byte[] bytes = TextFiles.bytes(file.file(), file.path());
                transaction.add(new Transaction.Write(
                        project.root().resolve(path), Optional.empty(), Optional.of(bytes), file.file()));
                transaction.delete(file.file(), bytes);
            }
        }
    }

    List<Problem> warnings() {
        List<Problem> warnings = new ArrayList<>();
        for (ProjectFile file : newNames.isEmpty() ? List.<ProjectFile>of() : project.files()) {
            if (!file.isCode() && file.file().toFile().length() <= LARGEST_SEARCHED) {
                search(file.path(), file.file(), warnings);
            }
        }
        if (!newNames.isEmpty()
                && project.manifest().maven().isPresent()
                && Files.isRegularFile(project.root().resolve("pom.xml"))) {
            search("pom.xml", project.root().resolve("pom.xml"), warnings);
        }
        return warnings;
    }

    private void search(String path, Path file, List<Problem> warnings) {
        Source source = new Source(path, new String(TextFiles.bytes(file, path), StandardCharsets.UTF_8));
        for (String name : newNames.keySet()) {
            int at = Words.next(source.text(), name, 0);
            if (source.fileName().equals(name) || source.fileName().startsWith(name + ".")) {
                warnings.add(Problem.warning(RefactorCode.NAME_IN_STRING, name).at(Place.ofFile(path)));
            } else if (at >= 0 && source.text().indexOf('\0') < 0) {
                warnings.add(Problem.warning(RefactorCode.NAME_IN_STRING, name)
                        .at(Place.of(source, new Span(at, at + name.length()))));
            }
        }
    }

    private String renamed(String name) {
        String result = name;
        for (Map.Entry<String, String> change : newNames.entrySet()) {
            if (result.equals(change.getKey()) || result.startsWith(change.getKey() + ".")) {
                result = change.getValue() + result.substring(change.getKey().length());
            }
        }
        return result;
    }
}
