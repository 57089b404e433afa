package deltalang.setup;

import deltalang.project.Dependency.Library;
import deltalang.project.Editions;
import deltalang.project.TextFiles;
import deltalang.syntax.Edition;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What can be read from Gradle's build files without running them. */
final class GradleFiles {
    private static final Pattern RELEASE = Pattern.compile(
            "(?:sourceCompatibility|options\\.release|JavaLanguageVersion\\.of|jvmToolchain)\\D{1,30}?(?:1[._])?(\\d+)");
    private static final Pattern ENCODING = Pattern.compile("options\\.encoding\\s*=\\s*['\"](\\w[\\w-]*)['\"]");
    private static final Pattern DEPENDENCY =
            Pattern.compile("\\b(\\w+)[ (]+(?:((?:enforcedP|p)latform)[ (]+)?['\"]([^'\"$\\s]+:[^'\"$\\s]+)['\"]");

    private final String text;

    GradleFiles(List<Path> files) {
        text = files.stream()
                .map(file -> new String(TextFiles.bytes(file, file.toString()), StandardCharsets.UTF_8))
                .collect(Collectors.joining("\n"))
                .replaceAll("(?m)^\\s*//.*", "");
    }

    /** The highest that any module names. */
    Optional<Edition> edition() {
        return RELEASE.matcher(text)
                .results()
                .flatMap(found -> Editions.covering(found.group(1)).stream())
                .max(Comparator.naturalOrder());
    }

    Optional<String> encoding() {
        return ENCODING.matcher(text)
                .results()
                .map(found -> found.group(1))
                .filter(name ->
                        Charset.isSupported(name) && !Charset.forName(name).equals(StandardCharsets.UTF_8))
                .findFirst();
    }

    /** The libraries of those configurations, one of each name. One with no version counts only beside a BOM. */
    List<Library> libraries(String... configurations) {
        Map<String, Library> libraries = new LinkedHashMap<>();
        for (MatchResult found : DEPENDENCY.matcher(text).results().toList()) {
            Library library = Library.parse(found.group(3) + (found.group(2) == null ? "" : "@pom"), null);
            if (library != null
                    && List.of(configurations).contains(found.group(1))
                    && !library.version().endsWith("+")
                    && (!library.version().isEmpty()
                            || libraries.values().stream().anyMatch(Library::bom))) {
                libraries.putIfAbsent(library.name(), library);
            }
        }
        return List.copyOf(libraries.values());
    }
}
