package deltalang.compiler;

import deltalang.problem.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipFile;

/** Words an annotation processor's crash: which jar it came from, and the cause beneath its wrappers. */
final class ProcessorFailure {
    private ProcessorFailure() {}

    static Problem of(Throwable thrown, List<Path> processorPath) {
        List<Throwable> chain = new ArrayList<>();
        for (Throwable each = thrown; each != null && !chain.contains(each); each = each.getCause()) {
            chain.add(each);
        }
        // The frame nearest to javac is the processor's own, and not that of a library which it calls.
        String jar = List.of(thrown.getStackTrace()).reversed().stream()
                .filter(frame -> frame.getModuleName() == null)
                .map(frame -> frame.getClassName().replace('.', '/') + ".class")
                .filter(entry -> !entry.startsWith("deltalang/"))
                .flatMap(entry -> holder(entry, processorPath).stream())
                .findFirst()
                .map(path -> " in " + path.getFileName())
                .orElse("");
        return Problem.error(
                CompilerCode.PROCESSOR_FAILED,
                chain.getLast(),
                jar,
                Runtime.version().feature());
    }

    private static Optional<Path> holder(String entry, List<Path> jars) {
        return jars.stream().filter(jar -> holds(jar, entry)).findFirst();
    }

    private static boolean holds(Path jar, String entry) {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.getEntry(entry) != null;
        } catch (IOException e) {
            return false;
        }
    }
}
