package deltalang.project;

import deltalang.problem.Problem;
import deltalang.project.maven.Pom;
import deltalang.syntax.Edition;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a package or script, whether they came from TOML, JBang's headers or a POM.
 *
 * @param name {@code group:artifact}
 * @param javaPackage of {@code .delta} files with no package line
 * @param inputs the sources, tests and resources
 * @param maven what the POM says, if the manifest names one
 * @param jarAttributes for the manifest of an exported jar
 * @param lock the pins at the end of a script's frontmatter
 * @param variables the environment variables that the settings were computed from
 * @param warnings to be shown by whatever compiles the code
 */
public record Manifest(
        Edition edition,
        Optional<String> name,
        Optional<String> version,
        String javaPackage,
        Optional<String> main,
        List<Input> inputs,
        Charset encoding,
        List<Dependency> dependencies,
        List<Dependency> testDependencies,
        List<Repository> repositories,
        Java java,
        Rules rules,
        Optional<Pom> maven,
        Map<String, String> jarAttributes,
        Optional<Lock> lock,
        Set<String> variables,
        List<Problem> warnings) {
    public static final String FILE_NAME = "delta.toml";
    public static final String DEFAULT_PACKAGE = "app";

    /**
     * The {@code [java]} table.
     *
     * @param options for the JVM that runs the program
     * @param discoversProcessors whether annotation processors among the dependencies run too
     */
    public record Java(
            List<String> options,
            List<String> compilerOptions,
            List<Dependency> processors,
            boolean discoversProcessors) {}

    /** With the libraries and processors of another text of its POM. */
    Manifest withLibrariesOf(Pom pom) {
        List<Dependency> processors = new ArrayList<>(pom.java().processors());
        processors.addAll(java.processors());
        maven.ifPresent(old -> old.java().processors().forEach(processors::remove));
        return new Manifest(
                edition,
                name,
                version,
                javaPackage,
                main,
                inputs,
                encoding,
                dependencies,
                testDependencies,
                repositories,
                new Java(java.options(), java.compilerOptions(), List.copyOf(processors), java.discoversProcessors()),
                rules,
                Optional.of(pom),
                jarAttributes,
                lock,
                variables,
                warnings);
    }

    /** A manifest while it is being read. */
    static final class Draft {
        Edition edition = Edition.NEWEST;

        @Nullable
        String name;

        @Nullable
        String version;

        String javaPackage = DEFAULT_PACKAGE;

        @Nullable
        String main;

        final List<Input> inputs = new ArrayList<>();
        Charset encoding = StandardCharsets.UTF_8;
        final List<Dependency> dependencies = new ArrayList<>();
        final List<Dependency> testDependencies = new ArrayList<>();
        final List<Repository> repositories = new ArrayList<>();
        final List<String> options = new ArrayList<>();
        final List<String> compilerOptions = new ArrayList<>();
        final List<Dependency> processors = new ArrayList<>();
        boolean discoversProcessors;
        Rules rules = Rules.DEFAULT;

        @Nullable
        Pom maven;

        final Map<String, String> jarAttributes = new LinkedHashMap<>();

        @Nullable
        Lock lock;

        final Set<String> variables = new TreeSet<>();
        final List<Problem> warnings = new ArrayList<>();

        Manifest build() {
            return new Manifest(
                    edition,
                    Optional.ofNullable(name),
                    Optional.ofNullable(version),
                    javaPackage,
                    Optional.ofNullable(main),
                    List.copyOf(inputs),
                    encoding,
                    List.copyOf(dependencies),
                    List.copyOf(testDependencies),
                    List.copyOf(repositories),
                    new Java(
                            List.copyOf(options),
                            List.copyOf(compilerOptions),
                            List.copyOf(processors),
                            discoversProcessors),
                    rules,
                    Optional.ofNullable(maven),
                    Map.copyOf(jarAttributes),
                    Optional.ofNullable(lock),
                    Set.copyOf(variables),
                    List.copyOf(warnings));
        }
    }
}
