package deltalang.api;

import static java.util.stream.Collectors.joining;

import deltalang.needs.Carried;
import java.lang.classfile.AccessFlags;
import java.lang.classfile.Annotation;
import java.lang.classfile.AttributedElement;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassSignature;
import java.lang.classfile.FieldModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.MethodSignature;
import java.lang.classfile.TypeKind;
import java.lang.classfile.attribute.InnerClassInfo;
import java.lang.classfile.attribute.SignatureAttribute;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.Utf8Entry;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One class file, read as the model has it. */
final class ClassReading {
    private static final Set<String> IMPLIED =
            Set.of("java.lang.Object", "java.lang.Enum", "java.lang.Record", "java.lang.annotation.Annotation");
    private static final Set<String> META = Set.of("Target", "Retention", "Repeatable", "Inherited");
    private static final Map<Integer, Flag> FLAGS = Map.of(
            ClassFile.ACC_PUBLIC, Flag.PUBLIC,
            ClassFile.ACC_PROTECTED, Flag.PROTECTED,
            ClassFile.ACC_STATIC, Flag.STATIC,
            ClassFile.ACC_FINAL, Flag.FINAL,
            ClassFile.ACC_ABSTRACT, Flag.ABSTRACT);

    private final ClassModel model;
    private final @Nullable Carried carried;
    private final String name;
    private final @Nullable InnerClassInfo nesting;
    private final ApiType.Kind kind;

    ClassReading(byte[] classFile) {
        this.model = ClassFile.of().parse(classFile);
        this.carried = Carried.in(classFile);
        this.name = nameOf(model.thisClass());
        this.nesting = model.findAttribute(Attributes.innerClasses()).stream()
                .flatMap(all -> all.classes().stream())
                .filter(each -> nameOf(each.innerClass()).equals(name))
                .findFirst()
                .orElse(null);
        this.kind = kindOf(model);
    }

    private static ApiType.Kind kindOf(ClassModel model) {
        int flags = model.flags().flagsMask();
        if (has(flags, ClassFile.ACC_INTERFACE)) {
            return has(flags, ClassFile.ACC_ANNOTATION) ? ApiType.Kind.ANNOTATION : ApiType.Kind.INTERFACE;
        }
        return has(flags, ClassFile.ACC_ENUM)
                ? ApiType.Kind.ENUM
                : model.findAttribute(Attributes.record()).isPresent() ? ApiType.Kind.RECORD : ApiType.Kind.CLASS;
    }

    /** Null for a local, anonymous or synthetic class, and for one that holds a file's top-level code. */
    @Nullable
    ApiType type() {
        boolean front =
                model.fields().stream().anyMatch(field -> field.fieldName().equalsString("$deltaFront"));
        String outer = nesting == null
                ? null
                : nesting.outerClass().map(ClassReading::nameOf).orElse("");
        if (has(model.flags().flagsMask(), ClassFile.ACC_SYNTHETIC)
                || !isNameable(name)
                || (outer != null
                        && !(name.startsWith(outer + "$") && LineParser.isName(name.substring(outer.length() + 1))))
                || (!front && carried != null && carried.topLevel() && kind == ApiType.Kind.CLASS)) {
            return null;
        }
        ApiType bare = new ApiType(header(front, outer), List.of());
        List<ApiMember> members = new ArrayList<>();
        model.fields().stream()
                .filter(field -> isSeen(field.flags(), field.fieldName().stringValue()))
                .forEach(field -> members.add(field(field)));
        model.methods().stream()
                .filter(method -> isSeen(method.flags(), method.methodName().stringValue()))
                .forEach(method -> members.add(method(method, bare.isInner())));
        members.removeIf(member -> !member.types().flatMap(TypeRef::classes).allMatch(ClassReading::isNameable));
        ApiType type = bare.withMembers(members);
        boolean varargs = kind == ApiType.Kind.RECORD
                && type.methods().stream().anyMatch(method -> method.is(Flag.VARARGS) && type.isImplicit(method));
        return varargs
                ? type.withHeader(
                        type.header().withFlags(Flag.VARARGS.in(type.header().flags(), true)))
                : type;
    }

