package deltalang.publish;

import deltalang.api.ApiReader;
import deltalang.api.ApiType;
import deltalang.api.Hierarchy;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The classes of the JDK and of some jars, read as they are asked for. */
public final class ClassPathTypes implements Hierarchy.Outside, AutoCloseable {
    private final URLClassLoader finder;
    private final Map<String, Optional<ApiType>> known = new HashMap<>();

    public ClassPathTypes(List<Path> classPath) {
        List<URL> urls = new ArrayList<>();
        for (Path entry : classPath) {
            try {
                urls.add(entry.toUri().toURL());
            } catch (MalformedURLException e) {
                throw new UncheckedIOException(e);
            }
        }
        // It only finds files: no class is loaded.
        this.finder = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    @Override
    public @Nullable ApiType type(String binaryName) {
        return known.computeIfAbsent(binaryName, this::read).orElse(null);
    }

    private Optional<ApiType> read(String binaryName) {
        String path = binaryName.replace('.', '/') + ".class";
        try (InputStream in = finder.getResourceAsStream(path)) {
            return Optional.ofNullable(in == null ? null : ApiReader.type(path, in.readAllBytes()))
                    .filter(type -> type.name().equals(binaryName));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try {
            finder.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
