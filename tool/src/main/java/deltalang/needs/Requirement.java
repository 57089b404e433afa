package deltalang.needs;

import deltalang.problem.Place;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeModel;
import java.lang.classfile.MethodModel;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The variables and properties that a {@code main} requires. Their check is the first thing that its class runs, ahead
 * of every initialiser, so it holds however the program is started and costs other programs nothing.
 */
record Requirement(String place, List<Need> needs) {
    private static final ClassDesc CHECKER = ClassDesc.of("delta.Required");
    private static final MethodTypeDesc VERIFY =
            MethodTypeDesc.of(ConstantDescs.CD_void, ConstantDescs.CD_String, ConstantDescs.CD_String.arrayType());

    static Requirement of(Declared main) {
        List<Need> clause = Objects.requireNonNullElse(main.clause(), List.of());
        Place place = main.place();
        return new Requirement(
                place.file() + ":" + place.line() + ":" + place.column(),
                clause.stream().filter(Need::required).distinct().toList());
    }

    byte[] addedTo(byte[] classFile) {
        if (needs.isEmpty()) {
            return classFile;
        }
        // Stack maps are carried over, since making them anew would mean loading the user's classes.
        ClassFile format = ClassFile.of(ClassFile.StackMapsOption.DROP_STACK_MAPS);
        ClassModel model = format.parse(classFile);
        if (model.methods().stream().noneMatch(Requirement::isStart)) {
            return format.transformClass(
                    model,
                    ClassTransform.endHandler(builder -> builder.withMethodBody(
                            ConstantDescs.CLASS_INIT_NAME,
                            ConstantDescs.MTD_void,
                            ClassFile.ACC_STATIC,
                            code -> verify(code).return_())));
        }
        return format.transformClass(model, ClassTransform.transformingMethods(Requirement::isStart, (method, part) -> {
            if (part instanceof CodeModel old) {
                method.withCode(code -> {
                    old.forEach(verify(code));
                    old.findAttribute(Attributes.stackMapTable()).ifPresent(code::with);
                });
            } else {
                method.with(part);
            }
        }));
    }

    private static boolean isStart(MethodModel method) {
        return method.methodName().equalsString(ConstantDescs.CLASS_INIT_NAME);
    }

    /** Passes each need as two words: its kind and its name. */
    private CodeBuilder verify(CodeBuilder code) {
        List<String> words = needs.stream()
                .flatMap(need -> Stream.of(need.kind().word(), need.name()))
                .toList();
        code.loadConstant(place).loadConstant(words.size()).anewarray(ConstantDescs.CD_String);
        for (int i = 0; i < words.size(); i++) {
            code.dup().loadConstant(i).loadConstant(words.get(i)).aastore();
        }
        return code.invokestatic(CHECKER, "verify", VERIFY);
    }
}