    private ApiType.Header header(boolean front, @Nullable String outer) {
        Set<Flag> flags = flags(nesting == null ? model.flags().flagsMask() : nesting.flagsMask(), model);
        if (kind != ApiType.Kind.CLASS) {
            flags.removeAll(Set.of(Flag.STATIC, Flag.FINAL, Flag.ABSTRACT));
        }
        List<String> permits = model.findAttribute(Attributes.permittedSubclasses()).stream()
                .filter(_ -> kind != ApiType.Kind.ENUM)
                .flatMap(all -> all.permittedSubclasses().stream())
                .map(ClassReading::nameOf)
                .sorted()
                .toList();
        Optional<ClassSignature> signature =
                model.findAttribute(Attributes.signature()).map(SignatureAttribute::asClassSignature);
        Optional<TypeRef> superclass = signature
                .map(generic -> Descriptors.type(generic.superclassSignature()))
                .or(() -> model.superclass().map(entry -> TypeRef.Named.of(nameOf(entry))));
        List<TypeRef> interfaces = signature
                .map(generic -> Descriptors.types(generic.superinterfaceSignatures()))
                .orElseGet(() -> types(model.interfaces()));
        return new ApiType.Header(
                Flag.FRONT.in(Flag.SEALED.in(flags, !permits.isEmpty()), front),
                kind,
                name,
                outer,
                signature
                        .map(generic -> Descriptors.typeParameters(generic.typeParameters()))
                        .orElse(List.of()),
                components(),
                superclass.filter(ClassReading::isWritten).orElse(null),
                interfaces.stream()
                        .filter(each -> kind != ApiType.Kind.ANNOTATION)
                        .toList(),
                permits,
                model.fields().stream()
                        .filter(field -> has(field.flags().flagsMask(), ClassFile.ACC_ENUM))
                        .map(field -> field.fieldName().stringValue())
                        .filter(LineParser::isName)
                        .toList(),
                annotations(model)
                        .filter(each -> each.classSymbol().packageName().equals("java.lang.annotation")
                                && META.contains(each.classSymbol().displayName()))
                        .map(JavaText::annotation)
                        .sorted()
                        .toList());
    }

    private List<Parameter> components() {
        return model.findAttribute(Attributes.record()).stream()
                .flatMap(all -> all.components().stream())
                .map(each -> new Parameter(
                        typeOf(each, each.descriptorSymbol()), each.name().stringValue()))
                .toList();
    }

    private static ApiField field(FieldModel field) {
        TypeRef type = typeOf(field, field.fieldTypeSymbol());
        return new ApiField(
                flags(field.flags().flagsMask(), field),
                type,
                field.fieldName().stringValue(),
                field.findAttribute(Attributes.constantValue())
                        .map(value -> JavaText.constant(value.constant().constantValue(), type))
                        .orElse(null));
    }

    private ApiMethod method(MethodModel method, boolean inner) {
        boolean constructor = method.methodName().equalsString(ConstantDescs.INIT_NAME);
        List<TypeRef> erased = method.methodTypeSymbol().parameterList().stream()
                .skip(constructor && inner ? 1 : 0)
                .map(Descriptors::type)
                .toList();
        Optional<MethodSignature> signature = method.findAttribute(Attributes.signature())
                .map(SignatureAttribute::asMethodSignature)
                .filter(generic -> generic.arguments().size() >= erased.size());
        List<TypeRef> types = signature
                .map(generic -> last(Descriptors.types(generic.arguments()), erased.size()))
                .orElse(erased);
        List<String> names = last(parameterNames(method), types.size());
        boolean named = names.stream().filter(LineParser::isName).distinct().count() == types.size();
        List<TypeRef> thrown = signature
                .map(generic -> Descriptors.types(generic.throwableSignatures()))
                .filter(all -> !all.isEmpty())
                .or(() -> method.findAttribute(Attributes.exceptions()).map(all -> types(all.exceptions())))
                .orElse(List.of());
        return new ApiMethod(
                methodFlags(method, erased),
                signature
                        .map(generic -> Descriptors.typeParameters(generic.typeParameters()))
                        .orElse(List.of()),
                signature
                        .map(generic -> Descriptors.type(generic.result()))
                        .orElseGet(
                                () -> Descriptors.type(method.methodTypeSymbol().returnType())),
                constructor ? ApiMethod.CONSTRUCTOR : method.methodName().stringValue(),
                IntStream.range(0, types.size())
                        .mapToObj(i -> new Parameter(types.get(i), named ? names.get(i) : "arg" + i))
                        .toList(),
                thrown,
                method.findAttribute(Attributes.annotationDefault())
                        .map(value -> JavaText.value(value.defaultValue()))
                        .orElse(null));
    }

