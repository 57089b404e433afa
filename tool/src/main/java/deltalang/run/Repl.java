package deltalang.run;

import deltalang.compiler.Program;
import deltalang.project.Rules;
import deltalang.syntax.Edition;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Plans the prompt. It runs as a program does, so the project's JVM options hold and Delta's libraries stay out. */
public final class Repl {
    static final String MAIN = "deltalang.support.ReplMain";

    private Repl() {}

    public static Plan plan(Scope scope, Builder builder, Cache cache, boolean interactive, boolean colour) {
        // A build of no code gives the archive of this class path a folder, and holds delta.Data.
        Program nothing = new Program(List.of(), Edition.NEWEST, scope.classPath(), scope.options(), List.of());
        Build build = builder.build(nothing, List.of(), Builder.Purpose.PROMPT, Rules.DEFAULT, Replays.WITHOUT_HISTORY);
        List<Path> classPath = new ArrayList<>(List.of(Installation.support()));
        try {
            classPath.addAll(Installation.lineEditor());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        classPath.add(build.jar());
        classPath.addAll(scope.classPath());
        List<String> options = new ArrayList<>(scope.options());
        options.add("--enable-native-access=ALL-UNNAMED");
        options.add("-Ddelta.repl.path=" + Plan.joined(scope.classPath()));
        options.add("-Ddelta.repl.imports=" + String.join(";", scope.imports()));
        options.add("-Ddelta.repl.preview=" + scope.options().contains("--enable-preview"));
        options.add("-Ddelta.repl.colour=" + colour);
        if (interactive) {
            options.add("-Ddelta.repl.history=" + cache.root().resolve("repl-history"));
        }
        return new Plan(build, classPath, options, MAIN);
    }
}
