package deltalang.deps;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import deltalang.deps.LoopbackRepository.Fault;
import deltalang.fixtures.Libraries;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Dependency.Library;
import deltalang.project.Host;
import deltalang.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonatype.plexus.components.cipher.DefaultPlexusCipher;

/** Every repository in these tests, Central included, is a server of the test's own on loopback. */
class HttpRepositoryTest {
    private static final String JAR = "test/a/1/a-1.jar";

    @TempDir
    Path folder;

    private LoopbackRepository team;
    private LoopbackRepository central;
    private final Set<String> progressed = ConcurrentHashMap.newKeySet();
    private final Set<String> ended = ConcurrentHashMap.newKeySet();

    @BeforeEach
    void start() throws IOException {
        team = new LoopbackRepository(folder.resolve("team"));
        central = new LoopbackRepository(folder.resolve("central"));
        Libraries.publish(folder.resolve("team"), "test:a:1", List.of("test:b:1"));
        Libraries.publish(folder.resolve("central"), "test:b:1", List.of());
        settings("");
        manifest(team.url(), "\"test:a\" = \"1\"");
    }

    @AfterEach
    void stop() {
        team.close();
        central.close();
    }

    @Test
    void ownRepositoriesComeFirstAndCentralGoesThroughItsMirror() throws IOException {
        Libraries.publish(folder.resolve("central"), "test:a:1", List.of());
        assertEquals(List.of("a-1.jar", "b-1.jar"), resolve());
        assertTrue(central.requests.contains("/test/b/1/b-1.jar"));
        assertFalse(central.requests.stream().anyMatch(path -> path.startsWith("/test/a")));
        assertTrue(progressed.containsAll(List.of("a-1.jar", "b-1.jar")));
        assertEquals(progressed, ended);
    }

    @Test
    void whatIsOnDiskIsNotAskedForAgain() throws IOException {
        resolve();
        team.requests.clear();
        central.requests.clear();
        resolve();
        manifest(team.url(), "\"test:b\" = \"1\"\n\"test:a\" = \"1\"");
        assertEquals(List.of("b-1.jar", "a-1.jar"), resolve());
        assertEquals(List.of(), team.requests);
        assertEquals(List.of(), central.requests);
    }

    @Test
    void aVanishedJarAndADamagedCacheAreSurvived() throws IOException {
        resolve();
        Files.delete(local().resolve(JAR));
        resolve();
        assertTrue(Files.exists(local().resolve(JAR)));
        try (Stream<Path> memos = Files.list(folder.resolve("cache/deps"))) {
            for (Path memo : memos.toList()) {
                Files.writeString(memo, "not what was written");
            }
        }
        assertEquals(List.of("a-1.jar", "b-1.jar"), resolve());
    }

    @Test
    void credentialsComeFromTheSettings() throws IOException {
        team.demand("Authorization", LoopbackRepository.basic("reader:from-the-environment"));
        settings(server("<username>reader</username><password>wrong-word</password>"));
        Problem problem = failure("access-denied");
        assertTrue(problem.message().contains("401") && problem.hint().contains("<id> is team"), problem.hint());
        assertFalse(problem.toString().contains("wrong-word"));
        settings(server("<username>reader</username><password>${env.WORD}</password>"));
        assertEquals(List.of("a-1.jar", "b-1.jar"), resolve());
    }

    @Test
    void aProfileGivesARepositoryAndItsPasswordMayBeEncrypted() throws Exception {
        team.demand("Authorization", LoopbackRepository.basic("reader:word"));
        DefaultPlexusCipher cipher = new DefaultPlexusCipher();
        Files.writeString(
                folder.resolve("home/.m2/settings-security.xml"),
                "<settingsSecurity><master>" + cipher.encryptAndDecorate("master", "settings.security")
                        + "</master></settingsSecurity>");
        settings(server("<username>reader</username><password>" + cipher.encryptAndDecorate("word", "master")
                        + "</password>")
                + "<profiles><profile><id>p</id><repositories><repository><id>team</id><url>" + team.url()
                + "</url></repository></repositories></profile></profiles>"
                + "<activeProfiles><activeProfile>p</activeProfile></activeProfiles>");
        Files.writeString(folder.resolve("delta.toml"), "edition = 25\ndependencies.'test:a' = '1'");
        assertEquals(List.of("a-1.jar", "b-1.jar"), resolve());
    }

