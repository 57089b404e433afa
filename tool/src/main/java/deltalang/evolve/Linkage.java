package deltalang.evolve;

import deltalang.api.Api;
import deltalang.api.ApiType;
import deltalang.api.Flag;
import deltalang.api.Hierarchy;
import java.lang.classfile.AccessFlags;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.FieldModel;
import java.lang.classfile.MethodModel;
import java.lang.constant.ConstantDescs;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds members as the JVM would, in a library's class files and in what they stand on. */
final class Linkage {
    private final Map<String, byte[]> files;
    private final Hierarchy outside;

    Linkage(Map<String, byte[]> files, Hierarchy.Outside outside) {
        this.files = files;
        this.outside = new Hierarchy(Api.EMPTY, outside);
    }

    static String pathOf(String binaryName) {
        return binaryName.replace('.', '/') + ".class";
    }

    @Nullable
    ClassModel own(String binaryName) {
        byte[] bytes = files.get(pathOf(binaryName));
        return bytes == null ? null : ClassFile.of().parse(bytes);
    }

    /** The access flags of the method that a call finds, or null. */
    @Nullable
    Integer find(Forward.Slot slot) {
        return find(slot.owner(), slot.name(), slot.descriptor().descriptorString());
    }

    /** The same for a method or a field. */
    @Nullable
    Integer find(String owner, String name, String descriptor) {
        ClassModel type = own(owner);
        if (type == null) {
            return findOutside(owner, name, descriptor);
        }
        Optional<AccessFlags> declared = Stream.concat(
                        type.methods().stream()
                                .filter(each -> each.methodName().equalsString(name)
                                        && each.methodType().equalsString(descriptor))
                                .map(MethodModel::flags),
                        type.fields().stream()
                                .filter(each -> each.fieldName().equalsString(name)
                                        && each.fieldType().equalsString(descriptor))
                                .map(FieldModel::flags))
                .findFirst();
        if (declared.isPresent() || name.equals(ConstantDescs.INIT_NAME)) {
            return declared.map(AccessFlags::flagsMask).orElse(null);
        }
        return Stream.concat(type.superclass().stream(), type.interfaces().stream())
                .map(above -> find(above.asInternalName().replace('/', '.'), name, descriptor))
                .filter(flags -> flags != null && (flags & ClassFile.ACC_PRIVATE) == 0)
                .findFirst()
                .orElse(null);
    }

    private @Nullable Integer findOutside(String owner, String name, String descriptor) {
        return outside.type(owner) instanceof ApiType type
                ? outside.members(type).values().stream()
                        .filter(seen -> seen.member().name().equals(name)
                                && seen.descriptors().contains(descriptor))
                        .map(seen -> ClassFile.ACC_PUBLIC | (seen.member().is(Flag.STATIC) ? ClassFile.ACC_STATIC : 0))
                        .findFirst()
                        .orElse(null)
                : null;
    }
}
