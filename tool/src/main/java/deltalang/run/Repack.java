package deltalang.run;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassFileVersion;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeTransform;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarFile;

/**
 * A step of Delta's own build: joins its libraries into one jar, all of which can go in an ahead-of-time archive.
 * Signed classes cannot, so signatures are dropped, and nor can picocli's, until they are brought up to Java 8.
 */
public final class Repack {
    private Repack() {}

    /** The arguments are the jar to write, and then the libraries, which must be on the class path too. */
    public static void main(String[] arguments) throws IOException {
        MergedJars merged = new MergedJars();
        for (int i = 1; i < arguments.length; i++) {
            merged.add(Path.of(arguments[i]));
        }
        try (JarWriter jar =
                new JarWriter(new BufferedOutputStream(Files.newOutputStream(Path.of(arguments[0]))), false)) {
            jar.add(
                    JarFile.MANIFEST_NAME,
                    "Manifest-Version: 1.0\nMulti-Release: true\n".getBytes(StandardCharsets.UTF_8));
            for (Map.Entry<String, byte[]> file : merged.files().entrySet()) {
                boolean old =
                        file.getKey().startsWith("picocli/") && file.getKey().endsWith(".class");
                jar.add(file.getKey(), old ? upgraded(file.getValue()) : file.getValue());
            }
        }
    }

    /** Writing each method anew gives it the stack maps that newer class files must have. */
    private static byte[] upgraded(byte[] bytes) {
        ClassFile classes = ClassFile.of(
                ClassFile.StackMapsOption.GENERATE_STACK_MAPS,
                ClassFile.ClassHierarchyResolverOption.of(
                        ClassHierarchyResolver.ofResourceParsing(Repack.class.getClassLoader())));
        ClassModel model = classes.parse(bytes);
        ClassTransform newer = (builder, element) -> builder.with(
                element instanceof ClassFileVersion ? ClassFileVersion.of(ClassFile.JAVA_8_VERSION, 0) : element);
        return classes.transformClass(
                model, newer.andThen(ClassTransform.transformingMethodBodies(CodeTransform.ACCEPT_ALL)));
    }
}