    @Test
    void aTokenGoesInAHeaderToItsServerAlone() throws IOException {
        team.demand("Private-Token", "t");
        central.demand("Private-Token", "t");
        settings(server("<configuration><httpHeaders><property><name>Private-Token</name><value>t</value></property>"
                + "</httpHeaders></configuration>"));
        assertTrue(failure("access-denied").message().startsWith("mirror ("));
    }

    @Test
    void aProxyCarriesEveryRequest() throws IOException {
        Libraries.publish(folder.resolve("team"), "test:b:1", List.of());
        try (LoopbackRepository proxy = new LoopbackRepository(folder.resolve("team"))) {
            proxy.demand("Proxy-Authorization", LoopbackRepository.basic("user:right"));
            String proxies = "<proxies><proxy><protocol>http</protocol><host>127.0.0.1</host><port>%d</port>"
                    + "<username>user</username><password>%s</password></proxy></proxies>";
            settings(String.format(proxies, proxy.port(), "wrong"));
            assertTrue(failure("access-denied").message().contains("407"));
            settings(String.format(proxies, proxy.port(), "right"));
            assertEquals(List.of("a-1.jar", "b-1.jar"), resolve());
            assertTrue(proxy.requests.contains(team.url() + JAR), proxy.requests.toString());
            assertEquals(List.of(), team.requests);
        }
    }

    @Test
    void aMissingArtifactNamesItsLineAndIsNotRemembered() throws IOException {
        Libraries.publish(folder.resolve("team"), "test:c:1", List.of("test:gone:2"));
        manifest(team.url(), "\"test:a\" = \"1\"\n\"test:c\" = \"1\"");
        Problem problem = failure("missing-artifact");
        assertEquals("cannot find test:gone:2", problem.message());
        assertEquals(6, problem.place().line());
        assertEquals(
                List.of(
                        "not in team (" + team.url() + ")",
                        "not in mirror (" + central.url() + ")",
                        "needed through test:c:1 > test:gone:2"),
                problem.details());
        Libraries.publish(folder.resolve("team"), "test:gone:2", List.of());
        assertEquals(4, resolve().size());
    }

    @ParameterizedTest
    @CsvSource({
        "CUT_OFF, download-failed, cut off",
        "OTHER_BYTES, wrong-checksum, checksum",
        "SILENCE, slow-repository, timed out",
        "SERVER_ERROR, download-failed, 500"
    })
    void aBadDownloadIsNamedAndNotKept(Fault fault, String code, String words) throws IOException {
        if (fault == Fault.SILENCE) {
            settings(server("<configuration><requestTimeout>1500</requestTimeout></configuration>"));
        }
        team.fault = fault;
        Problem problem = failure(code);
        assertTrue(problem.message().contains(words) && problem.message().contains("test:a:1"), problem.message());
        assertEquals(5, problem.place().line());
        assertFalse(Files.exists(local().resolve(JAR)));
        team.fault = Fault.NONE;
        resolve();
        assertArrayEquals(Files.readAllBytes(folder.resolve("team/" + JAR)), Files.readAllBytes(local().resolve(JAR)));
    }

    @Test
    void aRepositoryNeedNotKeepChecksums() {
        team.fault = Fault.NO_CHECKSUMS;
        assertEquals(List.of("a-1.jar", "b-1.jar"), resolve());
    }

