package deltalang.assist;

import deltalang.text.Span;
import deltalang.units.UnitId;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/**
 * What a name in the code means, as plain values.
 *
 * @param word where the name was found
 * @param container the package or type that it is in, or empty
 * @param place where the user's code declares it
 * @param declaration null for what statements cannot name, such as a local variable
 * @param library its id, if it is a library's
 */
public record Symbol(
        Span word,
        ElementKind kind,
        String signature,
        String container,
        @Nullable Spot place,
        @Nullable Declaration declaration,
        @Nullable UnitId library) {

    Symbol foundAt(Span otherWord) {
        return new Symbol(otherWord, kind, signature, container, place, declaration, library);
    }
}
