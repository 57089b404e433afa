package deltalang.workspace;

import deltalang.history.Pending;
import deltalang.problem.Refusal;
import deltalang.project.Host;
import deltalang.project.Manifest;
import deltalang.project.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Decides which project each file belongs to, as things stand at one moment. */
final class Homes {
    private static final int MOST_NEIGHBOURS = 200;
    private static final Pattern NAMES_SOURCES = Pattern.compile("(?m)^(//SOURCES\\b|\\s*sources\\s*=)");
    private static final Pattern SCRIPT_HEAD = Pattern.compile("(?m)^(#!|---|///usr/bin/env|//DEPS\\b)");

    private final Map<Path, String> open;
    private final Host host;
    private final Map<Home, Optional<Project>> read = new HashMap<>();

    Homes(Map<Path, String> open, Host host) {
        this.open = open;
        this.host = host;
    }

    /** Empty for a file that is neither code, a manifest nor pending statements. */
    Optional<Home> of(Path file) {
        String name = String.valueOf(file.getFileName());
        Path folder = file.getParent();
        if (folder == null || file.startsWith(LibrarySources.folder(host))) {
            return Optional.empty();
        }
        if (name.equals(Manifest.FILE_NAME)) {
            return Optional.of(Home.ofPackage(folder, false));
        }
        String folderName = String.valueOf(folder.getFileName());
        if (name.equals(Pending.FILE_NAME) && folderName.endsWith(".changes")) {
            return Optional.of(Home.ofScript(folder.resolveSibling(folderName.replaceFirst("\\.changes$", ""))));
        }
        if (name.equals(Pending.FILE_NAME) && folderName.equals("changes")) {
            return Optional.ofNullable(folder.getParent())
                    .filter(root -> has(root, Manifest.FILE_NAME))
                    .map(root -> Home.ofPackage(root, false));
        }
        if (!isCode(file)) {
            return !name.contains(".") || text(file).startsWith("#!")
                    ? Optional.of(Home.ofScript(file))
                    : Optional.empty();
        }
        return Optional.of(packageOf(file).or(() -> scriptNaming(file)).orElseGet(() -> Home.ofScript(file)));
    }

    static boolean isCode(Path file) {
        return file.toString().endsWith(".delta") || file.toString().endsWith(".java");
    }

    private Optional<Home> packageOf(Path file) {
        List<Path> above = Stream.iterate(file.getParent(), Objects::nonNull, Path::getParent)
                .toList();
        Optional<Path> root =
                above.stream().filter(folder -> has(folder, Manifest.FILE_NAME)).findFirst();
        // The outermost POM first, so that a module sees the sources of the others.
        Stream<Home> bare = above.reversed().stream()
                .filter(folder -> has(folder, "pom.xml") && !has(folder, Manifest.FILE_NAME))
                .map(folder -> Home.ofPackage(folder, true));
        List<Home> candidates = Stream.concat(root.stream().map(folder -> Home.ofPackage(folder, false)), bare)
                .toList();
        return candidates.stream()
                .filter(home -> takesIn(home, file))
                .findFirst()
                // A manifest that cannot be read does not say what belongs, but its error is what a person must see.
                .or(() -> candidates.stream()
                        .filter(home -> project(home).isEmpty()
                                && !SCRIPT_HEAD.matcher(text(file)).find())
                        .findFirst());
    }

    /** A script that has the file among its sources: an open one, or one that lies beside it or a little above. */
    private Optional<Home> scriptNaming(Path file) {
        if (NAMES_SOURCES.matcher(text(file)).find() && !file.toString().endsWith(".java")) {
            return Optional.empty();
        }
        Stream<Path> near = Stream.iterate(file.getParent(), Objects::nonNull, Path::getParent)
                .limit(3)
                .flatMap(Homes::codeIn);
        return Stream.concat(open.keySet().stream().sorted(), near)
                .distinct()
                .filter(script -> !script.equals(file)
                        && NAMES_SOURCES.matcher(text(script)).find())
                .filter(script -> !script.endsWith(Manifest.FILE_NAME))
                .map(Home::ofScript)
                .filter(home -> takesIn(home, file) && !takesIn(Home.ofScript(file), home.anchor()))
                .findFirst();
    }

    private static Stream<Path> codeIn(Path folder) {
        String[] names = folder.toFile().list();
        return names == null
                ? Stream.empty()
                : Stream.of(names)
                        .sorted()
                        .map(folder::resolve)
                        .filter(Homes::isCode)
                        .limit(MOST_NEIGHBOURS);
    }

    private boolean takesIn(Home home, Path file) {
        return project(home)
                .filter(project -> project.takesIn(home.pathOf(file)))
                .isPresent();
    }

    private Optional<Project> project(Home home) {
        return read.computeIfAbsent(home, _ -> {
            try {
                String typed = open.get(home.anchor());
                Project project = Project.at(
                        home.location(),
                        host,
                        typed == null
                                ? home.givenTexts()
                                : Map.of(home.location().fileName(), typed));
                var _ = project.allFiles();
                return Optional.of(project);
            } catch (Refusal unreadable) {
                return Optional.empty();
            }
        });
    }

    private boolean has(Path folder, String name) {
        return open.containsKey(folder.resolve(name)) || Files.exists(folder.resolve(name));
    }

    private String text(Path file) {
        return open.get(file) instanceof String typed ? typed : Texts.of(file);
    }
}
