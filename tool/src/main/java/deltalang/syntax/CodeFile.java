package deltalang.syntax;

import deltalang.text.Source;

/**
 * A {@code .delta} or {@code .java} file, with what its surroundings say about how to read it.
 *
 * @param impliedPackage the Java package of the file if it has no {@code package} line; empty for the unnamed one.
 *     It is always empty for a script and the files that it names, and for a {@code .java} file.
 */
public record CodeFile(Source source, Role role, String impliedPackage) {
    public enum Role {
        /** The script itself: it may have frontmatter, and its top-level functions belong to an instance. */
        SCRIPT,
        /** A package's source file, or one of a script's {@code sources}. */
        SOURCE,
        /** A file in a package's test folders. */
        TEST
    }

    public String path() {
        return source.path();
    }

    public CodeFile withText(String text) {
        return new CodeFile(source.withText(text), role, impliedPackage);
    }
}
