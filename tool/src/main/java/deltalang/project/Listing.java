package deltalang.project;

import deltalang.problem.Problem;
import deltalang.syntax.CodeFile;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;

/** Finds the files that a manifest's inputs name. */
final class Listing {
    private static final int MOST_FILES = 200_000;
    private static final Set<String> LITTER =
            Set.of(".git", ".hg", ".svn", ".idea", ".DS_Store", "Thumbs.db", "desktop.ini", "4913");
    private static final List<String> LITTER_ENDINGS = List.of("~", "___jb_tmp___", "___jb_old___", ".delta-tmp");
    private static final Set<String> NOT_SOURCE_AT_ROOT =
            Set.of(Manifest.FILE_NAME, Lock.FILE_NAME, "changes", "build", "target");

    private final Location location;
    private final String javaPackage;
    private final Map<String, ProjectFile> files = new TreeMap<>();
    private final List<ProjectFile> aliases = new ArrayList<>();
    private final Map<String, Pattern> excludes = new TreeMap<>();
    private final Set<Path> folders = new TreeSet<>();
    private final Set<Path> unborn = new TreeSet<>();

    Listing(Location location, List<Input> inputs, String javaPackage) {
        this(location, inputs, javaPackage, Set.of());
    }

    /** The {@code unsaved} paths count as files, whether or not they are on disk. */
    Listing(Location location, List<Input> inputs, String javaPackage, Set<String> unsaved) {
        for (String path : unsaved) {
            Path file = location.root().resolve(path).normalize();
            if (!Files.exists(file)) {
                unborn.add(file);
            }
        }
        this.location = location;
        this.javaPackage = javaPackage;
        if (location.isScript()) {
            String name = location.fileName();
            files.put(name, new ProjectFile(name, location.file(), CodeFile.Role.SCRIPT, true, "", "", "", false));
        }
        for (Input input : inputs) {
            try {
                add(input);
            } catch (IOException e) {
                throw TextFiles.unreadable(input.pattern(), e);
            }
        }
    }

    /** Sorted by path. */
    List<ProjectFile> files() {
        return List.copyOf(files.values());
    }

    /** Files that are also resources under a further name. */
    List<ProjectFile> aliases() {
        return aliases;
    }

    List<Path> folders() {
        return List.copyOf(folders);
    }

    private void add(Input input) throws IOException {
        Path named = location.root().resolve(input.pattern()).normalize();
        if (Files.isDirectory(named)) {
            walk(input, named, null);
        } else if (Files.isRegularFile(named) || unborn.contains(named)) {
            Path folder = Location.parentOf(named);
            add(input, named, location.relative(folder), String.valueOf(named.getFileName()), true);
        } else if (Glob.isGlob(input.pattern())) {
            Glob glob = Glob.of(input.pattern());
            walk(input, location.root().resolve(glob.folder()).normalize(), glob);
        } else if (input.requiredAt() != null) {
            throw Problem.error(ProjectCode.MISSING_SOURCE, input.pattern())
                    .at(input.requiredAt())
                    .refusal();
        } else {
            folders.add(named);
            addUnborn(input, named, null);
        }
    }

    private void addUnborn(Input input, Path start, @Nullable Glob glob) {
        for (Path file : unborn) {
            boolean reached = file.startsWith(start);
            for (Path part = file; reached && !part.equals(start); part = Location.parentOf(part)) {
                reached = !isLeftOut(part);
            }
            if (reached) {
                addIfMatching(input, file, start, location.relative(start), glob);
            }
        }
    }

    private void addIfMatching(Input input, Path file, Path start, String folder, @Nullable Glob glob) {
        String below = Location.slashed(start.relativize(file));
        if (glob == null || glob.rest().matcher(below).matches()) {
            add(input, file, folder, below, false);
        }
    }

