package deltalang.maven;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The Delta inside the plugin's jar, so that a build needs nothing installed and always gets the same version. */
final class CarriedDelta {
    private static final String FOLDER = "carried/";

    private CarriedDelta() {}

    /** Unpacks it under {@code cache} unless that is done, and returns its launcher. */
    static Path unpack(Path pluginJar, Path cache) throws IOException {
        try (ZipFile jar = new ZipFile(pluginJar.toFile())) {
            Path home = cache.resolve(buildOf(jar));
            if (!Files.isDirectory(home)) {
                // Made aside and renamed, since modules may be built in parallel and a build may be killed.
                Path aside = Files.createTempDirectory(Files.createDirectories(cache), "unpacking");
                try {
                    copy(jar, aside.resolve("delta"));
                    Files.move(aside.resolve("delta"), home, StandardCopyOption.ATOMIC_MOVE);
                } catch (IOException e) {
                    if (!Files.isDirectory(home)) {
                        throw e;
                    }
                } finally {
                    delete(aside);
                }
            }
            return home.resolve("bin/deltalang");
        }
    }

    private static String buildOf(ZipFile jar) throws IOException {
        ZipEntry build = jar.getEntry(FOLDER + "lib/deltalang/build");
        if (build == null) {
            throw new IOException(jar.getName() + " does not hold Delta");
        }
        try (BufferedReader in =
                new BufferedReader(new InputStreamReader(jar.getInputStream(build), StandardCharsets.UTF_8))) {
            return String.valueOf(in.readLine());
        }
    }

    private static void copy(ZipFile jar, Path to) throws IOException {
        for (ZipEntry entry : Collections.list(jar.entries())) {
            if (entry.getName().startsWith(FOLDER)) {
                Path file = to.resolve(entry.getName().substring(FOLDER.length()));
                Files.createDirectories(entry.isDirectory() ? file : file.resolveSibling(""));
                if (!entry.isDirectory()) {
                    try (InputStream in = jar.getInputStream(entry)) {
                        Files.copy(in, file);
                    }
                }
            }
        }
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path path : all.sorted(Comparator.reverseOrder()).toArray(Path[]::new)) {
                Files.delete(path);
            }
        }
    }
}
