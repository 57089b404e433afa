package deltalang.api;

import deltalang.problem.Problem;
import deltalang.syntax.Literals;
import java.lang.classfile.Annotation;
import java.lang.classfile.AnnotationElement;
import java.lang.classfile.AnnotationValue;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.attribute.AnnotationDefaultAttribute;
import java.lang.classfile.attribute.ConstantValueAttribute;
import java.lang.classfile.attribute.ExceptionsAttribute;
import java.lang.classfile.attribute.InnerClassInfo;
import java.lang.classfile.attribute.InnerClassesAttribute;
import java.lang.classfile.attribute.MethodParameterInfo;
import java.lang.classfile.attribute.MethodParametersAttribute;
import java.lang.classfile.attribute.PermittedSubclassesAttribute;
import java.lang.classfile.attribute.RecordAttribute;
import java.lang.classfile.attribute.RecordComponentInfo;
import java.lang.classfile.attribute.RuntimeVisibleAnnotationsAttribute;
import java.lang.classfile.attribute.SignatureAttribute;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDesc;
import java.lang.constant.ConstantDescs;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns an API back into class files. They have no code: they are for javac to compile against. */
public final class ClassFiles {
    private static final Map<Flag, Integer> BITS = Map.of(
            Flag.PUBLIC, ClassFile.ACC_PUBLIC,
            Flag.PROTECTED, ClassFile.ACC_PROTECTED,
            Flag.STATIC, ClassFile.ACC_STATIC,
            Flag.FINAL, ClassFile.ACC_FINAL,
            Flag.ABSTRACT, ClassFile.ACC_ABSTRACT);
    private static final Pattern TARGET = Pattern.compile("ElementType\\.(\\w+)");
    private static final Pattern CONTAINER = Pattern.compile("Repeatable\\(value = (.+)\\.class\\)");

    private final Api api;
    private final Map<String, List<ApiType>> nested = new HashMap<>();

    private ClassFiles(Api api) {
        this.api = api;
        api.types().values().stream()
                .filter(type -> type.header().outer() != null)
                .forEach(type -> nested.computeIfAbsent(type.header().outer(), _ -> new ArrayList<>())
                        .add(type));
    }

    /** By their paths in a jar. Refuses an API that no class files could have. */
    public static Map<String, byte[]> of(Api api) {
        ClassFiles writer = new ClassFiles(api.expanded());
        Map<String, byte[]> files = new TreeMap<>();
        for (ApiType type : writer.api.types().values()) {
            String path = type.name().replace('.', '/') + ".class";
            try {
                files.put(path, ClassFile.of().build(ClassDesc.of(type.name()), out -> writer.write(out, type)));
            } catch (IllegalArgumentException | IndexOutOfBoundsException unfit) {
                throw Problem.error(ApiCode.DAMAGED_CLASS, path, String.valueOf(unfit.getMessage()))
                        .refusal();
            }
        }
        return files;
    }

