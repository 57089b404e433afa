package deltalang.data;

import org.jspecify.annotations.Nullable;

/**
 * Where the value of a component comes from, or which constant a constant is. It outlives renames, so two shapes of a
 * type hold the same value wherever they have the same origin, whichever branches they are on.
 */
final class Origin {
    /** Null where only stored data can give the value. */
    final @Nullable Expression expression;

    /** The earlier value of the same component that this one takes the place of. */
    final @Nullable Origin converts;

    Origin() {
        this(null, null);
    }

    Origin(@Nullable Expression expression, @Nullable Origin converts) {
        this.expression = expression;
        this.converts = converts;
    }

    /** Whether it is the other, or was converted from it in any number of steps. */
    boolean continues(Origin other) {
        return equals(other) || (converts != null && converts.continues(other));
    }

    Origin first() {
        return converts == null ? this : converts.first();
    }
}
