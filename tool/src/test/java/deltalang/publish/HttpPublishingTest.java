package deltalang.publish;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import deltalang.deps.LoopbackRepository;
import deltalang.fixtures.Result;
import deltalang.fixtures.Sandbox;
import deltalang.text.Hashes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Publishing to a server of the test's own on loopback, which wants credentials and fails when it is told to. */
class HttpPublishingTest {
    private static final String HOME = "served/test/delta-publishing/greet/";

    private Sandbox sandbox;
    private LoopbackRepository server;

    @BeforeEach
    void start() throws IOException {
        sandbox = new Sandbox();
        server = new LoopbackRepository(sandbox.directory().resolve("served"));
        server.demand("Authorization", LoopbackRepository.basic("ada:s3cret"));
        settings("s3cret");
        sandbox.environment().put("HOME", sandbox.directory().resolve("home").toString());
        sandbox.write("lib/src/greet.delta", """
                import static delta.Easy.*;

                public String greet(String name) { return "Hello " + slice(name, 0, 3); }
                """);
        release("1.0.0");
    }

    @AfterEach
    void stop() {
        server.close();
        sandbox.close();
    }

    private void settings(String password) throws IOException {
        sandbox.write("home/.m2/settings.xml", """
                <settings><servers>
                  <server><id>team</id><username>ada</username><password>%s</password></server>
                </servers></settings>
                """.formatted(password));
    }

    private void release(String version) throws IOException {
        sandbox.write("lib/delta.toml", """
                edition = "17"
                name = "test.delta-publishing:greet"
                version = "%s"
                package = "greet"
                [repositories]
                team = "%s"
                """.formatted(version, server.url()));
        sandbox.delta("-C", "lib", "record", "-m", "release").ok();
    }

    private Result publish(String to) {
        return sandbox.delta("-C", "lib", "publish", "--to", to);
    }

    private boolean exists(String path) {
        return Files.exists(sandbox.directory().resolve(path));
    }

    @Test
    void plainMavenConsumesAReleaseAndASnapshot() throws Exception {
        publish("team").ok();
        release("1.0.1-SNAPSHOT");
        publish(server.url()).ok();
        publish("team::" + server.url()).ok();
        sandbox.write("app/src/main/java/App.java", """
                public class App { public static void main(String[] a) { System.out.println(greet.Functions.greet("Adaline")); } }
                """);
        sandbox.write("app/pom.xml", """
                <project><modelVersion>4.0.0</modelVersion><groupId>test.delta-publishing</groupId><artifactId>app</artifactId><version>1</version>
                  <properties><maven.compiler.release>17</maven.compiler.release></properties>
                  <repositories><repository><id>team</id><url>%s</url></repository></repositories>
                  <dependencies>
                    <dependency><groupId>test.delta-publishing</groupId><artifactId>greet</artifactId><version>[1.0.0]</version></dependency>
                    <dependency>
                      <groupId>test.delta-publishing</groupId><artifactId>greet</artifactId><version>1.0.1-SNAPSHOT</version><classifier>sources</classifier>
                    </dependency>
                  </dependencies>
                </project>
                """.formatted(server.url()));
        // The usual local repository has Maven's plugins; it must not keep this library from one run to the next.
        Path kept = Path.of(System.getProperty("user.home"), ".m2/repository/test/delta-publishing");
        sandbox.environment().put("HOME", System.getProperty("user.home"));
        sandbox.environment().put("KEPT", kept.toString());
        try {
            sandbox.shell("rm -rf \"$KEPT\"", "").ok();
            sandbox.shell(
                            "mvn -B -q -C -s home/.m2/settings.xml -f app/pom.xml org.apache.maven.plugins:maven-compiler-plugin:3.14.1:compile",
                            "")
                    .ok();
            assertEquals(
                    "Hello Ada\n",
                    sandbox.shell(
                                    "\"$JDK/bin/java\" -cp \"app/target/classes:$KEPT/greet/1.0.0/greet-1.0.0.jar\" App",
                                    "")
                            .ok()
                            .out());
            assertTrue(server.requests.stream().anyMatch(path -> path.endsWith("-2-sources.jar.sha1")));
            assertTrue(Files.exists(kept.resolve("greet/1.0.1-SNAPSHOT/greet-1.0.1-SNAPSHOT-sources.jar")));
        } finally {
            sandbox.shell("rm -rf \"$KEPT\"", "").ok();
        }
    }

    @Test
    void credentialsGoOnlyToTheirOwnServerAndAreNeverShown() throws IOException {
        Result other = publish("other::" + server.url());
        other.require(
                other.err().contains("publishing-denied") && other.err().contains("<id> is other"), "no such server");
        settings("wrong-one");
        Result denied = publish("team");
        denied.require(
                denied.status() == 1
                        && denied.err().contains("HTTP 401")
                        && !denied.err().contains("wrong-one"),
                "denied");
        assertFalse(exists("served") || exists("lib/changes/greet-1.0.0.release"));
    }

    @Test
    void aPublishThatStopsAnywhereShowsNoHalfVersionAndCanBeRepeated() throws IOException {
        int failures = 0;
        // Each try gets three uploads further, of four files with four checksums each.
        for (server.uploadsLeft.set(3); publish("team").status() != 0; server.uploadsLeft.set(3)) {
            assertFalse(exists("lib/changes/greet-1.0.0.release"));
            assertTrue(!exists(HOME + "1.0.0/greet-1.0.0.pom") || exists(HOME + "1.0.0/greet-1.0.0.jar.sha512"));
            assertTrue(!exists(HOME + "maven-metadata.xml") || exists(HOME + "1.0.0/greet-1.0.0.pom.sha512"));
            assertTrue(++failures < 10);
        }
        assertTrue(failures >= 6 && exists("lib/changes/greet-1.0.0.release"));
        assertEquals(
                Hashes.of(sandbox.read(HOME + "maven-metadata.xml")), sandbox.read(HOME + "maven-metadata.xml.sha256"));
        assertTrue(publish("team").err().contains("version-exists"));
    }
}
