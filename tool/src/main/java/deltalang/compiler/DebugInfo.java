package deltalang.compiler;

import deltalang.syntax.Lowered;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeModel;
import java.lang.classfile.attribute.SourceFileAttribute;
import java.lang.classfile.instruction.LineNumber;

/** Makes a class file's debug information speak only of what the user wrote. */
public final class DebugInfo {
    private DebugInfo() {}

    static byte[] mend(byte[] classFile, JavaSource origin) {
        Lowered unit = origin.lowered();
        if (unit != null && !unit.linesMoved()) {
            return classFile;
        }
        ClassTransform transform = unit == null
                ? ClassTransform.dropping(SourceFileAttribute.class::isInstance).andThen(renumbering(new int[0]))
                : renumbering(unit.sourceLines());
        return transformed(classFile, transform);
    }

    /** With each line as the table has it at that index. */
    public static byte[] renumbered(byte[] classFile, int[] lines) {
        return transformed(classFile, renumbering(lines));
    }

    private static byte[] transformed(byte[] classFile, ClassTransform transform) {
        // Stack maps are carried over as they are: making them anew would mean loading the user's classes.
        ClassFile format = ClassFile.of(ClassFile.StackMapsOption.DROP_STACK_MAPS);
        return format.transformClass(format.parse(classFile), transform);
    }

    /** Lines that the table lacks are dropped. */
    private static ClassTransform renumbering(int[] lines) {
        return ClassTransform.transformingMethods((method, part) -> {
            if (!(part instanceof CodeModel code)) {
                method.with(part);
                return;
            }
            method.withCode(out -> {
                code.forEach(element -> {
                    if (!(element instanceof LineNumber number)) {
                        out.with(element);
                    } else if (number.line() < lines.length) {
                        out.with(LineNumber.of(lines[number.line()]));
                    }
                });
                code.findAttribute(Attributes.stackMapTable()).ifPresent(out::with);
            });
        });
    }
}