    private Set<Flag> methodFlags(MethodModel method, List<TypeRef> erased) {
        Set<Flag> flags = flags(method.flags().flagsMask(), method);
        if (kind == ApiType.Kind.ENUM) {
            // Whether the constants have bodies is nothing to dependents.
            flags.remove(Flag.ABSTRACT);
        }
        if (kind == ApiType.Kind.INTERFACE && !flags.contains(Flag.ABSTRACT) && !flags.contains(Flag.STATIC)) {
            flags.add(Flag.DEFAULT);
        }
        if (has(method.flags().flagsMask(), ClassFile.ACC_VARARGS)
                && !erased.isEmpty()
                && erased.getLast() instanceof TypeRef.Array) {
            flags.add(Flag.VARARGS);
        }
        if (carried != null) {
            String key = erased.stream()
                    .map(TypeRef::source)
                    .collect(joining(",", method.methodName().stringValue() + "(", ")"));
            flags.addAll(
                    switch (carried.stage(key)) {
                        case PRESENT -> List.of();
                        case UPCOMING -> List.of(Flag.UPCOMING);
                        case AWAITED -> List.of(Flag.UPCOMING, Flag.AWAITED);
                    });
        }
        return flags;
    }

    /** One for each parameter of the descriptor, and empty where the class file has none. */
    private static List<String> parameterNames(MethodModel method) {
        List<String> declared = method.findAttribute(Attributes.methodParameters()).stream()
                .flatMap(all -> all.parameters().stream())
                .map(each -> each.name().map(Utf8Entry::stringValue).orElse(""))
                .toList();
        if (declared.size() == method.methodTypeSymbol().parameterCount() && !declared.contains("")) {
            return declared;
        }
        Map<Integer, String> locals = new HashMap<>();
        method.code().stream()
                .flatMap(code -> code.findAttributes(Attributes.localVariableTable()).stream())
                .flatMap(table -> table.localVariables().stream())
                .filter(local -> local.startPc() == 0)
                .forEach(local -> locals.put(local.slot(), local.name().stringValue()));
        List<String> names = new ArrayList<>();
        int slot = has(method.flags().flagsMask(), ClassFile.ACC_STATIC) ? 0 : 1;
        for (ClassDesc parameter : method.methodTypeSymbol().parameterList()) {
            names.add(locals.getOrDefault(slot, ""));
            slot += TypeKind.from(parameter).slotSize();
        }
        return names;
    }

    private static Set<Flag> flags(int mask, AttributedElement element) {
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        FLAGS.entrySet().stream().filter(bit -> has(mask, bit.getKey())).forEach(bit -> flags.add(bit.getValue()));
        if (element.findAttribute(Attributes.deprecated()).isPresent()
                || annotations(element).anyMatch(each -> each.className().equalsString("Ljava/lang/Deprecated;"))) {
            flags.add(Flag.DEPRECATED);
        }
        return flags;
    }

    private static Stream<Annotation> annotations(AttributedElement element) {
        return element.findAttribute(Attributes.runtimeVisibleAnnotations()).stream()
                .flatMap(all -> all.annotations().stream());
    }

    private static TypeRef typeOf(AttributedElement element, ClassDesc erased) {
        return element.findAttribute(Attributes.signature())
                .map(generic -> Descriptors.type(generic.asTypeSignature()))
                .orElseGet(() -> Descriptors.type(erased));
    }

    private static List<TypeRef> types(List<ClassEntry> entries) {
        return entries.stream()
                .<TypeRef>map(entry -> TypeRef.Named.of(nameOf(entry)))
                .toList();
    }

    private static boolean isSeen(AccessFlags flags, String name) {
        return has(flags.flagsMask(), ClassFile.ACC_PUBLIC | ClassFile.ACC_PROTECTED)
                && !has(flags.flagsMask(), ClassFile.ACC_SYNTHETIC)
                && (LineParser.isName(name) || name.equals(ConstantDescs.INIT_NAME));
    }

    private static boolean isWritten(TypeRef supertype) {
        return !(supertype instanceof TypeRef.Named named && IMPLIED.contains(named.name()));
    }

    private static boolean isNameable(String binaryName) {
        return Arrays.stream(binaryName.split("\\.", -1)).allMatch(LineParser::isWord);
    }

    private static String nameOf(ClassEntry entry) {
        return entry.asInternalName().replace('/', '.');
    }

    private static boolean has(int mask, int bits) {
        return (mask & bits) != 0;
    }

    private static <T> List<T> last(List<T> all, int count) {
        return all.subList(all.size() - count, all.size());
    }
}
