package deltalang.manual;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What each code means in full. There is a resource for each area, with a heading {@code ## code} for each text. */
public final class Explanations {
    private static final String FOLDER = "deltalang/explain";

    private Explanations() {}

    /** By code. Each text is one paragraph, without line ends. */
    public static SortedMap<String, String> all() {
        try {
            Path classes = Path.of(Explanations.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            if (Files.isDirectory(classes)) {
                return read(classes.resolve(FOLDER));
            }
            try (FileSystem jar = FileSystems.newFileSystem(classes)) {
                return read(jar.getPath(FOLDER));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    private static SortedMap<String, String> read(Path folder) throws IOException {
        SortedMap<String, String> texts = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                for (String section : Files.readString(file).split("(?m)^## ", -1)) {
                    String[] words = section.strip().split("\\s+", 2);
                    if (words.length == 2) {
                        texts.put(words[0], words[1].replaceAll("\\s+", " "));
                    }
                }
            }
        }
        return texts;
    }
}