    private void walk(Input input, Path start, @Nullable Glob glob) throws IOException {
        String folder = location.relative(start);
        folders.add(start);
        addUnborn(input, start, glob);
        int depth = glob == null ? Integer.MAX_VALUE : glob.depth();
        Files.walkFileTree(start, Set.of(FileVisitOption.FOLLOW_LINKS), depth, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes)
                    throws IOException {
                if (!directory.equals(start) && (isLeftOut(directory) || isSecondWay(directory, start))) {
                    return FileVisitResult.SKIP_SUBTREE;
                }
                folders.add(directory);
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (attributes.isRegularFile() && !isLeftOut(file)) {
                    addIfMatching(input, file, start, folder, glob);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException e) {
                if (e instanceof FileSystemLoopException || e instanceof NoSuchFileException || isLeftOut(file)) {
                    return FileVisitResult.CONTINUE;
                }
                throw TextFiles.unreadable(location.relative(file), e);
            }
        });
    }

    /** A link to a folder that is searched anyway, or to one around it, would list files twice. */
    private static boolean isSecondWay(Path directory, Path start) throws IOException {
        if (!Files.isSymbolicLink(directory)) {
            return false;
        }
        Path target = directory.toRealPath();
        Path realStart = start.toRealPath();
        return target.startsWith(realStart) || realStart.startsWith(target);
    }

    private boolean isLeftOut(Path path) {
        String name = String.valueOf(path.getFileName());
        if (isLitter(name) || name.endsWith(".delta.changes") || name.endsWith(".java.changes")) {
            return true;
        }
        if (!location.root().equals(path.getParent())) {
            return false;
        }
        return name.startsWith(".")
                || path.equals(location.historyDirectory())
                || (!location.isScript() && NOT_SOURCE_AT_ROOT.contains(name));
    }

    static boolean isLitter(String name) {
        for (String ending : LITTER_ENDINGS) {
            if (name.endsWith(ending)) {
                return true;
            }
        }
        boolean swap = name.startsWith(".") && name.startsWith(".sw", name.length() - 4);
        return swap
                || LITTER.contains(name)
                || name.startsWith(".#")
                || name.startsWith("._")
                || (name.startsWith("#") && name.endsWith("#"));
    }

    private void add(Input input, Path file, String folder, String below, boolean namedAlone) {
        String path = folder.isEmpty() ? below : folder + "/" + below;
        boolean included = !isExcluded(input, path);
        boolean holdsCode = input.kind() == Input.Kind.SOURCES || input.kind() == Input.Kind.GENERATED;
        boolean code = included && holdsCode && (below.endsWith(".delta") || below.endsWith(".java"));
        String resourceName = "";
        if (included && !code && (input.kind() == Input.Kind.SOURCES || input.kind() == Input.Kind.RESOURCES)) {
            String target = input.target();
            boolean intoFolder = target.isEmpty() || target.endsWith("/");
            resourceName = intoFolder ? target + below : namedAlone ? target : target + "/" + below;
        }
        ProjectFile found = new ProjectFile(
                path,
                file,
                input.test() ? CodeFile.Role.TEST : CodeFile.Role.SOURCE,
                code,
                folder,
                code && !location.isScript() && below.endsWith(".delta") ? impliedPackage(below) : "",
                resourceName,
                input.kind() == Input.Kind.GENERATED);
        ProjectFile earlier = files.get(path);
        if (earlier == null || outranks(found, earlier)) {
            files.put(path, found);
        } else if (input.kind() == Input.Kind.RESOURCES && !resourceName.equals(earlier.resourceName())) {
            aliases.add(found);
        }
        if (files.size() > MOST_FILES) {
            throw Problem.error(ProjectCode.TOO_MANY_FILES).refusal();
        }
    }

    private boolean isExcluded(Input input, String path) {
        for (String exclude : input.excludes()) {
            if (excludes.computeIfAbsent(exclude, Glob::whole).matcher(path).matches()) {
                return true;
            }
        }
        return false;
    }

    /** Where inputs overlap, the nearer folder decides; in one folder, being named as a test does. */
    private static boolean outranks(ProjectFile found, ProjectFile earlier) {
        if (earlier.role() == CodeFile.Role.SCRIPT || found.isCode() != earlier.isCode()) {
            return earlier.role() != CodeFile.Role.SCRIPT && found.isCode();
        }
        if (found.resourceName().isEmpty() != earlier.resourceName().isEmpty()) {
            return earlier.resourceName().isEmpty();
        }
        int nearer = found.folder().length() - earlier.folder().length();
        return nearer > 0 || (nearer == 0 && found.isCode() && found.isTest());
    }

    private String impliedPackage(String below) {
        String[] parts = below.split("/", -1);
        StringBuilder folders = new StringBuilder();
        for (int i = 0; i < parts.length - 1; i++) {
            folders.append(identifier(parts[i])).append('.');
        }
        String whole =
                folders.toString().startsWith(javaPackage + ".") ? folders.toString() : javaPackage + "." + folders;
        return whole.substring(0, whole.length() - 1);
    }

    /** A folder such as {@code my-tools} or {@code 2024} is mended as the Java specification suggests. */
    static String identifier(String name) {
        StringBuilder result = new StringBuilder();
        for (int i = 0; i < name.length(); i = name.offsetByCodePoints(i, 1)) {
            int c = name.codePointAt(i);
            result.appendCodePoint(Character.isJavaIdentifierPart(c) ? c : '_');
        }
        if (!Character.isJavaIdentifierStart(result.codePointAt(0))) {
            result.insert(0, '_');
        }
        return SourceVersion.isKeyword(result) ? result + "_" : result.toString();
    }
}
