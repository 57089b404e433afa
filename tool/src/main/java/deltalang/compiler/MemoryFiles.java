package deltalang.compiler;

import deltalang.project.Location;
import deltalang.syntax.Lowered;
import deltalang.units.Kind;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/** Serves javac its source path from memory and keeps its output there. Only libraries are read from disk. */
final class MemoryFiles extends ForwardingJavaFileManager<StandardJavaFileManager> {
    /** Real code uses these, which {@code --release} hides although every JDK since has them. */
    private static final Set<String> UNSUPPORTED_PACKAGES = Set.of("sun.misc", "sun.reflect", "com.sun.nio.file");

    private final Map<String, List<JavaFileObject>> sourcePath = new HashMap<>();
    private final IdentityHashMap<JavaFileObject, String> binaryNames = new IdentityHashMap<>();
    private final Map<String, byte[]> classOutput = new TreeMap<>();
    private final Map<String, byte[]> sourceOutput = new TreeMap<>();
    private final Map<String, JavaSource> origins = new HashMap<>();
    private final List<Path> processorPath;

    MemoryFiles(StandardJavaFileManager disk, List<Path> processorPath) {
        super(disk);
        this.processorPath = processorPath;
    }

    /** Lets javac find a unit's classes, and read it only if it needs one. */
    void offer(Lowered unit, UnaryOperator<Lowered> trim) {
        for (String name : unit.topLevelClasses()) {
            JavaSource source = JavaSource.of(unit, trim);
            sourcePath
                    .computeIfAbsent(unit.packageName(), _ -> new ArrayList<>())
                    .add(source);
            binaryNames.put(source, unit.qualified(name));
        }
    }

    Map<String, byte[]> classOutput() {
        return classOutput;
    }

    /** The source that a class file came from. */
    @Nullable
    JavaSource origin(String classFile) {
        return origins.get(classFile);
    }

    @Override
    public boolean hasLocation(Location location) {
        return location == StandardLocation.CLASS_OUTPUT
                || location == StandardLocation.SOURCE_OUTPUT
                || super.hasLocation(location);
    }

    @Override
    public Iterable<JavaFileObject> list(
            Location location, String packageName, Set<JavaFileObject.Kind> kinds, boolean recurse) throws IOException {
        if (location == StandardLocation.SOURCE_PATH) {
            return sourcePath.getOrDefault(packageName, List.of());
        }
        if (location == StandardLocation.CLASS_PATH && UNSUPPORTED_PACKAGES.contains(packageName)) {
            return unsupported(packageName);
        }
        return super.list(location, packageName, kinds, recurse);
    }

    private List<JavaFileObject> unsupported(String packageName) throws IOException {
        Path folder = FileSystems.getFileSystem(URI.create("jrt:/"))
                .getPath("/modules/jdk.unsupported", packageName.replace('.', '/'));
        List<JavaFileObject> classes = new ArrayList<>();
        try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            for (Path file : files.toList()) {
                String name = String.valueOf(file.getFileName());
                Stored stored = new Stored(name, JavaFileObject.Kind.CLASS, Map.of(name, Files.readAllBytes(file)));
                binaryNames.put(stored, packageName + "." + name.replace(".class", ""));
                classes.add(stored);
            }
        }
        return classes;
    }

    @Override
    public String inferBinaryName(Location location, JavaFileObject file) {
        String name = binaryNames.get(file);
        return name != null ? name : super.inferBinaryName(location, file);
    }

    @Override
    public boolean isSameFile(FileObject a, FileObject b) {
        return a.toUri().equals(b.toUri());
    }

    @Override
    public boolean contains(Location location, FileObject file) throws IOException {
        if (file instanceof SimpleJavaFileObject) {
            return location == StandardLocation.SOURCE_PATH;
        }
        return super.contains(location, file);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
            Location location, String className, JavaFileObject.Kind kind, @Nullable FileObject sibling) {
        String path = className.replace('.', '/') + kind.extension;
        if (sibling instanceof JavaSource source) {
            origins.put(path, source);
        }
        return new Stored(path, kind, outputOf(location));
    }

    @Override
    public FileObject getFileForOutput(
            Location location, String packageName, String relativeName, @Nullable FileObject sibling) {
        String path = packageName.isEmpty() ? relativeName : packageName.replace('.', '/') + "/" + relativeName;
        return new Stored(path, JavaFileObject.Kind.OTHER, outputOf(location));
    }

    /** Processors see the JDK and their own path, never the libraries that Delta itself runs on. */
    @Override
    public ClassLoader getClassLoader(Location location) {
        List<URL> urls = new ArrayList<>();
        for (Path entry : processorPath) {
            try {
                urls.add(entry.toUri().toURL());
            } catch (MalformedURLException e) {
                throw new AssertionError("a path is always a URL", e);
            }
        }
        return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    private Map<String, byte[]> outputOf(Location location) {
        return location == StandardLocation.CLASS_OUTPUT ? classOutput : sourceOutput;
    }

    private static final class Stored extends SimpleJavaFileObject {
        private final String path;
        private final Map<String, byte[]> store;

        Stored(String path, Kind kind, Map<String, byte[]> store) {
            super(JavaSource.uri(path), kind);
            this.path = path;
            this.store = store;
        }

        @Override
        public InputStream openInputStream() throws IOException {
            return new ByteArrayInputStream(bytes());
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) throws IOException {
            return new String(bytes(), StandardCharsets.UTF_8);
        }

        @Override
        public OutputStream openOutputStream() {
            return new ByteArrayOutputStream() {
                @Override
                public void close() {
                    store.put(path, toByteArray());
                }
            };
        }

        @Override
        public Writer openWriter() {
            return new OutputStreamWriter(openOutputStream(), StandardCharsets.UTF_8);
        }

        private byte[] bytes() throws NoSuchFileException {
            byte[] bytes = store.get(path);
            if (bytes == null) {
                throw new NoSuchFileException(path);
            }
            return bytes;
        }
    }
}
