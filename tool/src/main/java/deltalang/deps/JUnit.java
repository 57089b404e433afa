package deltalang.deps;

import deltalang.project.Dependency.Library;
import deltalang.project.Project;
import deltalang.project.ProjectFile;
import deltalang.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the parts of JUnit that a project uses and has not named. Its own version of any part decides the rest. */
public final class JUnit {
    /** JUnit 5 runs on Java 8, and so suits every edition. */
    private static final String VERSION = "5.14.5";

    private static final String JUPITER = "org.junit.jupiter:junit-jupiter";
    private static final String FOUR = "junit:junit";

    private JUnit() {}

    /** What the tests of a package, or the code of a script, need in order to compile. */
    static List<Library> missingFor(Project project, boolean withTests, List<Node> present) {
        boolean script = project.script().isPresent();
        List<String> texts = new ArrayList<>();
        for (ProjectFile file : script || withTests ? project.allFiles() : List.<ProjectFile>of()) {
            if (file.isCode() && (file.isTest() ? withTests : script)) {
                texts.add(project.read(file).source().text());
            }
        }
        List<Library> missing = new ArrayList<>();
        for (Library library : usedBy(texts)) {
            if (versionOf(library.name(), present) == null) {
                String own = library.name().equals(FOUR) ? null : versionOf(JUPITER + "-api", present);
                missing.add(own == null ? library : library.withVersion(own));
            }
        }
        return missing;
    }

    /** The parts that these source texts import, or name in full. */
    public static List<Library> usedBy(List<String> texts) {
        boolean jupiter = false;
        boolean params = false;
        boolean four = false;
        for (String text : texts) {
            Tokens tokens = text.contains("org.junit.") ? Tokens.of(text) : null;
            for (int i = 0; tokens != null && i < tokens.size(); i++) {
                if (tokens.is(i, "org") && tokens.is(i + 1, ".") && tokens.is(i + 2, "junit")) {
                    boolean five = tokens.is(i + 4, "jupiter") || tokens.is(i + 4, "platform");
                    jupiter |= five;
                    params |= five && tokens.is(i + 6, "params");
                    four |= !five;
                }
            }
        }
        List<Library> used = new ArrayList<>();
        if (jupiter) {
            used.add(new Library(JUPITER + "-api", VERSION, null).withScope("test"));
        }
        if (params) {
            used.add(new Library(JUPITER + "-params", VERSION, null).withScope("test"));
        }
        if (four) {
            used.add(new Library(FOUR, "4.13.2", null).withScope("test"));
        }
        return used;
    }

    /** The launcher, and an engine for each kind of test that is present. */
    static List<Library> runnerFor(List<Node> present) {
        String jupiter = versionOf(JUPITER + "-api", present);
        String version = jupiter == null ? VERSION : jupiter;
        List<Library> runner = new ArrayList<>();
        // Until JUnit 6, the platform's versions began with 1 where the rest began with 5.
        runner.add(new Library("org.junit.platform:junit-platform-launcher", version.replaceFirst("^5", "1"), null));
        runner.add(new Library(JUPITER + "-engine", version, null));
        if (versionOf(FOUR, present) != null) {
            runner.add(new Library("org.junit.vintage:junit-vintage-engine", version, null));
        }
        return runner;
    }

    private static @Nullable String versionOf(String name, List<Node> present) {
        for (Node node : present) {
            if (node.library().name().equals(name)) {
                return node.library().version();
            }
        }
        return null;
    }
}
