package deltalang.git;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import deltalang.fixtures.Sandbox;
import deltalang.problem.Refusal;
import deltalang.project.Host;
import deltalang.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RevisionTest {
    private Sandbox sandbox;

    @BeforeEach
    void open() throws Exception {
        sandbox = new Sandbox();
        sandbox.environment().put("HOME", sandbox.directory().resolve("home").toString());
        sandbox.environment().remove("XDG_CONFIG_HOME");
        sandbox.write("repo/my app/delta.toml", "edition = 25\nsources = ['src', '../shared/*.delta']");
        sandbox.write("repo/my app/src/a.delta", "one");
        sandbox.write("repo/shared/s.delta", "shared");
        sandbox.write("repo/linked/l.delta", "linked");
        sandbox.enter("repo");
        shell("ln -s ../../linked 'my app/src/link' && git init -qb main && git add -A && git commit -qm one");
        shell("git tag -am v1 v1 && git branch side && printf two >'my app/src/a.delta' && git commit -qam two");
    }

    @AfterEach
    void close() {
        sandbox.close();
    }

    @Test
    void aRevisionHoldsTheFilesOfItsTime() throws Exception {
        shell("printf now >linked/l.delta && git gc -q");
        for (String name : List.of(
                "HEAD~1",
                "@^",
                "v1",
                "side",
                "side...",
                shell("git rev-parse --short v1^{}").strip())) {
            assertEquals(List.of("shared", "one", "linked"), texts(Revision.open(project("my app"), name)), name);
        }
        assertEquals("", shell("ls -A ../../cache/revisions; ls -A ../home 2>/dev/null || true"));
    }

    @Test
    void aWorkTreeHasItsOwnHeadAndIndex() throws Exception {
        shell("git worktree add -q ../other side && cd ../other && printf staged >shared/s.delta && git add -A");
        shell("printf unstaged >../other/shared/s.delta");
        assertEquals(List.of("shared", "one", "linked"), texts(Revision.open(project("../other/my app"), "HEAD")));
        assertEquals(List.of("shared", "two", "linked"), texts(Revision.open(project("../other/my app"), "main")));
        assertEquals(List.of("staged", "one", "linked"), texts(Revision.staged(project("../other/my app"))));
    }

    @Test
    void whatIsNoCommitIsRefused() {
        for (String name : List.of("none", "HEAD~9", "HEAD:shared", "", "a b", "^", "0".repeat(40), "x...y")) {
            Refusal refusal = assertThrows(Refusal.class, () -> Revision.open(project("my app"), name), name);
            assertEquals(GitCode.UNKNOWN_REVISION, refusal.problems().getFirst().code());
            assertFalse(Revision.exists(project("my app"), name));
        }
    }

    @Test
    void codeFromBeforeItsManifestIsReadWithTodays() throws Exception {
        sandbox.write("shared/delta.toml", "edition = 25\nsources = ['.']");
        sandbox.write("new.delta", "---\nedition = 25\n---\n");
        Revision before = Revision.open(project("shared"), "HEAD");
        assertFalse(before.hadManifest());
        assertEquals(List.of("shared"), texts(before));
        try (Revision none = Revision.open(project("new.delta"), "HEAD")) {
            assertTrue(none.project().isEmpty());
        }
    }

    @Test
    void theAuthorIsTheOneThatGitWouldName() throws Exception {
        sandbox.write("../home/.gitconfig", """
                [user]
                    name = "Home Name" ; a comment
                    email = home@example.com
                [includeIf "gitdir:**/repo/"]
                    path = ~/work
                [includeIf "gitdir:/nowhere/"]
                    path = ~/never
                """);
        sandbox.write("../home/work", "[user]\nemail = work@example.com\n");
        sandbox.write("../home/never", "[user]\nemail = never@example.com\n");
        assertEquals("test <test@example.com>", Author.of(project("my app")));
        sandbox.environment().keySet().removeIf(name -> name.startsWith("GIT_AUTHOR"));
        assertEquals("Home Name <work@example.com>", Author.of(project("my app")));
        shell("git config user.name 'Zoë'");
        assertTrue(shell("git var GIT_AUTHOR_IDENT").startsWith(Author.of(project("my app")) + " "));
        shell("git config --unset user.name");
        Files.delete(sandbox.directory().resolve("../home/.gitconfig"));
        sandbox.environment().put("USER", "login");
        sandbox.environment().put("GIT_CONFIG_NOSYSTEM", "1");
        assertEquals("login", Author.of(project("my app")));
    }

    private static List<String> texts(Revision revision) {
        try (revision) {
            return revision.project().orElseThrow().code(true).stream()
                    .map(file -> file.source().text())
                    .toList();
        }
    }

    private String shell(String command) throws IOException, InterruptedException {
        return sandbox.shell(command, "").ok().out();
    }

    private Project project(String path) {
        return Project.locate(sandbox.directory(), Path.of(path), Host.of(sandbox.environment()));
    }
}
