package deltalang.cli;

import deltalang.project.Project;
import deltalang.project.TextFiles;
import deltalang.run.Target;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** {@code delta -}: runs the script on standard input, as if it were a file in the working directory. */
record StandardInputCommand(List<String> arguments) implements Command {
    @Override
    public int run(Invocation invocation) {
        byte[] bytes;
        try {
            bytes = invocation.terminal().in().readNBytes(TextFiles.LARGEST + 1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String text = new String(bytes, StandardCharsets.UTF_8);
        boolean jbang = Pattern.compile("(?m)^//(/ ?.*jbang|(DEPS|JAVA|SOURCES) )")
                        .matcher(text)
                        .find()
                && !Pattern.compile("(?m)^---").matcher(text).find();
        Path file = invocation.terminal().workingDirectory().resolve(jbang ? "<stdin>.java" : "<stdin>");
        Project project = Project.ofScript(file, bytes, invocation.host());
        return new Starter(invocation)
                .start(Target.of(project, invocation.builder()).plan(), arguments);
    }
}
