package deltalang.evolve;

import deltalang.api.Api;
import deltalang.api.Hierarchy;
import deltalang.compiler.Compiled;
import deltalang.text.Source;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A library's class files with a hidden method for each old signature that its statements express by today's.
 *
 * @param gaps the last release's changes for which there is no safe bridge
 * @param rejected the steps whose expressions do not compile
 */
public record Bridges(Map<String, byte[]> files, int count, List<Gap> gaps, Set<Step> rejected) {
    /** A change that old binaries do not survive, or may not. */
    public record Gap(String subject, String why) {
        @Override
        public String toString() {
            return subject + ": " + why;
        }
    }

    /** Compiles a file against the library and its dependencies. */
    @FunctionalInterface
    public interface Compiler {
        /** Against an {@code earlier} API of the library, or if that is null against its classes. */
        Compiled compile(Source source, @Nullable Api earlier);
    }

    /** {@code files} are the jar's, by their paths, and have no bridges. */
    public static Bridges addedTo(
            Map<String, byte[]> files, Migrations migrations, Hierarchy.Outside outside, Compiler compiler) {
        return new Bridging(files, migrations, outside).run(compiler);
    }

    /** The files as they were before bridges were added. */
    public static Map<String, byte[]> removedFrom(Map<String, byte[]> files) {
        Map<String, byte[]> left = new TreeMap<>(files);
        ClassFile format = ClassFile.of();
        files.forEach((path, bytes) -> {
            if (path.matches("(.*/)?" + Pattern.quote(BridgeHelpers.CLASS) + ".*\\.class")) {
                left.remove(path);
            } else if (path.endsWith(".class")
                    && new String(bytes, StandardCharsets.ISO_8859_1).contains("Synthetic")
                    && format.parse(bytes).methods().stream().anyMatch(BridgeWriter::isBridge)) {
                ClassModel type = format.parse(bytes);
                if ((type.flags().flagsMask() & ClassFile.ACC_SYNTHETIC) != 0) {
                    left.remove(path);
                } else {
                    left.put(path, format.transformClass(type, ClassTransform.dropping(BridgeWriter::isBridge)));
                }
            }
        });
        return left;
    }
}
