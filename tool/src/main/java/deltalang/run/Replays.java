package deltalang.run;

import deltalang.compiler.Program;
import deltalang.data.SchemaFiles;
import deltalang.data.StoredTypes;
import deltalang.deps.Dependencies;
import deltalang.project.Project;
import deltalang.syntax.CodeFile;
import deltalang.tracking.StoredData;
import deltalang.units.UnitId;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.classfile.ClassFile;
import java.lang.reflect.AccessFlag;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What a build holds for {@code delta.Data}: its code, and the replay of each package's history. Most hold nothing. */
public final class Replays {
    static final Replays NONE = new Replays(false, List.of());
    static final Replays WITHOUT_HISTORY = new Replays(true, List.of());

    private final boolean isUsed;

    /** The one that is being built comes first. */
    private final List<Project> projects;

    private Replays(boolean isUsed, List<Project> projects) {
        this.isUsed = isUsed;
        this.projects = projects;
    }

    /** What a library's jar needs beside the files that are {@code compiled}, for its own data or for its users'. */
    public static Map<String, byte[]> filesOf(Project project, Program program, Map<String, byte[]> compiled) {
        if (!usesData(program.files())) {
            return !Files.isDirectory(project.historyDirectory())
                    ? Map.of()
                    : SchemaFiles.ofLibrary(
                            StoredData.evolution(project),
                            program,
                            type -> Optional.of(binaryName(type)).filter(_ -> compiled.containsKey(fileOf(type))),
                            type -> compiled.get(fileOf(type)) instanceof byte[] bytes
                                    && ClassFile.of().parse(bytes).flags().has(AccessFlag.PUBLIC));
        }
        Replays replays = new Replays(true, List.of(project));
        Map<String, byte[]> files = replays.schemas(program, compiled);
        files.putAll(replays.runtime());
        return files;
    }

    static Replays of(Project project, Dependencies dependencies, Program program, boolean always) {
        List<Project> packages = dependencies.packages();
        boolean used = always || usesData(program.files());
        for (int i = 0; i < packages.size() && !used; i++) {
            used = usesData(packages.get(i).code(false));
        }
        List<Project> all = new ArrayList<>(packages);
        all.addFirst(project);
        return used ? new Replays(true, all) : NONE;
    }

    /** For code that belongs to no project. */
    static Replays ofLooseCode(Program program) {
        return usesData(program.files()) ? WITHOUT_HISTORY : NONE;
    }

    private static boolean usesData(List<CodeFile> files) {
        for (CodeFile file : files) {
            if (StoredTypes.mentionsData(file.source().text())) {
                return true;
            }
        }
        return false;
    }

    boolean isUsed() {
        return isUsed;
    }

    /** All that its files depend on, beyond the program. */
    String key() {
        StringBuilder key = new StringBuilder("replays " + isUsed);
        for (Project project : projects) {
            key.append(' ').append(StoredData.checksum(project));
        }
        return key.toString();
    }

    Map<String, byte[]> schemas(Program program, Map<String, byte[]> compiled) {
        Map<String, byte[]> files = new TreeMap<>();
        for (Project project : projects.reversed()) {
            boolean isBuilt = project.equals(projects.getFirst());
            Program surroundings = new Program(
                    List.of(),
                    project.manifest().edition(),
                    program.classPath(),
                    project.manifest().java().compilerOptions(),
                    List.of());
            files.putAll(SchemaFiles.of(
                    StoredData.evolution(project),
                    surroundings,
                    type -> isBuilt ? classOf(type, compiled.keySet()) : Optional.of(binaryName(type))));
        }
        return files;
    }

    Map<String, byte[]> runtime() {
        try {
            return isUsed ? DataRuntime.files() : Map.of();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String binaryName(UnitId type) {
        return (type.packageName().isEmpty() ? "" : type.packageName() + ".")
                + type.path().replace('.', '$');
    }

    private static String fileOf(UnitId type) {
        return binaryName(type).replace('.', '/') + ".class";
    }

    /** A script's types are nested in its class, and may have been given a package. */
    static Optional<String> classOf(UnitId type, Collection<String> files) {
        if (files.contains(fileOf(type))) {
            return Optional.of(binaryName(type));
        }
        String name = type.path().replace('.', '$') + ".class";
        String folder = type.packageName().replace('.', '/');
        return files.stream()
                .filter(file -> file.startsWith(folder) && (file.endsWith("$" + name) || file.endsWith("/" + name)))
                .min(Comparator.comparingLong(
                        file -> file.chars().filter(c -> c == '$').count()))
                .map(file -> file.replaceFirst("\\.class$", "").replace('/', '.'));
    }
}
