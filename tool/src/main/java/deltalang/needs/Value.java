package deltalang.needs;

import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * What is known of an expression's value.
 *
 * @param variable the parameter, local or final shared field that it is, or is an element of
 * @param origins what it may be, or be a part of, so that changing it changes them
 * @param constant its text, if it is a constant
 */
record Value(
        TypeMirror type,
        Reach reach,
        @Nullable Element variable,
        List<Origin> origins,
        @Nullable String constant) {
    /** The classes whose methods a call on the value may run. */
    enum Reach {
        ANY_SUBCLASS,
        ITS_CLASS,
        /** None that is not charged already, as a lambda's is to the function that writes it. */
        NONE
    }

    sealed interface Origin {}

    /** A field, parameter or local; or a method, which stands for its {@code this}. */
    record Held(Element holder) implements Origin {}

    /** What one of the program's own functions returns. */
    record Returned(Call call) implements Origin {}

    static Value of(TypeMirror type) {
        return of(type, Reach.ANY_SUBCLASS);
    }

    static Value of(TypeMirror type, Reach reach) {
        return new Value(type, reach, null, List.of(), null);
    }

    static Value from(TypeMirror type, List<Origin> origins) {
        return new Value(type, Reach.ANY_SUBCLASS, null, origins, null);
    }
}
