package deltalang.project;

import deltalang.problem.Place;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One entry of a manifest's dependencies. */
public sealed interface Dependency {
    /** {@code group:artifact}. */
    String name();

    /** Where the manifest names it. */
    @Nullable
    Place place();

    /**
     * An artifact in a Maven repository.
     *
     * @param version empty if a BOM gives it
     * @param type {@code jar}, or another of Maven's types
     * @param scope as in Maven; only a POM gives any but {@code compile} and {@code test}
     * @param exclusions each {@code group:artifact}, where either may be {@code *}
     */
    record Library(
            String name,
            String version,
            String classifier,
            String type,
            String scope,
            List<String> exclusions,
            @Nullable Place place)
            implements Dependency {
        public Library(String name, String version, @Nullable Place place) {
            this(name, version, "", "jar", "compile", List.of(), place);
        }

        /** Reads {@code group:artifact[:version[:classifier]][@type]}, where the type {@code pom} marks a BOM. */
        public static @Nullable Library parse(String text, @Nullable Place place) {
            int at = text.indexOf('@');
            String type = at < 0 ? "jar" : text.substring(at + 1);
            String[] parts = (at < 0 ? text : text.substring(0, at)).split(":", -1);
            if (parts.length < 2 || parts.length > 4 || !isId(parts[0]) || !isId(parts[1]) || !isId(type)) {
                return null;
            }
            String version = parts.length > 2 ? parts[2] : "";
            String classifier = parts.length > 3 ? parts[3] : "";
            if ((parts.length > 2 && !isVersion(version)) || (parts.length > 3 && !isId(classifier))) {
                return null;
            }
            return new Library(
                    parts[0] + ":" + parts[1],
                    version,
                    classifier,
                    type,
                    type.equals("pom") ? "import" : "compile",
                    List.of(),
                    place);
        }

        public String group() {
            return name.substring(0, name.indexOf(':'));
        }

        public String artifact() {
            return name.substring(name.indexOf(':') + 1);
        }

        public Library withVersion(String newVersion) {
            return new Library(name, newVersion, classifier, type, scope, exclusions, place);
        }

        public Library withScope(String newScope) {
            return new Library(name, version, classifier, type, newScope, exclusions, place);
        }

        public Library excluding(List<String> names) {
            return new Library(name, version, classifier, type, scope, List.copyOf(names), place);
        }

        public Library at(@Nullable Place newPlace) {
            return new Library(name, version, classifier, type, scope, exclusions, newPlace);
        }

        /** A BOM only gives versions to other libraries. */
        public boolean bom() {
            return scope.equals("import");
        }

        /** What two versions of one library have in common. */
        public String identity() {
            return name + ":" + classifier + "@" + type;
        }

        /** As {@link #parse} reads it. */
        public String coordinates() {
            return name
                    + (version.isEmpty() ? "" : ":" + version)
                    + (classifier.isEmpty() ? "" : ":" + classifier)
                    + (type.equals("jar") ? "" : "@" + type);
        }

        /** Each of these becomes part of a path in the local repository, so none may lead out of it. */
        static boolean isId(String text) {
            return consistsOf(text, "._-");
        }

        static boolean isVersion(String text) {
            return consistsOf(text, "._-+~[](), ") && text.equals(text.strip());
        }

        private static boolean consistsOf(String text, String punctuation) {
            for (int i = 0; i < text.length(); i++) {
                if (!Character.isLetterOrDigit(text.charAt(i)) && punctuation.indexOf(text.charAt(i)) < 0) {
                    return false;
                }
            }
            return !text.isEmpty() && !text.startsWith(".") && !text.contains("..");
        }
    }

    /**
     * Another package, compiled from its source.
     *
     * @param path relative to the root
     */
    record Local(String name, String path, @Nullable Place place) implements Dependency {}
}
