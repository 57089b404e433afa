package deltalang.publish;

import deltalang.api.Api;
import deltalang.api.ClassFiles;
import deltalang.compiler.Compiled;
import deltalang.compiler.Javac;
import deltalang.compiler.Program;
import deltalang.evolve.Bridges;
import deltalang.run.Jars;
import deltalang.syntax.CodeFile;
import deltalang.text.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Compiles the expressions of bridges. javac reads a class path from disk, so the library is put there for a while. */
final class HelperCompiler implements Bridges.Compiler, AutoCloseable {
    private final Contents contents;
    private final Map<Optional<Api>, Path> jars = new HashMap<>();

    HelperCompiler(Contents contents) {
        this.contents = contents;
    }

    @Override
    public Compiled compile(Source source, @Nullable Api earlier) {
        List<Path> classPath = new ArrayList<>(contents.classPath());
        classPath.addFirst(jars.computeIfAbsent(Optional.ofNullable(earlier), this::write));
        return Javac.compile(new Program(
                List.of(new CodeFile(source, CodeFile.Role.SOURCE, "")),
                contents.edition(),
                classPath,
                List.of(),
                List.of()));
    }

    private Path write(Optional<Api> earlier) {
        try {
            Map<String, byte[]> files =
                    new HashMap<>(earlier.map(ClassFiles::of).orElse(contents.files()));
            files.keySet().removeIf(path -> !path.endsWith(".class"));
            return Files.write(Files.createTempFile("delta-", ".jar"), Jars.bytesOf(files));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try {
            for (Path jar : jars.values()) {
                Files.deleteIfExists(jar);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