    private void write(ClassBuilder out, ApiType type) {
        ApiType.Header header = type.header();
        TypeRef parent = switch (type.kind()) {
            case ENUM -> new TypeRef.Named("java.lang.Enum", List.of(TypeRef.Named.of(type.name())), null);
            case RECORD -> TypeRef.Named.of("java.lang.Record");
            default -> Objects.requireNonNullElse(header.superclass(), TypeRef.Named.OBJECT);
        };
        List<TypeRef> interfaces = type.kind() == ApiType.Kind.ANNOTATION
                ? List.of(TypeRef.Named.of("java.lang.annotation.Annotation"))
                : header.interfaces();
        boolean modern = type.kind() == ApiType.Kind.RECORD || !header.permits().isEmpty();
        out.withVersion(modern ? ClassFile.JAVA_17_VERSION : ClassFile.JAVA_8_VERSION, 0)
                .withFlags((bits(type) & ~(ClassFile.ACC_STATIC | ClassFile.ACC_PROTECTED))
                        | (type.is(Flag.PROTECTED) ? ClassFile.ACC_PUBLIC : 0))
                .withSuperclass(Descriptors.of(parent))
                .withInterfaceSymbols(interfaces.stream().map(Descriptors::of).toList())
                .with(signature(out, variables(header.typeParameters()) + text(parent) + text(interfaces)))
                .with(InnerClassesAttribute.of(nesting(type)))
                .with(RuntimeVisibleAnnotationsAttribute.of(
                        header.annotations().stream().flatMap(this::annotation).toList()));
        if (!header.permits().isEmpty()) {
            out.with(PermittedSubclassesAttribute.ofSymbols(
                    header.permits().stream().map(ClassDesc::of).toList()));
        }
        if (type.kind() == ApiType.Kind.RECORD) {
            out.with(RecordAttribute.of(header.components().stream()
                    .map(each -> RecordComponentInfo.of(
                            each.name(), erased(type, null, each.type()), signature(out, text(each.type()))))
                    .toList()));
        }
        if (type.is(Flag.FRONT)) {
            out.withField("$deltaFront", ConstantDescs.CD_int, ClassFile.ACC_PRIVATE | ClassFile.ACC_STATIC);
        }
        type.fields().stream()
                .sorted(Comparator.comparingInt(field -> header.constants().indexOf(field.name())))
                .forEach(field -> field(out, type, field));
        type.methods().forEach(method -> method(out, type, method));
    }

    private List<InnerClassInfo> nesting(ApiType type) {
        Set<ApiType> members = new LinkedHashSet<>(nested.getOrDefault(type.name(), List.of()));
        ApiType at = type;
        while (at != null && at.header().outer() instanceof String outer && members.add(at)) {
            at = api.type(outer);
        }
        return members.stream()
                .sorted(Comparator.comparing(ApiType::name))
                .map(each -> InnerClassInfo.of(
                        ClassDesc.of(each.name()),
                        Optional.of(ClassDesc.of(each.header().outer())),
                        Optional.of(each.simpleName()),
                        bits(each) | (each.isInner() ? 0 : ClassFile.ACC_STATIC)))
                .toList();
    }

    private Stream<Annotation> annotation(String text) {
        Matcher container = CONTAINER.matcher(text);
        if (container.find() && api.typeNamed(container.group(1)) instanceof ApiType holder) {
            return Stream.of(Annotation.of(
                    ClassDesc.of("java.lang.annotation.Repeatable"),
                    AnnotationElement.ofClass("value", ClassDesc.of(holder.name()))));
        }
        List<AnnotationValue> targets = TARGET.matcher(text)
                .results()
                .<AnnotationValue>map(
                        each -> AnnotationValue.ofEnum(ClassDesc.of("java.lang.annotation.ElementType"), each.group(1)))
                .toList();
        return targets.isEmpty()
                ? Stream.empty()
                : Stream.of(Annotation.of(
                        ClassDesc.of("java.lang.annotation.Target"),
                        AnnotationElement.of("value", AnnotationValue.ofArray(targets))));
    }

    private void field(ClassBuilder out, ApiType owner, ApiField field) {
        out.withField(field.name(), erased(owner, field, field.type()), builder -> {
            builder.withFlags(bits(field.flags())
                            | (owner.header().constants().contains(field.name()) ? ClassFile.ACC_ENUM : 0))
                    .with(signature(out, text(field.type())));
            if (field.constant() instanceof String constant) {
                builder.with(
                        ConstantValueAttribute.of(value(constant, field.type().toString())));
            }
        });
    }

    private static ConstantDesc value(String text, String type) {
        String[] quotient = text.split(" / ", -1);
        return switch (type) {
            case "boolean" -> Integer.valueOf(text.equals("true") ? 1 : 0);
            case "char" ->
                Integer.valueOf(Literals.read('"' + text.substring(1, text.length() - 1) + '"')
                        .orElse("")
                        .charAt(0));
            case "byte", "short", "int" -> Integer.valueOf(text);
            case "long" -> Long.valueOf(text.replace("L", ""));
            case "float" -> Float.valueOf(Float.parseFloat(quotient[0]) / (quotient.length > 1 ? 0f : 1f));
            case "double" -> Double.valueOf(Double.parseDouble(quotient[0]) / (quotient.length > 1 ? 0d : 1d));
            default -> Literals.read(text).orElse("");
        };
    }

