package deltalang.api;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A type variable's declaration. It has no bounds if Object is its only one. */
public record TypeParameter(String name, List<TypeRef> bounds) {
    /** The list with its angle brackets, or nothing for an empty one. */
    public static String text(List<TypeParameter> all, Function<TypeRef, String> spelling) {
        return all.isEmpty()
                ? ""
                : all.stream()
                        .map(each -> each.name
                                + (each.bounds.isEmpty() ? "" : " extends ")
                                + each.bounds.stream().map(spelling).collect(joining(" & ")))
                        .collect(joining(", ", "<", ">"));
    }

    static List<TypeParameter> map(List<TypeParameter> all, UnaryOperator<TypeRef> change) {
        return all.stream()
                .map(each -> new TypeParameter(
                        each.name, each.bounds.stream().map(change).toList()))
                .toList();
    }
}
