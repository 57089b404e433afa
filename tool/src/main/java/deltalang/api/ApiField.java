package deltalang.api;

import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A field or an enum constant.
 *
 * @param constant the value that compilers copy into its users, as Java text
 */
public record ApiField(
        Set<Flag> flags,
        TypeRef type,
        String name,
        @Nullable String constant) implements ApiMember {
    public ApiField {
        flags = Flag.setOf(flags);
    }

    @Override
    public ApiField map(UnaryOperator<TypeRef> change) {
        return new ApiField(flags, change.apply(type), name, constant);
    }

    @Override
    public ApiField withName(String newName) {
        return new ApiField(flags, type, newName, constant);
    }

    @Override
    public ApiField withFlags(Set<Flag> newFlags) {
        return new ApiField(newFlags, type, name, constant);
    }

    @Override
    public Stream<TypeRef> types() {
        return Stream.of(type);
    }

    @Override
    public String toString() {
        return ApiText.words(flags) + type + " " + name + (constant == null ? "" : " = " + constant);
    }
}