    private void method(ClassBuilder out, ApiType owner, ApiMethod method) {
        boolean throwsVariable = method.thrown().stream().anyMatch(TypeRef.Variable.class::isInstance);
        String signature =
                variables(method.typeParameters()) + "(" + text(method.parameterTypes()) + ")" + text(method.result())
                        + method.thrown().stream()
                                .filter(_ -> throwsVariable)
                                .map(each -> "^" + text(each))
                                .collect(Collectors.joining());
        out.withMethod(
                method.isConstructor() ? ConstantDescs.INIT_NAME : method.name(),
                Descriptors.of(api, owner, method),
                bits(method.flags()) | (method.is(Flag.VARARGS) ? ClassFile.ACC_VARARGS : 0),
                builder -> {
                    builder.with(signature(out, signature))
                            .with(ExceptionsAttribute.ofSymbols(method.thrown().stream()
                                    .map(each -> erased(owner, method, each))
                                    .toList()));
                    if (!(method.isConstructor() && owner.isInner())) {
                        builder.with(MethodParametersAttribute.of(method.parameters().stream()
                                .map(each -> MethodParameterInfo.of(Optional.of(each.name())))
                                .toList()));
                    }
                    if (method.defaultValue() != null) {
                        // javac asks only whether there is one.
                        builder.with(AnnotationDefaultAttribute.of(AnnotationValue.ofString("")));
                    }
                });
    }

    private ClassDesc erased(ApiType owner, @Nullable ApiMember member, TypeRef type) {
        return Descriptors.of(Api.erasure(type, api.variablesOf(owner, member)));
    }

    private static int bits(ApiType type) {
        return bits(type.header().flags())
                | switch (type.kind()) {
                    case CLASS -> 0;
                    case INTERFACE -> ClassFile.ACC_INTERFACE | ClassFile.ACC_ABSTRACT;
                    case ANNOTATION -> ClassFile.ACC_INTERFACE | ClassFile.ACC_ABSTRACT | ClassFile.ACC_ANNOTATION;
                    case ENUM -> ClassFile.ACC_ENUM | ClassFile.ACC_FINAL;
                    case RECORD -> ClassFile.ACC_FINAL;
                };
    }

    private static int bits(Set<Flag> flags) {
        return flags.stream().mapToInt(flag -> BITS.getOrDefault(flag, 0)).sum();
    }

    private static SignatureAttribute signature(ClassBuilder out, String text) {
        return SignatureAttribute.of(out.constantPool().utf8Entry(text));
    }

    private static String variables(List<TypeParameter> all) {
        return all.isEmpty()
                ? ""
                : all.stream()
                        .map(each -> each.name()
                                + (each.bounds().isEmpty()
                                        ? ":" + text(TypeRef.Named.OBJECT)
                                        : each.bounds().stream()
                                                .map(bound -> ":" + text(bound))
                                                .collect(Collectors.joining())))
                        .collect(Collectors.joining("", "<", ">"));
    }

    private static String text(List<TypeRef> types) {
        return types.stream().map(ClassFiles::text).collect(Collectors.joining());
    }

    private static String text(TypeRef type) {
        return switch (type) {
            case TypeRef.Primitive _ -> Descriptors.of(type).descriptorString();
            case TypeRef.Array(TypeRef component) -> "[" + text(component);
            case TypeRef.Variable(String name) -> "T" + name + ";";
            case TypeRef.Wildcard(TypeRef bound, boolean lower) ->
                lower ? "-" + text(bound) : bound.equals(TypeRef.Named.OBJECT) ? "*" : "+" + text(bound);
            case TypeRef.Named(String name, List<TypeRef> arguments, var outer) ->
                (outer == null
                                ? "L" + name.replace('.', '/')
                                : text(outer).replaceFirst(";$", ".")
                                        + name.substring(outer.name().length() + 1))
                        + (arguments.isEmpty() ? "" : "<" + text(arguments) + ">")
                        + ";";
        };
    }
}
