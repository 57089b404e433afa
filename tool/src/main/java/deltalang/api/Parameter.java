package deltalang.api;

import org.jspecify.annotations.Nullable;

/**
 * A parameter or a record component.
 *
 * @param name {@code arg0} and so on where it is not known
 * @param value an optional one's default, as Java text that needs no imports. Class files do not tell it.
 */
public record Parameter(TypeRef type, String name, @Nullable String value) {
    /** Stands for a default that names something which dependents cannot see. */
    public static final String UNTOLD = "?";

    public Parameter(TypeRef type, String name) {
        this(type, name, null);
    }

    public boolean isOptional() {
        return value != null;
    }

    public Parameter withType(TypeRef newType) {
        return new Parameter(newType, name, value);
    }

    public Parameter withName(String newName) {
        return new Parameter(type, newName, value);
    }

    public Parameter withValue(@Nullable String newValue) {
        return new Parameter(type, name, newValue);
    }
}
