package deltalang.units;

import java.util.Locale;

/** The kinds of unit. Their labels are stored in records and shown in JSON. */
public enum Kind {
    /** A top-level function, a method or a constructor. */
    FUNCTION,
    FIELD,
    INITIALIZER,
    /** A type's own declaration: its header, components, enum constants and loose comments. */
    TYPE,
    /** A file's shebang, licence, package line, imports and loose comments. */
    HEAD,
    MANIFEST,
    /** Any other file, known by its fingerprint alone. */
    FILE,
    /** The order of a type's or a file's fields and initialisers. People never name it: it speaks as its owner. */
    ORDER;

    private final String label = name().toLowerCase(Locale.ROOT);

    public String label() {
        return label;
    }

    public boolean isDeclaration() {
        return this == FUNCTION || this == FIELD || this == INITIALIZER || this == TYPE;
    }
}
