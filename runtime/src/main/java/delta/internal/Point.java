package delta.internal;

import org.jspecify.annotations.Nullable;

/** A moment in a program's life, at which each type had one shape. */
interface Point {
    Point TODAY = lineage -> lineage.today;

    /** Null if the type had none that this program knows. */
    @Nullable
    Version of(Lineage lineage);
}
