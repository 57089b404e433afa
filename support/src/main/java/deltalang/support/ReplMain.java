package deltalang.support;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import jdk.jshell.JShell;

/** The REPL. {@code deltalang.run.Repl} gives the settings, as properties. */
public final class ReplMain {
    private ReplMain() {}

    public static void main(String[] arguments) throws IOException {
        List<String> options = new ArrayList<>(List.of("--class-path", setting("path")));
        if (setting("preview").equals("true")) {
            options.addAll(List.of(
                    "--enable-preview",
                    "--source",
                    Integer.toString(Runtime.version().feature())));
        }
        // In this JVM, where JShell's default would start another and talk to it over a socket.
        JShell shell = JShell.builder()
                .executionEngine("local")
                .compilerOptions(options.toArray(String[]::new))
                .build();
        for (String name : ("module java.base;" + setting("imports")).split(";", -1)) {
            if (!name.isEmpty()) {
                shell.eval("import " + name + ";");
            }
        }
        boolean interactive = !setting("history").isEmpty();
        Session session = new Session(shell, interactive, setting("colour").equals("true"));
        if (interactive) {
            new Prompt(shell, session, Path.of(setting("history"))).run();
        } else {
            readAll(session);
        }
        System.exit(0);
    }

    private static void readAll(Session session) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        String pending = "";
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            pending += line + "\n";
            if (!session.isIncomplete(pending)) {
                if (!session.enter(pending)) {
                    return;
                }
                pending = "";
            }
        }
        session.enter(pending);
    }

    private static String setting(String name) {
        return System.getProperty("delta.repl." + name, "");
    }
}
