package deltalang.run;

import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.MethodModel;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;

/** A JVM older than 25 starts only {@code public static void main(String[])}. This writes one that calls any other. */
final class StaticMain {
    private static final MethodTypeDesc TAKES_ARGUMENTS =
            MethodTypeDesc.of(ConstantDescs.CD_void, ConstantDescs.CD_String.arrayType());
    private static final int PUBLIC_STATIC = ClassFile.ACC_PUBLIC | ClassFile.ACC_STATIC;

    private StaticMain() {}

    /** Adds a class to the files if one is needed, and returns the name of the class to start. */
    static String add(String mainClass, Map<String, byte[]> files) {
        String path = mainClass.replace('.', '/');
        byte[] bytes = files.get(path + ".class");
        if (bytes == null) {
            return mainClass;
        }
        ClassModel model = ClassFile.of().parse(bytes);
        Optional<MethodModel> found = model.methods().stream()
                .filter(method -> method.methodName().equalsString("main")
                        && !method.flags().has(AccessFlag.PRIVATE))
                .filter(method -> method.methodTypeSymbol().equals(TAKES_ARGUMENTS)
                        || method.methodTypeSymbol().equals(ConstantDescs.MTD_void))
                .max(Comparator.comparingInt(method -> method.methodTypeSymbol().parameterCount()));
        if (found.isEmpty()) {
            return mainClass;
        }
        MethodModel main = found.get();
        MethodTypeDesc type = main.methodTypeSymbol();
        if (type.equals(TAKES_ARGUMENTS) && (main.flags().flagsMask() & PUBLIC_STATIC) == PUBLIC_STATIC) {
            return mainClass;
        }
        ClassDesc owner = ClassDesc.of(mainClass);
        boolean isStatic = main.flags().has(AccessFlag.STATIC);
        String ending = "$$Start";
        files.put(
                path + ending + ".class",
                ClassFile.of()
                        .build(
                                ClassDesc.of(mainClass + ending),
                                start -> start.withVersion(ClassFile.JAVA_8_VERSION, 0)
                                        .withMethodBody("main", TAKES_ARGUMENTS, PUBLIC_STATIC, code -> {
                                            if (!isStatic) {
                                                code.new_(owner)
                                                        .dup()
                                                        .invokespecial(
                                                                owner, ConstantDescs.INIT_NAME, ConstantDescs.MTD_void);
                                            }
                                            if (type.parameterCount() > 0) {
                                                code.aload(0);
                                            }
                                            if (isStatic) {
                                                code.invokestatic(
                                                        owner,
                                                        "main",
                                                        type,
                                                        model.flags().has(AccessFlag.INTERFACE));
                                            } else {
                                                code.invokevirtual(owner, "main", type);
                                            }
                                            code.return_();
                                        })));
        return mainClass + ending;
    }
}