    @Test
    void withoutChecksumsWhatIsNoJarIsStillNotKept() throws IOException {
        team.fault = Fault.NO_CHECKSUMS;
        Files.writeString(folder.resolve("team/" + JAR), "<html>Please sign in</html>");
        assertTrue(failure("download-failed").message().endsWith("what came is not a jar"));
        assertFalse(Files.exists(local().resolve(JAR)));
    }

    @Test
    void aServerThatIsDownIsNamed() throws IOException {
        team.close();
        Problem problem = failure("no-network");
        assertTrue(problem.message().contains(team.url()) && problem.message().contains("test:a:1"), problem.message());
        assertEquals(5, problem.place().line());
    }

    @Test
    void offlineNothingIsAsked() throws IOException {
        settings("<offline>true</offline>");
        assertEquals(5, failure("offline-artifact").place().line());
        assertEquals(List.of(), team.requests);
    }

    @Test
    void theSettingsMoveTheLocalRepository() throws IOException {
        settings("<localRepository>${user.home}/elsewhere</localRepository>");
        resolve();
        assertTrue(Files.exists(folder.resolve("home/elsewhere/" + JAR)));
    }

    @Test
    void brokenSettingsAreNamedWithoutTheirSecrets() throws IOException {
        settings("\n<servers><server><password>hidden</passwort></server></servers>");
        Problem problem = failure("invalid-settings");
        assertTrue(problem.place().file().endsWith("settings.xml"));
        assertEquals(2, problem.place().line());
        assertFalse(problem.toString().contains("hidden"), problem.toString());
    }

    @Test
    void addAsksAgainForTheNewestStableVersion() throws IOException {
        Library unversioned = new Library("test:b", "", null);
        assertEquals(
                List.of("test:b:1"),
                Declarations.add(project(), List.of(unversioned), false).subjects());
        for (String version : List.of("1.10", "1.9", "2-rc1", "2.0.0-M3", "3-SNAPSHOT", "20040616")) {
            Libraries.publish(folder.resolve("central"), "test:b:" + version, List.of());
        }
        assertEquals(
                List.of("test:b:1.10"),
                Declarations.add(project(), List.of(unversioned), false).subjects());
    }

    @Test
    void firstRunsAtOnceAllSucceed() throws Exception {
        try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
            Callable<List<String>> run = this::resolve;
            for (Future<List<String>> result : threads.invokeAll(List.of(run, run, run, run, run, run))) {
                assertEquals(List.of("a-1.jar", "b-1.jar"), result.get());
            }
        }
    }

    private Path local() {
        return folder.resolve("home/.m2/repository");
    }

    private static String server(String content) {
        return "<servers><server><id>team</id>" + content + "</server></servers>";
    }

    private void settings(String content) throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve("home/.m2")).resolve("settings.xml"),
                "<settings><mirrors><mirror><id>mirror</id><mirrorOf>*,!team</mirrorOf><url>" + central.url()
                        + "</url></mirror></mirrors>" + content + "</settings>");
    }

    private void manifest(String url, String dependencies) throws IOException {
        Files.writeString(
                folder.resolve("delta.toml"),
                "edition = 25\n[repositories]\nteam = \"" + url + "\"\n[dependencies]\n" + dependencies + "\n");
    }

    private Project project() {
        Host.Downloads downloads = new Host.Downloads() {
            @Override
            public void progressed(String name, long bytes, long total) {
                progressed.add(name);
            }

            @Override
            public void ended(String name) {
                ended.add(name);
            }
        };
        Map<String, String> environment = Map.of("HOME", folder + "/home", "WORD", "from-the-environment");
        return Project.locate(folder, null, new Host(environment, folder.resolve("cache"), false, downloads));
    }

    private List<String> resolve() {
        return Dependencies.of(project(), false).libraries().stream()
                .map(jar -> jar.getFileName().toString())
                .toList();
    }

    private Problem failure(String code) {
        Problem problem = assertThrows(Refusal.class, this::resolve).problems().getFirst();
        assertEquals(code, problem.code().id(), problem.message());
        return problem;
    }
}
