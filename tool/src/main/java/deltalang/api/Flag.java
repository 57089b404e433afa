package deltalang.api;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;

/** The modifiers that matter to dependents, and the marks that act as such. In the order in which they are written. */
public enum Flag {
    DEPRECATED("@deprecated"),
    /** Only other upcoming code may call it. */
    UPCOMING("@upcoming"),
    /** An upcoming method that has no body of its own: implementers will have to have it. */
    AWAITED("@awaited"),
    /** The {@code Functions} class, whose members are a package's top-level functions and fields. */
    FRONT("@front"),
    PUBLIC("public"),
    PROTECTED("protected"),
    ABSTRACT("abstract"),
    DEFAULT("default"),
    STATIC("static"),
    FINAL("final"),
    SEALED("sealed"),
    /** Written as the dots of the last parameter. */
    VARARGS("");

    private final String word;

    Flag(String word) {
        this.word = word;
    }

    public String word() {
        return word;
    }

    /** An immutable copy that keeps the order. */
    public static Set<Flag> setOf(Collection<Flag> flags) {
        return flags.isEmpty() ? Set.of() : Collections.unmodifiableSet(EnumSet.copyOf(flags));
    }

    /** The flags with this one set or cleared. */
    public Set<Flag> in(Set<Flag> flags, boolean set) {
        return setOf(Stream.concat(flags.stream(), Stream.of(this))
                .filter(flag -> set || flag != this)
                .toList());
    }
}
