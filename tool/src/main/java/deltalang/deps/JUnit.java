package deltalang.deps;

import deltalang.project.Dependency.Library;
import deltalang.project.Project;
import deltalang.project.ProjectFile;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the parts of JUnit that a project uses and has not named. Its own version of any part decides the rest. */
final class JUnit {
    /** JUnit 5 runs on Java 8, and so suits every edition. */
    private static final String VERSION = "5.14.5";

    private static final String JUPITER = "org.junit.jupiter:junit-jupiter";
    private static final String FOUR = "junit:junit";

    private JUnit() {}

    /** What the tests of a package, or the code of a script, need in order to compile. */
    static List<Library> missingFor(Project project, boolean withTests, List<Node> present) {
        boolean jupiter = false;
        boolean four = false;
        boolean script = project.script().isPresent();
        for (ProjectFile file : script || withTests ? project.allFiles() : List.<ProjectFile>of()) {
            if (file.isCode() && (file.isTest() ? withTests : script)) {
                String text = project.read(file).source().text();
                for (int at = text.indexOf("org.junit."); at >= 0; at = text.indexOf("org.junit.", at + 1)) {
                    String line =
                            text.substring(text.lastIndexOf('\n', at) + 1, at).strip();
                    if (line.endsWith("import") || line.endsWith("import static") || line.endsWith("@")) {
                        boolean five =
                                text.startsWith("org.junit.jupiter", at) || text.startsWith("org.junit.platform", at);
                        jupiter |= five;
                        four |= !five;
                    }
                }
                jupiter |= file.isTest() && text.contains("org.junit.jupiter.");
            }
        }
        List<Library> missing = new ArrayList<>();
        if (jupiter && versionOf(JUPITER + "-api", present) == null) {
            missing.add(new Library(JUPITER + "-api", VERSION, null).withScope("test"));
            missing.add(new Library(JUPITER + "-params", VERSION, null).withScope("test"));
        }
        if (four && versionOf(FOUR, present) == null) {
            missing.add(new Library(FOUR, "4.13.2", null).withScope("test"));
        }
        return missing;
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
