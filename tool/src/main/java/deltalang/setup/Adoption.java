package deltalang.setup;

import deltalang.problem.Problem;
import deltalang.problem.Severity;
import deltalang.project.Dependency.Library;
import deltalang.project.Host;
import deltalang.project.Ignores;
import deltalang.project.Location;
import deltalang.project.Manifest;
import deltalang.syntax.Edition;
import deltalang.text.Source;
import java.nio.file.Files;
import java.util.List;

/** The {@code delta.toml} for a folder that already holds code. */
record Adoption(Source manifest, List<Problem> notes) {
    static Adoption of(Location location, Host host) {
        if (Files.isRegularFile(location.root().resolve("pom.xml"))) {
            return new Adoption(new Source(Manifest.FILE_NAME, "maven = \"pom.xml\"\n"), List.of());
        }
        Layout layout = new Layout(location, Ignores.of(location, host)::ignores);
        GradleFiles gradle = new GradleFiles(layout.gradleFiles());
        ManifestText text = new ManifestText(gradle.edition().orElse(Edition.NEWEST));
        gradle.encoding().ifPresent(name -> text.text("encoding", name));
        List<String> sources = layout.folders(false);
        List<String> tests = layout.folders(true);
        text.list("sources", sources.equals(List.of("src")) ? List.of() : sources)
                .list("tests", tests.equals(List.of("test")) ? List.of() : tests)
                .libraries(
                        "dependencies",
                        gradle.libraries("implementation", "api", "compile", "compileOnly", "runtimeOnly"))
                .libraries(
                        "test-dependencies", gradle.libraries("testImplementation", "testCompile", "testCompileOnly"))
                .table("java")
                .list(
                        "processors",
                        gradle.libraries("annotationProcessor").stream()
                                .map(Library::coordinates)
                                .toList());
        return new Adoption(
                text.source(),
                layout.gradleFiles().isEmpty()
                        ? List.of()
                        : List.of(Problem.error(SetupCode.GRADLE_NOT_READ).as(Severity.NOTE)));
    }
}
