package deltalang.compiler;

import deltalang.syntax.CodeFile;
import deltalang.syntax.Edition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Everything that decides what some code means.
 *
 * @param options the user's own javac options
 * @param processorPath where annotation processors are looked for; none run if it is empty
 * @param libraryNames the {@code group:artifact} of the entries of the class path
 * @param memory of earlier compilations; it changes how long the next takes, and not what it finds
 */
public record Program(
        List<CodeFile> files,
        Edition edition,
        List<Path> classPath,
        List<String> options,
        List<Path> processorPath,
        Map<Path, String> libraryNames,
        Memory memory) {
    public Program(
            List<CodeFile> files,
            Edition edition,
            List<Path> classPath,
            List<String> options,
            List<Path> processorPath,
            Map<Path, String> libraryNames) {
        this(files, edition, classPath, options, processorPath, libraryNames, Memory.NONE);
    }

    public Program(
            List<CodeFile> files,
            Edition edition,
            List<Path> classPath,
            List<String> options,
            List<Path> processorPath) {
        this(files, edition, classPath, options, processorPath, Map.of());
    }

    public Program(List<CodeFile> files, Edition edition) {
        this(files, edition, List.of(), List.of(), List.of());
    }

    public Program withFiles(List<CodeFile> newFiles) {
        return new Program(newFiles, edition, classPath, options, processorPath, libraryNames, memory);
    }

    public Program withMemory(Memory newMemory) {
        return new Program(files, edition, classPath, options, processorPath, libraryNames, newMemory);
    }

    /** Options that repeat the edition's number follow it. */
    public Program withEdition(Edition newEdition) {
        List<String> newOptions = new ArrayList<>();
        String level = "--?(release|source|target)";
        for (String option : options) {
            boolean isNumber = !newOptions.isEmpty() && newOptions.getLast().matches(level);
            newOptions.add(
                    isNumber ? newEdition.toString() : option.replaceFirst("^(" + level + "=).*", "$1" + newEdition));
        }
        return new Program(files, newEdition, classPath, List.copyOf(newOptions), processorPath, libraryNames, memory);
    }

    public Program withClassPath(List<Path> newClassPath) {
        return new Program(files, edition, newClassPath, options, processorPath, libraryNames, memory);
    }
}
