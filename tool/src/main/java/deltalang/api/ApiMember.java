package deltalang.api;

import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A field, method or constructor that dependents can see. Its {@code toString} is its line in the text form. */
public sealed interface ApiMember permits ApiField, ApiMethod {
    Set<Flag> flags();

    String name();

    /** With every type in it changed. */
    ApiMember map(UnaryOperator<TypeRef> change);

    ApiMember withName(String newName);

    ApiMember withFlags(Set<Flag> newFlags);

    /** Every type in its signature. */
    Stream<TypeRef> types();

    default boolean is(Flag flag) {
        return flags().contains(flag);
    }
}
