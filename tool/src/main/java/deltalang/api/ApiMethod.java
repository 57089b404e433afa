package deltalang.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A method, or a constructor, whose name is {@code new} and whose result is {@code void}. The parameters are those of
 * the source, without an inner class's outer instance.
 *
 * @param defaultValue of an annotation's element, as Java text
 */
public record ApiMethod(
        Set<Flag> flags,
        List<TypeParameter> typeParameters,
        TypeRef result,
        String name,
        List<Parameter> parameters,
        List<TypeRef> thrown,
        @Nullable String defaultValue)
        implements ApiMember {
    public static final String CONSTRUCTOR = "new";

    public ApiMethod {
        flags = Flag.setOf(flags);
        parameters = List.copyOf(parameters);
    }

    public boolean isConstructor() {
        return name.equals(CONSTRUCTOR);
    }

    public List<TypeRef> parameterTypes() {
        return parameters.stream().map(Parameter::type).toList();
    }

    /** The overloads that its class file has: one that ends before each optional parameter, and last the whole. */
    public List<ApiMethod> expanded() {
        if (parameters.isEmpty() || !parameters.getLast().isOptional()) {
            return List.of(this);
        }
        List<Parameter> plain =
                parameters.stream().map(each -> each.withValue(null)).toList();
        List<ApiMethod> all = new ArrayList<>();
        Set<Flag> forwarding = Flag.setOf(flags.stream()
                .filter(flag -> flag != Flag.ABSTRACT && flag != Flag.AWAITED)
                .toList());
        for (int i = 0; i < parameters.size(); i++) {
            if (parameters.get(i).isOptional()) {
                all.add(withParameters(plain.subList(0, i)).withFlags(forwarding));
            }
        }
        all.add(withParameters(plain));
        return all;
    }

    @Override
    public ApiMethod map(UnaryOperator<TypeRef> change) {
        return new ApiMethod(
                flags,
                TypeParameter.map(typeParameters, change),
                change.apply(result),
                name,
                parameters.stream()
                        .map(each -> each.withType(change.apply(each.type())))
                        .toList(),
                thrown.stream().map(change).toList(),
                defaultValue);
    }

    @Override
    public ApiMethod withName(String newName) {
        return new ApiMethod(flags, typeParameters, result, newName, parameters, thrown, defaultValue);
    }

    @Override
    public ApiMethod withFlags(Set<Flag> newFlags) {
        return new ApiMethod(newFlags, typeParameters, result, name, parameters, thrown, defaultValue);
    }

    public ApiMethod withParameters(List<Parameter> newParameters) {
        return new ApiMethod(flags, typeParameters, result, name, newParameters, thrown, defaultValue);
    }

    /** With its own type variables named by their places. */
    ApiMethod withNumberedVariables() {
        if (typeParameters.isEmpty()) {
            return this;
        }
        Map<String, TypeRef> numbers = TypeParameter.numbers("$m", typeParameters);
        List<TypeParameter> renamed = typeParameters.stream()
                .map(each -> new TypeParameter(String.valueOf(numbers.get(each.name())), each.bounds()))
                .toList();
        return new ApiMethod(flags, renamed, result, name, parameters, thrown, defaultValue)
                .map(type -> type.with(numbers));
    }

    public ApiMethod withResult(TypeRef newResult) {
        return new ApiMethod(flags, typeParameters, newResult, name, parameters, thrown, defaultValue);
    }

    public ApiMethod withThrown(List<TypeRef> newThrown) {
        return new ApiMethod(flags, typeParameters, result, name, parameters, newThrown, defaultValue);
    }

    @Override
    public Stream<TypeRef> types() {
        return Stream.of(
                        typeParameters.stream().flatMap(each -> each.bounds().stream()),
                        Stream.of(result),
                        parameters.stream().map(Parameter::type),
                        thrown.stream())
                .flatMap(types -> types);
    }

    @Override
    public String toString() {
        return ApiText.words(flags)
                + (typeParameters.isEmpty() ? "" : TypeParameter.text(typeParameters, TypeRef::toString) + " ")
                + (isConstructor() ? "" : result + " ")
                + name
                + ApiText.parameters(parameters, is(Flag.VARARGS))
                + ApiText.list(" throws ", thrown)
                + (defaultValue == null ? "" : " = " + defaultValue);
    }
}
