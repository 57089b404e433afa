package deltalang.api;

import java.lang.classfile.Signature;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Between the JVM's ways of writing a type and the model's. */
public final class Descriptors {
    private Descriptors() {}

    /** The descriptor of an erased type. */
    public static ClassDesc of(TypeRef erased) {
        return switch (erased) {
            case TypeRef.Primitive(String name) ->
                Class.forPrimitiveName(name).describeConstable().orElseThrow();
            case TypeRef.Array(TypeRef component) -> of(component).arrayType();
            case TypeRef.Named named -> ClassDesc.of(named.name());
            case TypeRef.Variable _, TypeRef.Wildcard _ -> ConstantDescs.CD_Object;
        };
    }

    /** A method's descriptor. That of an inner class's constructor starts with the outer instance. */
    public static MethodTypeDesc of(Api api, ApiType owner, ApiMethod method) {
        List<TypeParameter> variables = api.variablesOf(owner, method);
        List<ClassDesc> parameters = new ArrayList<>();
        if (method.isConstructor() && owner.isInner()) {
            parameters.add(ClassDesc.of(owner.header().outer()));
        }
        method.parameters().forEach(each -> parameters.add(of(Api.erasure(each.type(), variables))));
        return MethodTypeDesc.of(of(Api.erasure(method.result(), variables)), parameters);
    }

    static TypeRef type(ClassDesc descriptor) {
        return type(Signature.of(descriptor));
    }

    static TypeRef type(Signature signature) {
        return switch (signature) {
            case Signature.BaseTypeSig base ->
                new TypeRef.Primitive(
                        ClassDesc.ofDescriptor(String.valueOf(base.baseType())).displayName());
            case Signature.ArrayTypeSig array -> new TypeRef.Array(type(array.componentSignature()));
            case Signature.TypeVarSig variable -> new TypeRef.Variable(variable.identifier());
            case Signature.ClassTypeSig named -> named(named);
        };
    }

    private static TypeRef.Named named(Signature.ClassTypeSig type) {
        TypeRef.Named outer = type.outerType().map(Descriptors::named).orElse(null);
        return new TypeRef.Named(
                (outer == null ? "" : outer.name() + "$") + type.className().replace('/', '.'),
                type.typeArgs().stream().map(Descriptors::argument).toList(),
                outer == null || (outer.arguments().isEmpty() && outer.outer() == null) ? null : outer);
    }

    private static TypeRef argument(Signature.TypeArg argument) {
        return switch (argument) {
            case Signature.TypeArg.Unbounded _ -> new TypeRef.Wildcard(TypeRef.Named.OBJECT, false);
            case Signature.TypeArg.Bounded bounded ->
                switch (bounded.wildcardIndicator()) {
                    case NONE -> type(bounded.boundType());
                    case EXTENDS -> new TypeRef.Wildcard(type(bounded.boundType()), false);
                    case SUPER -> new TypeRef.Wildcard(type(bounded.boundType()), true);
                };
        };
    }

    static List<TypeRef> types(List<? extends Signature> signatures) {
        return signatures.stream().map(Descriptors::type).toList();
    }

    static List<TypeParameter> typeParameters(List<Signature.TypeParam> all) {
        return all.stream()
                .map(each -> {
                    List<TypeRef> bounds =
                            types(Stream.concat(each.classBound().stream(), each.interfaceBounds().stream())
                                    .toList());
                    return new TypeParameter(
                            each.identifier(), bounds.equals(List.of(TypeRef.Named.OBJECT)) ? List.of() : bounds);
                })
                .toList();
    }
}
