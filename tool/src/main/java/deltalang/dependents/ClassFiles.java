package deltalang.dependents;

import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Reads the classes of a jar, or of a folder and the jars in it. */
final class ClassFiles {
    private static final String EXTENSION = ".class";
    private static final int LARGEST = 64 << 20;

    /** A class, whose {@code path} has {@code !/} after the name of its jar. */
    record Found(String path, ClassModel model) {}

    private ClassFiles() {}

    static boolean isCompiled(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return file.toString().matches("(?s).*\\.(jar|war|class)")
                    || Arrays.equals(in.readNBytes(4), new byte[] {'P', 'K', 3, 4});
        }
    }

    /** Refuses a path that has none, so that nobody takes it for one with no uses. */
    static List<Found> in(Path path, String name) throws IOException {
        List<Found> found = new ArrayList<>();
        try (Stream<Path> files = Files.walk(path)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                String shown = file.equals(path) ? name : name + "/" + path.relativize(file);
                if (shown.endsWith(EXTENSION)) {
                    try (InputStream in = Files.newInputStream(file)) {
                        found.add(parse(shown, in));
                    }
                } else if (file.equals(path) || shown.endsWith(".jar")) {
                    jar(file, shown, found);
                }
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        if (found.isEmpty()) {
            throw refusal(
                    name, Files.isDirectory(path) ? "has no delta.toml, pom.xml or class file" : "has no class file");
        }
        return found;
    }

    private static void jar(Path file, String name, List<Found> found) throws IOException {
        try (ZipFile jar = new ZipFile(file.toFile())) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                if (entry.getName().endsWith(EXTENSION)) {
                    try (InputStream in = jar.getInputStream(entry)) {
                        found.add(parse(name + "!/" + entry.getName(), in));
                    }
                }
            }
        } catch (ZipException e) {
            throw refusal(name, "is not a whole jar: " + e.getMessage());
        }
    }

    private static Found parse(String path, InputStream in) throws IOException {
        try {
            ClassModel model = ClassFile.of().parse(in.readNBytes(LARGEST));
            var _ = model.thisClass().asInternalName();
            return new Found(path, model);
        } catch (IllegalArgumentException e) {
            throw damaged(path, e);
        }
    }

    static Refusal damaged(String path, IllegalArgumentException cause) {
        return refusal(path, "is not a class file that can be read: " + cause.getMessage());
    }

    private static Refusal refusal(String name, String why) {
        return Problem.error(DependentCode.NOT_A_DEPENDENT, name, why).refusal();
    }
}
