package deltalang.compiler;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The names of the top-level classes that a program could import, read without loading any. Some are not public. */
public final class LibraryTypes {
    /**
     * A class.
     *
     * @param module its module in the JDK, or empty if it is on the class path
     * @param origin its entry of the class path, or null if it is in the JDK
     */
    public record Type(
            String packageName,
            String name,
            String module,
            @Nullable Path origin) {
        public String qualified() {
            return packageName.isEmpty() ? name : packageName + "." + name;
        }
    }

    private static final class Jdk {
        static final List<Type> TYPES = read();

        private static List<Type> read() {
            List<Type> types = new ArrayList<>();
            for (ModuleReference module : ModuleFinder.ofSystem().findAll()) {
                Set<String> exported = module.descriptor().exports().stream()
                        .filter(export -> !export.isQualified())
                        .map(ModuleDescriptor.Exports::source)
                        .collect(Collectors.toSet());
                try (ModuleReader reader = module.open();
                        Stream<String> names = reader.list()) {
                    names.flatMap(name -> type(name, module.descriptor().name(), null).stream())
                            .filter(type -> exported.contains(type.packageName()))
                            .forEach(types::add);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
            return List.copyOf(types);
        }
    }

    private LibraryTypes() {}

    /** The JDK's, and then the class path's. An entry that cannot be read has none: javac says what is wrong with it. */
    public static List<Type> of(List<Path> classPath) {
        List<Type> types = new ArrayList<>(Jdk.TYPES);
        for (Path entry : classPath) {
            entries(entry).forEach(name -> type(name, "", entry).ifPresent(types::add));
        }
        return types;
    }

    private static List<String> entries(Path entry) {
        try {
            if (Files.isDirectory(entry)) {
                try (Stream<Path> files = Files.walk(entry)) {
                    return files.map(file -> entry.relativize(file).toString()).toList();
                }
            }
            try (ZipFile jar = new ZipFile(entry.toFile())) {
                return jar.stream().map(ZipEntry::getName).toList();
            }
        } catch (IOException unreadable) {
            return List.of();
        }
    }

    private static Optional<Type> type(String file, String module, @Nullable Path origin) {
        if (!file.endsWith(".class") || file.contains("$") || file.contains("-") || file.contains("_delta")) {
            return Optional.empty();
        }
        int slash = file.lastIndexOf('/');
        String packageName =
                file.substring(0, Math.max(0, slash)).replace('/', '.').intern();
        return Optional.of(
                new Type(packageName, file.substring(slash + 1, file.length() - ".class".length()), module, origin));
    }
}
