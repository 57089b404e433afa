package deltalang.git;

import deltalang.problem.Problem;
import deltalang.project.GitConfig;
import deltalang.project.GitFolder;
import deltalang.project.Host;
import deltalang.project.Location;
import deltalang.project.TextFiles;
import deltalang.project.Toml;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Installs git's hooks. Each project has a marked block in each hook, right under the first line. A hook that is no
 * shell script of its own is moved aside, and called after the blocks.
 */
public final class Hooks {
    public static final String CHECK = "pre-commit";
    public static final String MESSAGE = "prepare-commit-msg";

    private static final String ASIDE = ".before-delta";
    private static final String FIRST_LINE = "#!/bin/sh\n";
    private static final Pattern SHELL = Pattern.compile("#![^\r\n]*[/ ](ba|da|z|k)?sh( [^\r\n]*)?\n");

    private final Path folder;
    private final String target;

    public Hooks(Location location, Host host) {
        GitFolder git = GitTree.folderOf(location.root());
        GitConfig config = new GitConfig(git, host);
        this.folder = config.get("core", "hooksPath")
                .map(named -> config.resolve(git.workTree(), named).normalize())
                .orElse(git.common().resolve("hooks"));
        // Git runs hooks at the top of whichever work tree is committing.
        this.target = "./" + git.pathOf(location.file());
    }

    /** Installs or renews both hooks, and returns them. */
    public List<Path> install(boolean reasonsOnly) {
        update(CHECK, block(CHECK + (reasonsOnly ? " --reasons" : "") + " || exit 1"));
        update(MESSAGE, block(MESSAGE + " -- \"$@\" || true"));
        return List.of(folder.resolve(CHECK), folder.resolve(MESSAGE));
    }

    /** Leaves the hooks as they were before. */
    public void remove() {
        update(CHECK, "");
        update(MESSAGE, "");
    }

    /** Whether the hooks will find the program. */
    public static boolean isOnPath(Host host) {
        String path = host.environment().getOrDefault("PATH", "") + ":" + host.home() + "/.local/bin";
        return Pattern.compile(":")
                .splitAsStream(path)
                .anyMatch(each -> Files.isExecutable(Path.of(each, "deltalang")));
    }

    private String block(String arguments) {
        String quoted = "'" + target.replace("'", "'\\''") + "'";
        return marker("begin") + "if [ -f " + quoted + " ]; then\n"
                + "    PATH=\"$PATH:${HOME:-}/.local/bin\" deltalang -C " + quoted + " hook --run " + arguments + "\n"
                + "fi\n" + marker("end");
    }

    private String marker(String word) {
        return "# " + word + " Delta, for " + Toml.quote(target) + "\n";
    }

    private void update(String name, String block) {
        Path hook = folder.resolve(name);
        Path aside = folder.resolve(name + ASIDE);
        String call = "[ ! -x \"$0" + ASIDE + "\" ] || exec \"$0" + ASIDE + "\" \"$@\"\n";
        try {
            // One byte a character, so that whatever the hook holds is written back as it was.
            String old = Files.isRegularFile(hook) ? Files.readString(hook, StandardCharsets.ISO_8859_1) : "";
            int start = old.indexOf(asBytes(marker("begin")));
            int end = old.indexOf(asBytes(marker("end")), Math.max(0, start));
            if (start >= 0 && end >= 0) {
                String text = old.substring(0, start)
                        + asBytes(block)
                        + old.substring(end + asBytes(marker("end")).length());
                if (text.equals(FIRST_LINE + call) && Files.exists(aside, LinkOption.NOFOLLOW_LINKS)) {
                    Files.move(aside, hook, StandardCopyOption.ATOMIC_MOVE);
                } else if (text.equals(FIRST_LINE)) {
                    Files.delete(hook);
                } else {
                    write(hook, text);
                }
            } else if (block.isEmpty()) {
                return;
            } else if (!Files.exists(hook, LinkOption.NOFOLLOW_LINKS)) {
                write(hook, FIRST_LINE + asBytes(block));
            } else if (SHELL.matcher(old).lookingAt() && Files.isExecutable(hook) && !Files.isSymbolicLink(hook)) {
                int second = old.indexOf('\n') + 1;
                write(hook, old.substring(0, second) + asBytes(block) + old.substring(second));
            } else {
                Files.copy(hook, aside, StandardCopyOption.COPY_ATTRIBUTES, LinkOption.NOFOLLOW_LINKS);
                write(hook, FIRST_LINE + asBytes(block) + call);
            }
        } catch (IOException e) {
            String cause =
                    e instanceof FileAlreadyExistsException ? e.getMessage() + " is in the way" : TextFiles.cause(e);
            throw Problem.error(GitCode.UNWRITABLE_HOOK, hook, cause).refusal();
        }
    }

    private void write(Path hook, String text) throws IOException {
        Path staged = Files.createTempFile(Files.createDirectories(folder), ".", ".delta-tmp");
        try {
            Files.writeString(staged, text, StandardCharsets.ISO_8859_1);
            Files.setPosixFilePermissions(
                    staged,
                    Files.isExecutable(hook)
                            ? Files.getPosixFilePermissions(hook)
                            : PosixFilePermissions.fromString("rwxr-xr-x"));
            Files.move(staged, hook, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(staged);
        }
    }

    private static String asBytes(String text) {
        return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    }
}
