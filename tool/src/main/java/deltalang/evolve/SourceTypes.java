package deltalang.evolve;

import deltalang.api.ApiText;
import deltalang.api.ApiType;
import deltalang.api.Hierarchy;
import deltalang.api.TypeRef;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the types in shipped statements, which are Java text with qualified names. */
final class SourceTypes {
    private static final Pattern NAME = Pattern.compile(
            "(?<![.\\p{javaJavaIdentifierPart}])\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*+"
                    + "(?:\\.\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*+)*+");

    private SourceTypes() {}

    /** Throws {@link IllegalArgumentException} on what is no type. {@code T...} is an array. */
    static TypeRef read(String text, Hierarchy types) {
        return ApiText.type(NAME.matcher(text.replace("...", "[]"))
                .replaceAll(name -> Matcher.quoteReplacement(stored(name.group(), types))));
    }

    private static String stored(String name, Hierarchy types) {
        return types.typeNamed(name) instanceof ApiType type
                ? TypeRef.Named.of(type.name()).toString()
                : name;
    }

    /** The type of a plain literal, or null. */
    static @Nullable String ofLiteral(String value) {
        return Stream.of(
                        "int -?\\d+",
                        "long -?\\d+[lL]",
                        "double -?\\d+\\.\\d+",
                        "boolean true|false",
                        "char '.+'",
                        "java.lang.String \"[^\"]*\"")
                .filter(kind -> value.matches(kind.substring(kind.indexOf(' ') + 1)))
                .map(kind -> kind.substring(0, kind.indexOf(' ')))
                .findFirst()
                .orElse(null);
    }
}
