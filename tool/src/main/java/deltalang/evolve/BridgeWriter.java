package deltalang.evolve;

import deltalang.api.Flag;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassElement;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.attribute.SyntheticAttribute;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes one bridge. Its code has no branch, so it needs no stack map. */
final class BridgeWriter {
    private record Local(int slot, ClassDesc type) {}

    private final Forward forward;
    private final Forward.@Nullable Slot target;
    private final BridgeHelpers helpers;
    private final Linkage linkage;
    private final Map<Integer, Local> values = new HashMap<>();

    BridgeWriter(Forward forward, Forward.@Nullable Slot target, BridgeHelpers helpers, Linkage linkage) {
        this.forward = forward;
        this.target = target;
        this.helpers = helpers;
        this.linkage = linkage;
    }

    /** javac never writes this attribute beside the flag, so it tells Delta's bridges from all other methods. */
    static boolean isBridge(ClassElement element) {
        return element instanceof MethodModel method
                && (method.flags().flagsMask() & ClassFile.ACC_SYNTHETIC) != 0
                && method.findAttribute(Attributes.synthetic()).isPresent();
    }

    void addTo(ClassBuilder type) {
        int flags = ClassFile.ACC_SYNTHETIC
                | (forward.origin.is(Flag.PUBLIC) ? ClassFile.ACC_PUBLIC : ClassFile.ACC_PROTECTED)
                | (forward.origin.is(Flag.STATIC) ? ClassFile.ACC_STATIC : 0);
        type.withMethod(
                forward.slot.name(),
                forward.slot.descriptor(),
                flags,
                method -> method.with(SyntheticAttribute.of()).withCode(this::write));
    }

    private void write(CodeBuilder code) {
        MethodTypeDesc own = forward.slot.descriptor();
        values.put(0, new Local(0, ClassDesc.of(forward.slot.owner())));
        for (int i = 0; i < own.parameterCount(); i++) {
            values.put(i + 1, new Local(code.parameterSlot(i), own.parameterType(i)));
        }
        for (int i = 0; i < forward.lets.size(); i++) {
            keep(code, own.parameterCount() + i + 1, call(code, forward.lets.get(i)));
        }
        if (target != null) {
            keep(code, Forward.RESULT, callTarget(code, target));
        }
        forward.conversions.forEach(conversion -> keep(code, Forward.RESULT, call(code, conversion)));
        if (!own.returnType().equals(ConstantDescs.CD_void)) {
            load(code, Forward.RESULT, own.returnType());
        }
        code.return_(TypeKind.from(own.returnType()));
    }

    private ClassDesc call(CodeBuilder code, Forward.Call call) {
        Forward.Slot helper = Objects.requireNonNull(helpers.of(forward, call)).slot();
        for (int i = 0; i < call.inputs().size(); i++) {
            load(code, call.inputs().get(i).value(), helper.descriptor().parameterType(i));
        }
        code.invokestatic(ClassDesc.of(helper.owner()), helper.name(), helper.descriptor());
        return helper.descriptor().returnType();
    }

    private ClassDesc callTarget(CodeBuilder code, Forward.Slot slot) {
        boolean isStatic = (Objects.requireNonNull(linkage.find(slot)) & ClassFile.ACC_STATIC) != 0;
        boolean isInterface =
                (Objects.requireNonNull(linkage.own(slot.owner())).flags().flagsMask() & ClassFile.ACC_INTERFACE) != 0;
        if (!isStatic) {
            code.aload(0);
        }
        List<Integer> passed = new ArrayList<>(forward.arguments);
        if (passed.size() < slot.descriptor().parameterCount()) {
            // An inner class's outer instance.
            passed.addFirst(1);
        }
        for (int i = 0; i < passed.size(); i++) {
            load(code, passed.get(i), slot.descriptor().parameterType(i));
        }
        Opcode opcode = forward.origin.isConstructor()
                ? Opcode.INVOKESPECIAL
                : isStatic ? Opcode.INVOKESTATIC : isInterface ? Opcode.INVOKEINTERFACE : Opcode.INVOKEVIRTUAL;
        code.invoke(opcode, ClassDesc.of(slot.owner()), slot.name(), slot.descriptor(), isInterface);
        return slot.descriptor().returnType();
    }

    private void keep(CodeBuilder code, int value, ClassDesc type) {
        if (!type.equals(ConstantDescs.CD_void)) {
            Local local = new Local(code.allocateLocal(TypeKind.from(type)), type);
            code.storeLocal(TypeKind.from(type), local.slot());
            values.put(value, local);
        }
    }

    private void load(CodeBuilder code, int value, ClassDesc wanted) {
        Local local = Objects.requireNonNull(values.get(value));
        code.loadLocal(TypeKind.from(local.type()), local.slot());
        if (!wanted.isPrimitive() && !wanted.equals(local.type())) {
            code.checkcast(wanted);
        }
    }
}
