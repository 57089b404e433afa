package deltalang.project;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import deltalang.compiler.Javac;
import deltalang.compiler.Program;
import deltalang.deps.Dependencies;
import deltalang.fixtures.Libraries;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Edition;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PomTest {
    private static final String PARENT =
            "<parent><groupId>t</groupId><artifactId>top</artifactId><version>${revision}</version></parent>";

    @TempDir
    Path folder;

    private final Map<String, String> environment = new HashMap<>();

    @BeforeEach
    void adopt() throws IOException {
        environment.put("HOME", Files.createDirectory(folder.resolve("home")).toString());
        write("delta.toml", "maven = \"pom.xml\"");
    }

    @ParameterizedTest
    @CsvSource({
        "'', 8",
        "<maven.compiler.source>1.7</maven.compiler.source>, 8",
        "<maven.compiler.source>8</maven.compiler.source><maven.compiler.release>9</maven.compiler.release>, 11",
        "<v>17</v><maven.compiler.release>${v}</maven.compiler.release>, 17",
        "<maven.compiler.release>8</maven.compiler.release><maven.compiler.testRelease>21</maven.compiler.testRelease>, 21",
        "<maven.compiler.release>24</maven.compiler.release>, 25"
    })
    void theEditionIsTheOldestThatCoversTheRelease(String properties, String edition) throws IOException {
        single("<properties>" + properties + "</properties>");
        assertEquals(edition, project(".").manifest().edition().toString());
    }

    @Test
    void theCompilersConfigurationOutranksPropertiesAndTheManifestOutranksBoth() throws IOException {
        single("""
                <properties><maven.compiler.release>11</maven.compiler.release></properties>
                <build><pluginManagement><plugins><plugin><artifactId>maven-compiler-plugin</artifactId><configuration>
                  <release>17</release><encoding>ISO-8859-1</encoding><parameters>true</parameters>
                  <compilerArgs><arg>-Werror</arg><arg>-Akey=1</arg><arg>-Xplugin:ErrorProne</arg></compilerArgs>
                  <annotationProcessorPaths>
                    <path><groupId>t</groupId><artifactId>maker</artifactId><version>2</version></path>
                  </annotationProcessorPaths>
                </configuration></plugin></plugins></pluginManagement></build>""");
        Manifest manifest = project(".").manifest();
        assertEquals(Edition.E17, manifest.edition());
        assertEquals(StandardCharsets.ISO_8859_1, manifest.encoding());
        assertEquals(List.of("-parameters", "-Akey=1"), manifest.java().compilerOptions());
        assertEquals("t:maker", manifest.java().processors().getFirst().name());
        assertEquals(manifest, project(".").manifest(), "as read back from the cache");
        write("delta.toml", "maven = \"pom.xml\"\nedition = 21");
        assertEquals(Edition.E21, project(".").manifest().edition());
    }

    @Test
    void generatedCodeIsCompiledAndNeedsNoReason() throws IOException {
        single("""
                <build>
                  <sourceDirectory>code</sourceDirectory>
                  <resources>
                    <resource><directory>.</directory><targetPath>META-INF</targetPath><includes>
                      <include>NOTICE</include><include>legal/**/*.txt</include></includes></resource>
                    <resource><directory>data</directory><excludes><exclude>*.psd</exclude></excludes></resource>
                  </resources>
                  <plugins>
                    <plugin><artifactId>maven-compiler-plugin</artifactId>
                      <configuration><excludes><exclude>**/Old*.java</exclude></excludes></configuration></plugin>
                    <plugin><groupId>org.codehaus.mojo</groupId><artifactId>build-helper-maven-plugin</artifactId>
                      <executions><execution><goals><goal>add-source</goal></goals>
                        <configuration><sources><source>more</source><source>target/made</source></sources></configuration>
                      </execution></executions></plugin>
                  </plugins>
                </build>""");
        for (String path : ("code/A.java code/p/OldB.java more/C.java target/made/D.java NOTICE README legal/x/a.txt"
                        + " target/generated-sources/antlr/E.java"
                        + " data/Template.java data/a.psd src/test/java/T.java")
                .split(" ", -1)) {
            write(path, "");
        }
        Project project = project(".");
        assertEquals(
                List.of("code/A.java", "more/C.java", "target/generated-sources/antlr/E.java", "target/made/D.java"),
                project.code(false).stream().map(CodeFile::path).toList());
        assertEquals(
                "NOTICE code/A.java code/p/OldB.java data/Template.java data/a.psd legal/x/a.txt more/C.java pom.xml"
                        + " src/test/java/T.java",
                String.join(" ", paths(project)));
        assertEquals(
                List.of("META-INF/NOTICE", "Template.java", "META-INF/legal/x/a.txt"),
                project.resources(true).stream().map(ProjectFile::resourceName).toList());
    }

    @Test
    void aNewerToolchainGivesItsLibraryToAnOldLanguage() throws IOException {
        single("""
                <properties><maven.compiler.source>1.8</maven.compiler.source></properties>
                <build><plugins><plugin><artifactId>maven-toolchains-plugin</artifactId>
                  <configuration><toolchains><jdk><version>[21,)</version></jdk></toolchains></configuration>
                </plugin></plugins></build>""");
        write("src/main/java/A.java", "class A { java.lang.invoke.VarHandle handle; }");
        assertEquals(Edition.E8, project(".").manifest().edition());
        assertCompiles(project("."));
        single("");
        write("delta.toml", "maven = 'pom.xml'\njava.compiler-options = ['--source=8']");
        assertCompiles(project("."));
    }

    @Test
    void whatProcessorsWroteCountsUnlessTheyRunAgain() throws IOException {
        single("");
        write("target/generated-sources/annotations/Made.java", "class Made {}");
        assertEquals(1, program(project(".")).files().size());
        Libraries.publish(folder.resolve("repo"), "t:maker:1", List.of());
        write("delta.toml", "maven = 'pom.xml'\nrepositories.r = 'repo'\njava.processors = ['t:maker:1']");
        assertEquals(0, program(project(".")).files().size());
    }

    @Test
    void eachModuleHasItsOwnEncoding() throws IOException {
        modules();
        Path pom = folder.resolve("app/pom.xml");
        String latin = "<properties><project.build.sourceEncoding>ISO-8859-1</project.build.sourceEncoding>";
        Files.writeString(pom, Files.readString(pom).replace("<properties>", latin));
        Files.writeString(folder.resolve("app/src/main/java/A.java"), "// é", StandardCharsets.ISO_8859_1);
        write("core/src/main/java/B.java", "// é");
        for (String time : List.of("first", "cached")) {
            long right = project(".").code(false).stream()
                    .filter(file -> file.source().text().equals("// é"))
                    .count();
            assertEquals(2, right, time);
        }
    }

    @Test
    void modulesAreOneProgram() throws IOException {
        modules();
        Project project = project(".");
        assertEquals(Edition.E17, project.manifest().edition());
        assertEquals("3", project.manifest().version().orElseThrow());
        assertTrue(paths(project).containsAll(List.of("app/pom.xml", "core/src/main/java/module-info.java")));
        assertCompiles(project);
    }

    @Test
    void aModuleIsCompiledWithTheNeighboursThatItNeeds() throws IOException {
        modules();
        write("app/delta.toml", "maven = \"pom.xml\"");
        assertEquals(
                List.of("pom.xml", "src/main/java/app/App.java", "src/main/java/module-info.java"),
                paths(project("app")));
        assertCompiles(project("app"));
    }

    @Test
    void theCacheSeesAnEditToAnyPomAndToTheEnvironment() throws IOException {
        modules();
        project(".");
        Path pom = folder.resolve("app/pom.xml");
        Files.writeString(pom, Files.readString(pom).replace(">17<", ">${env.LEVEL}<"));
        environment.put("LEVEL", "21");
        assertEquals(Edition.E21, project(".").manifest().edition());
        environment.put("LEVEL", "25");
        assertEquals(Edition.E25, project(".").manifest().edition());
    }

    @Test
    void withoutItsParentTheSourcesAreStillKnown() throws IOException {
        write("pom.xml", """
                <project><modelVersion>4.0.0</modelVersion>
                  <parent><groupId>t</groupId><artifactId>absent</artifactId><version>1</version></parent>
                  <artifactId>app</artifactId>
                  <dependencies><dependency><groupId>t</groupId><artifactId>a</artifactId></dependency></dependencies>
                </project>""");
        write("src/main/java/A.java", "");
        assertEquals(List.of("pom.xml", "src/main/java/A.java"), paths(project(".")));
        Problem problem = assertThrows(Refusal.class, () -> Dependencies.of(project("."), false))
                .problems()
                .getFirst();
        assertTrue(problem.message().startsWith("t:absent:1 is not on this machine"), problem.message());
        assertEquals(2, problem.place().line());
    }

    private void modules() throws IOException {
        Libraries.publish(folder.resolve("repo"), "t:a:2", List.of());
        write(".mvn/maven.config", "-D revision=3\n");
        pom("pom.xml", """
                <groupId>t</groupId><artifactId>top</artifactId><version>${revision}</version><packaging>pom</packaging>
                <modules><module>app</module><module>core</module><module>bom</module></modules>
                <repositories><repository><id>r</id><url>%s</url></repository></repositories>
                <dependencyManagement><dependencies><dependency><groupId>t</groupId><artifactId>bom</artifactId>
                  <version>1</version><type>pom</type><scope>import</scope></dependency></dependencies></dependencyManagement>
                """.formatted(folder.resolve("repo").toUri()));
        pom("bom/pom.xml", """
                <groupId>t</groupId><artifactId>bom</artifactId><version>1</version><packaging>pom</packaging>
                <dependencyManagement><dependencies><dependency><groupId>t</groupId><artifactId>a</artifactId>
                  <version>2</version></dependency></dependencies></dependencyManagement>""");
        pom("core/pom.xml", PARENT + """
                <artifactId>core</artifactId>
                <dependencies><dependency><groupId>t</groupId><artifactId>a</artifactId></dependency></dependencies>""");
        pom("app/pom.xml", PARENT + """
                <artifactId>app</artifactId>
                <properties><maven.compiler.release>17</maven.compiler.release></properties>
                <dependencies><dependency><groupId>t</groupId><artifactId>core</artifactId>
                  <version>${project.version}</version></dependency></dependencies>""");
        write("core/src/main/java/module-info.java", "module core { requires a; exports core; }");
        write("core/src/main/java/core/Core.java", "package core; public class Core { String s = lib.a.version(); }");
        write("app/src/main/java/module-info.java", "module app { requires core; }");
        write("app/src/main/java/app/App.java", "package app; record App(core.Core core) {}");
    }

    private static void assertCompiles(Project project) {
        assertEquals(List.of(), Javac.check(program(project)));
    }

    private static Program program(Project project) {
        return Dependencies.of(project, true).program((_, _) -> project.root());
    }

    private static List<String> paths(Project project) {
        return project.files().stream().map(ProjectFile::path).toList();
    }

    private void single(String content) throws IOException {
        pom("pom.xml", "<groupId>t</groupId><artifactId>app</artifactId><version>1</version>" + content);
    }

    private void pom(String path, String content) throws IOException {
        write(path, "<project><modelVersion>4.0.0</modelVersion>\n" + content + "</project>");
    }

    private void write(String path, String text) throws IOException {
        Files.createDirectories(folder.resolve(path).getParent());
        Files.writeString(folder.resolve(path), text);
    }

    private Project project(String path) {
        return Project.locate(
                folder, Path.of(path), new Host(environment, folder.resolve("cache"), true, Host.Downloads.UNSEEN));
    }
}
