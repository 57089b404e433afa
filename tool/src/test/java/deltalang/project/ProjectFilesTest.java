package deltalang.project;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import deltalang.fixtures.Sandbox;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectFilesTest {
    private Sandbox sandbox;

    @BeforeEach
    void open() throws IOException {
        sandbox = new Sandbox();
        sandbox.environment().put("HOME", sandbox.directory().resolve("home").toString());
        sandbox.environment().remove("XDG_CONFIG_HOME");
        sandbox.write("delta.toml", "edition = 25\npackage = \"com.acme\"\n");
    }

    @AfterEach
    void close() {
        sandbox.close();
    }

    @Test
    void aFolderImpliesAPackage() throws IOException {
        touch(
                "src/a.delta",
                "src/util/b.delta",
                "src/com/acme/x/c.delta",
                "src/my-tools/2/int/d.delta",
                "src/x/E.java");
        assertEquals(
                List.of("com.acme", "com.acme.x", "com.acme.my_tools._2.int_", "com.acme.util", ""),
                project().files().stream().map(ProjectFile::impliedPackage).toList());
    }

    @Test
    void litterAndLoopsAreLeftOut() throws Exception {
        touch("src/a.delta", "src/.a.delta.swp", "src/a.delta~", "src/#a.delta#", "src/.DS_Store", "src/.a.delta-tmp");
        touch("src/.git/config", "src/sub/.keep", "outside/b.delta");
        shell("ln -s .. src/sub/up && ln -s sub src/twice && ln -s none src/.#a.delta && ln -s none src/dangling");
        shell("ln -s ../outside src/linked && ln -s ../src outside/back && mkfifo src/pipe");
        assertEquals(List.of("src/a.delta", "src/linked/b.delta", "src/sub/.keep"), paths());
    }

    @Test
    void sourcesAreFoldersFilesOrGlobs() throws IOException {
        sandbox.write(
                "delta.toml", "edition = 25\nsources = ['lib/**/*.{java,delta}', 'one/X.java', 'flat/[a-c]?.txt']");
        touch("lib/A.java", "lib/p/b.delta", "lib/p/no.txt", "one/X.java", "one/Y.java", "flat/a1.txt", "flat/d1.txt");
        assertEquals(List.of("flat/a1.txt", "lib/A.java", "lib/p/b.delta", "one/X.java"), paths());
    }

    @Test
    void theRootAsASourceFolderLeavesDeltasOwnFilesOut() throws IOException {
        sandbox.write("delta.toml", "edition = 25\nsources = ['.']");
        touch("a.delta", "test/t.delta", "changes/pending", "build/a.jar", "delta.lock", ".github/ci.yml");
        assertEquals(List.of("a.delta", "test/t.delta"), paths());
        assertEquals(
                List.of(false, true),
                project().files().stream().map(ProjectFile::isTest).toList());
    }

    @Test
    void filesAreIgnoredExactlyAsGitIgnoresThem() throws Exception {
        sandbox.write(".gitignore", "*.log\r\n!keep.log\r\n/src/gen/\r\nsrc/**/tmp\r\ntrailing  \r\n\\#odd\r\n");
        sandbox.write("src/sub/.gitignore", "/*.txt\n!again.log\n");
        sandbox.write("home/.gitconfig", "[core]\nexcludesFile = ~/mine\n");
        sandbox.write("home/mine", "*.mine\n");
        touch("src/a.log", "src/keep.log", "src/forced.log", "src/gen/keep.log", "src/gen/G.java", "src/x/gen/a");
        touch("src/sub/a.txt", "src/sub/deep/a.txt", "src/sub/again.log", "src/a.txt", "src/x/y/tmp/a", "src/trailing");
        touch("src/a.mine", "src/a.local", "src/#odd");
        shell("git init -q && echo '*.local' >.git/info/exclude && git add -f src/forced.log");
        List<String> expected = shell("git ls-files -co --exclude-standard src")
                .lines()
                .sorted()
                .toList();
        assertEquals(expected, paths());
        assertEquals(7, expected.size());
        assertEquals("src/gen/G.java", project().code(false).getFirst().path());
    }

    @Test
    void aPackageThatGitIgnoresKeepsItsFiles() throws Exception {
        sandbox.write(".gitignore", "*\n");
        shell("git init -q");
        sandbox.write("inner/delta.toml", "edition = 25");
        sandbox.write("inner/.gitignore", "*.log");
        touch("inner/src/a.delta", "inner/src/a.log");
        sandbox.enter("inner");
        assertEquals(List.of("src/a.delta"), paths());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aByteOrderMarkDecides(String charset) throws IOException {
        Files.write(path("delta.toml"), "\uFEFFedition = 17\r\nversion = \"é\"\r\n".getBytes(Charset.forName(charset)));
        assertEquals("é", project().manifest().version().orElseThrow());
    }

    @Test
    void aScriptDeclaresItsOwnEncoding() throws IOException {
        String text = "---\nedition = 25 # é\nencoding = \"ISO-8859-1\"\n---\n// é\n";
        Files.write(path("a.delta"), text.getBytes(StandardCharsets.ISO_8859_1));
        assertEquals(text, script("a.delta").code(false).getFirst().source().text());
    }

    @Test
    void otherBytesNameTheirLineAndTheKey() throws IOException {
        touch("src/A.java");
        Files.write(path("src/A.java"), "// \n\r\n// é".getBytes(StandardCharsets.ISO_8859_1));
        Problem problem = refusal("wrong-encoding", () -> project().code(false));
        assertEquals(
                List.of(3, 4), List.of(problem.place().line(), problem.place().column()));
        assertTrue(problem.hint().contains("encoding = "));
        Files.write(path("src/A.java"), "class A {}".getBytes(StandardCharsets.UTF_16LE));
        refusal("unmarked-utf-16", () -> project().code(false));
        sandbox.write("src/A.java", "// \uFFFD");
        assertEquals("// \uFFFD", project().code(false).getFirst().source().text());
    }

    @Test
    void inputPastALimitIsRefused() throws IOException {
        sandbox.write("src/a.delta", " ".repeat(TextFiles.LARGEST));
        assertEquals(1, project().code(false).size());
        sandbox.write("src/a.delta", " ".repeat(TextFiles.LARGEST + 1));
        refusal("file-too-large", () -> project().code(false));
        sandbox.write("delta.toml", "edition = 25\n#" + "é".repeat(1 << 19));
        refusal("manifest-too-large", this::project);
        sandbox.write("delta.toml", "edition = 25\nsources = " + "[".repeat(100_000));
        refusal("manifest-too-deep", this::project);
        sandbox.write("delta.toml", "a.".repeat(100_000) + "a = 1");
        refusal("manifest-too-deep", this::project);
    }

    @Test
    void aLinkedScriptFindsItsNeighbours() throws Exception {
        sandbox.write("tools/tool", "---\nedition = 25\nsources = ['../lib']\n---\n");
        touch("lib/a.delta");
        shell("ln -s tools/tool link");
        assertEquals(path("tools/tool.changes").normalize(), script("link").historyDirectory());
        assertEquals(
                List.of("../lib/a.delta", "tool"),
                script("link").files().stream().map(ProjectFile::path).toList());
    }

    @Test
    void strictDeniesEveryRuleThatIsNotSet() throws IOException {
        sandbox.write("delta.toml", "edition = 25\n[rules]\nstrict = true\nboxed = 'warn'\nreason-pattern = 'P-\\d+'");
        Rules rules = project().manifest().rules();
        assertEquals(
                List.of(Rules.Level.DENY, Rules.Level.DENY, Rules.Level.WARN, Rules.Level.DENY),
                List.of(rules.reasons(), rules.needs(), rules.boxed(), rules.functionPerFile()));
        assertEquals("P-\\d+", rules.reasonPattern().orElseThrow().pattern());
    }

    private static Problem refusal(String code, Executable action) {
        Problem problem = assertThrows(Refusal.class, action).problems().getFirst();
        assertEquals(code, problem.code().id());
        return problem;
    }

    private String shell(String command) throws Exception {
        return sandbox.shell(command, "").ok().out();
    }

    private void touch(String... paths) throws IOException {
        for (String path : paths) {
            sandbox.write(path, "");
        }
    }

    private Path path(String path) {
        return sandbox.directory().resolve(path);
    }

    private Project project() {
        return script(".");
    }

    private Project script(String path) {
        return Project.locate(sandbox.directory(), Path.of(path), Host.of(sandbox.environment()));
    }

    private List<String> paths() {
        return project().files().stream().map(ProjectFile::path).toList();
    }
}
