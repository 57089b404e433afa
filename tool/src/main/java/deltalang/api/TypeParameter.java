package deltalang.api;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

    /** For each variable a name that tells only its place. Of two with one name the first counts. */
    static Map<String, TypeRef> numbers(String prefix, List<TypeParameter> all) {
        Map<String, TypeRef> numbers = new HashMap<>();
        for (int i = 0; i < all.size(); i++) {
            numbers.putIfAbsent(all.get(i).name, new TypeRef.Variable(prefix + i));
        }
        return numbers;
    }

    static List<Set<TypeRef>> bounds(List<TypeParameter> all) {
        return all.stream().map(each -> Set.copyOf(each.bounds)).toList();
    }
}
