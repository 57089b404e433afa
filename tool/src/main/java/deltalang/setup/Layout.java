package deltalang.setup;

import deltalang.project.Location;
import deltalang.project.Manifest;
import deltalang.project.TextFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the source and test folders of code that Delta has not seen before, from its {@code package} lines. */
final class Layout {
    private static final Set<String> OUTPUT =
            Set.of("build", "target", "out", "bin", "node_modules", "buildSrc", "build-logic");
    private static final Pattern TEST =
            Pattern.compile("(.*/)?(tests?|it|javatests|testFixtures|test[-_]\\w+|\\w+Tests?)(/.*)?");
    private static final Pattern PACKAGE =
            Pattern.compile("(?m)(?:^|\\*/)\\W*?(?<!\\*\\s{0,9}|//\\s{0,9})package\\s+([^\\s;]+)\\s*;");
    private static final Pattern SOURCE_SET = Pattern.compile("((?:.*?/)??src/[^/]+/java)/.*");

    private final Location location;
    private final TreeSet<String> folders = new TreeSet<>();
    private final List<Path> gradleFiles = new ArrayList<>();

    Layout(Location location, Predicate<Path> isIgnored) {
        this.location = location;
        try {
            Files.walkFileTree(location.root(), new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                    boolean skip = !folder.equals(location.root()) && holdsNoSource(folder);
                    return skip ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                    if (attributes.isRegularFile() && !isIgnored.test(file)) {
                        note(file);
                    }
                    return FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFileFailed(Path file, IOException e) {
                    return FileVisitResult.CONTINUE;
                }
            });
        } catch (IOException e) {
            throw TextFiles.unreadable(location.root().toString(), e);
        }
    }

    /** The folders of the tests or of the rest, each with the resources that lie beside it. */
    List<String> folders(boolean tests) {
        List<String> found = new ArrayList<>();
        for (String folder : folders) {
            boolean nested = found.stream().anyMatch(outer -> folder.startsWith(outer + "/"));
            if (TEST.matcher(folder).matches() == tests && !nested) {
                found.add(folder);
                String resources = folder.replaceFirst("/java$", "/resources");
                if (!resources.equals(folder) && hasFiles(location.root().resolve(resources))) {
                    found.add(resources);
                }
            }
        }
        return found;
    }

    List<Path> gradleFiles() {
        return gradleFiles.stream().sorted().toList();
    }

    /** A Java package may well be called {@code build}, so such a name counts only outside the source folders. */
    private boolean holdsNoSource(Path folder) {
        String name = String.valueOf(folder.getFileName());
        String path = "/" + location.relative(folder);
        boolean inSource = path.contains("/src/") || path.contains("/java/");
        return name.startsWith(".")
                || name.endsWith(".changes")
                || Files.exists(folder.resolve(Manifest.FILE_NAME))
                || (!inSource && OUTPUT.contains(name))
                || path.matches(".*/src/[^/]+/(resources|java\\d+)");
    }

    private void note(Path file) {
        String path = location.relative(file);
        if (path.matches("(.*/)?build\\.gradle(\\.kts)?")) {
            gradleFiles.add(file);
        }
        if (!path.endsWith(".java") && !path.endsWith(".delta")) {
            return;
        }
        Matcher usual = SOURCE_SET.matcher(path);
        if (usual.matches()) {
            folders.add(usual.group(1));
            return;
        }
        String text = new String(TextFiles.bytes(file, path), StandardCharsets.UTF_8);
        if (isScript(text)) {
            return;
        }
        String folder = "/" + path.substring(0, path.lastIndexOf('/') + 1);
        Matcher declared = PACKAGE.matcher(text);
        String tail = declared.find() ? "/" + declared.group(1).replace('.', '/') + "/" : "/";
        String top = folder.endsWith(tail) ? folder.substring(0, folder.length() - tail.length() + 1) : folder;
        if (!top.equals("/")) {
            folders.add(top.substring(1, top.length() - 1));
        } else if (tail.equals("/") || folder.equals("/")) {
            // Naming the whole folder would make every file in it, such as the README, need a reason.
            folders.add("*" + path.substring(path.lastIndexOf('.')));
        } else {
            folders.add(path.substring(0, path.indexOf('/')));
        }
    }

    private static boolean isScript(String text) {
        return text.startsWith("#!") || text.startsWith("///usr/bin/env") || text.startsWith("---");
    }

    /** Git keeps no empty folder, so a manifest that named one would fail in a clone. */
    private static boolean hasFiles(Path folder) {
        try (var files = Files.walk(folder)) {
            return files.anyMatch(Files::isRegularFile);
        } catch (IOException _) {
            return false;
        }
    }
}
