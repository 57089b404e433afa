package deltalang.compiler;

import deltalang.syntax.CodeFile;
import deltalang.syntax.Edition;
import java.nio.file.Path;
import java.util.List;

/**
 * Everything that decides what some code means.
 *
 * @param options the user's own javac options
 * @param processorPath where annotation processors are looked for; none run if it is empty
 */
public record Program(
        List<CodeFile> files, Edition edition, List<Path> classPath, List<String> options, List<Path> processorPath) {
    public Program(List<CodeFile> files, Edition edition) {
        this(files, edition, List.of(), List.of(), List.of());
    }

    public Program withFiles(List<CodeFile> newFiles) {
        return new Program(newFiles, edition, classPath, options, processorPath);
    }
}
