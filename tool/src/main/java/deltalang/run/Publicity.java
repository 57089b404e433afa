package deltalang.run;

import java.lang.classfile.AccessFlags;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassElement;
import java.lang.classfile.ClassFile;
import java.lang.classfile.FieldModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.attribute.InnerClassInfo;
import java.lang.classfile.attribute.InnerClassesAttribute;
import java.util.Map;
import java.util.TreeMap;

/** Makes all that is not private public: JShell's code is in a package of its own, and could see nothing else. */
final class Publicity {
    private Publicity() {}

    static Map<String, byte[]> open(Map<String, byte[]> files) {
        Map<String, byte[]> opened = new TreeMap<>(files);
        ClassFile classes = ClassFile.of();
        opened.replaceAll((name, bytes) -> name.endsWith(".class") && !name.endsWith("module-info.class")
                ? classes.transformClass(classes.parse(bytes), Publicity::open)
                : bytes);
        return opened;
    }

    private static void open(ClassBuilder builder, ClassElement element) {
        switch (element) {
            case AccessFlags flags -> builder.withFlags(open(flags.flagsMask()));
            case MethodModel method
            when !method.methodName().equalsString("<clinit>") ->
                builder.transformMethod(method, (out, part) -> {
                    var _ = part instanceof AccessFlags flags ? out.withFlags(open(flags.flagsMask())) : out.with(part);
                });
            case FieldModel field ->
                builder.transformField(field, (out, part) -> {
                    var _ = part instanceof AccessFlags flags ? out.withFlags(open(flags.flagsMask())) : out.with(part);
                });
            case InnerClassesAttribute inner ->
                builder.with(InnerClassesAttribute.of(inner.classes().stream()
                        .map(info -> InnerClassInfo.of(
                                info.innerClass(), info.outerClass(), info.innerName(), open(info.flagsMask())))
                        .toList()));
            default -> builder.with(element);
        }
    }

    private static int open(int flags) {
        return (flags & ClassFile.ACC_PRIVATE) != 0 ? flags : (flags & ~ClassFile.ACC_PROTECTED) | ClassFile.ACC_PUBLIC;
    }
}
