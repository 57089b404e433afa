package deltalang.upgrade;

import deltalang.deps.DependencyCode;
import deltalang.evolve.Migrations;
import deltalang.evolve.MigrationsText;
import deltalang.needs.Carried;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.module.FindException;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** A library's jar. It comes from a stranger, so no entry is unpacked beyond a bound. */
final class Archive implements AutoCloseable {
    private static final int LARGEST_CLASS = 16 << 20;
    private static final String SUFFIX = ".class";

    private final Path file;
    private final ZipFile zip;

    Archive(Path file) {
        this.file = file;
        try {
            this.zip = new ZipFile(file.toFile());
        } catch (IOException e) {
            throw damaged(file, e);
        }
    }

    /** Binary names. */
    List<String> classes() {
        return zip.stream()
                .map(ZipEntry::getName)
                .filter(name -> name.endsWith(SUFFIX) && !name.contains("-"))
                .map(name -> name.substring(0, name.length() - SUFFIX.length()).replace('/', '.'))
                .toList();
    }

    byte @Nullable [] classFile(String binaryName) {
        return read(binaryName.replace('.', '/') + SUFFIX, LARGEST_CLASS);
    }

    boolean isBuiltByDelta() {
        return hasMigrations()
                || classes().stream()
                        .limit(3)
                        .map(this::classFile)
                        .anyMatch(bytes -> bytes != null && Carried.in(bytes) != null);
    }

    boolean hasMigrations() {
        return zip.getEntry(Migrations.PATH) != null;
    }

    /** Refuses those that are malformed or too large. */
    Optional<Migrations> migrations() {
        return Optional.ofNullable(read(Migrations.PATH, MigrationsText.MOST_BYTES + 1))
                .map(bytes -> MigrationsText.read(file.getFileName() + "!/" + Migrations.PATH, bytes));
    }

    Optional<String> moduleName() {
        try {
            return ModuleFinder.of(file).findAll().stream()
                    .findFirst()
                    .map(module -> module.descriptor().name());
        } catch (FindException _) {
            return Optional.empty();
        }
    }

    private byte @Nullable [] read(String path, int most) {
        ZipEntry entry = zip.getEntry(path);
        if (entry == null) {
            return null;
        }
        try (InputStream in = zip.getInputStream(entry)) {
            return in.readNBytes(most);
        } catch (IOException e) {
            throw damaged(file, e);
        }
    }

    private static Refusal damaged(Path file, IOException cause) {
        return Problem.error(DependencyCode.DAMAGED_JAR, file, String.valueOf(cause.getMessage()))
                .refusal();
    }

    @Override
    public void close() {
        try {
            zip.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
