package deltalang.run;

import deltalang.problem.Problem;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Measures the cache, keeps it within its bound by dropping what was used longest ago, and empties it. */
public final class Upkeep {
    private static final String LIMIT = "DELTA_CACHE_SIZE";
    private static final long DEFAULT_LIMIT = 1L << 30;
    private static final int MOST_ENTRIES = 5000;
    private static final Duration BETWEEN_TRIMS = Duration.ofMinutes(10);

    /** A run that is being started may be about to open these. */
    private static final Duration GRACE = Duration.ofSeconds(2);

    /** A file or folder two levels down: what is dropped as one. */
    public record Entry(Path path, long bytes, long usedAt) {
        public boolean isBuild() {
            return path.resolveSibling("").endsWith("builds") && Files.isDirectory(path);
        }
    }

    private final Cache cache;

    public Upkeep(Cache cache) {
        this.cache = cache;
    }

    public static long limit(Map<String, String> environment) {
        String text = environment.getOrDefault(LIMIT, "");
        if (text.isEmpty()) {
            return DEFAULT_LIMIT;
        }
        Matcher size = Pattern.compile("(\\d{1,9}) ?([KMG])(I?B)?").matcher(text.toUpperCase(Locale.ROOT));
        if (!size.matches()) {
            throw Problem.error(RunCode.INVALID_CACHE_SIZE, text).refusal();
        }
        return Long.parseLong(size.group(1)) << (10 + 10 * "KMG".indexOf(size.group(2)));
    }

    /** Looking at every file takes time, so unless the user has set a bound it is done now and then. */
    public void trimIfDue(Map<String, String> environment, long sparedFrom) {
        long limit = limit(environment);
        Path stamp = cache.root().resolve("trimmed");
        try {
            if (environment.containsKey(LIMIT)
                    || !Files.exists(stamp)
                    || System.currentTimeMillis()
                                    - Files.getLastModifiedTime(stamp).toMillis()
                            > BETWEEN_TRIMS.toMillis()) {
                Files.write(stamp, new byte[0]);
                trim(limit, sparedFrom - GRACE.toMillis());
            }
        } catch (IOException e) {
            // Another process is at the same work, or the disk is full. The next command tries again.
            stamp.toFile().setLastModified(0);
        }
    }

    private void trim(long limit, long sparedFrom) throws IOException {
        List<Entry> entries = entries();
        long kept = 0;
        int count = 0;
        boolean dropped = false;
        entries.sort(Comparator.comparingLong(Entry::usedAt).reversed());
        for (Entry entry : entries) {
            kept += entry.bytes();
            if (!entry.path().startsWith(cache.root().resolve("runs"))
                    && (kept > limit || ++count > MOST_ENTRIES)
                    && entry.usedAt() < sparedFrom) {
                delete(entry.path());
                dropped = true;
            }
        }
        if (dropped) {
            dropRunsWithoutBuild();
        }
    }

    private void dropRunsWithoutBuild() throws IOException {
        for (Path run : children(cache.folder("runs"))) {
            String header = null;
            if (Sealed.isIntact(run)) {
                try (BufferedReader reader = Files.newBufferedReader(run)) {
                    header = reader.readLine();
                }
            }
            if (header == null
                    || !header.startsWith(WarmEntry.HEADER)
                    || !Files.exists(cache.folder("builds").resolve(header.substring(WarmEntry.HEADER.length())))) {
                Files.deleteIfExists(run);
            }
        }
    }

    /** Returns the bytes freed. What {@code delta undo} needs cannot be made again, and stays. */
    public long clean() throws IOException {
        long freed = 0;
        for (Entry entry : entries()) {
            if (!entry.path().startsWith(cache.folder("undo"))) {
                delete(entry.path());
                freed += entry.bytes();
            }
        }
        return freed;
    }

    public List<Entry> entries() throws IOException {
        List<Entry> entries = new ArrayList<>();
        for (String name : Cache.FOLDERS) {
            for (Path path : children(cache.root().resolve(name))) {
                long[] bytesAndDate = new long[2];
                walk(path, (_, attributes) -> {
                    bytesAndDate[0] += attributes.isDirectory() ? 0 : attributes.size();
                    long date = attributes.lastModifiedTime().toMillis();
                    bytesAndDate[1] =
                            date > System.currentTimeMillis() ? bytesAndDate[1] : Math.max(bytesAndDate[1], date);
                });
                boolean undated = name.equals("archives") && Sealed.isIntact(path);
                entries.add(new Entry(path, bytesAndDate[0], undated ? Inputs.changedAt(path) : bytesAndDate[1]));
            }
        }
        return entries;
    }

    private static List<Path> children(Path folder) throws IOException {
        List<Path> children = new ArrayList<>();
        if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
            try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
                listing.forEach(children::add);
            }
        }
        return children;
    }

    private static void delete(Path path) throws IOException {
        // A folder that another process is writing to stays, and that is no failure.
        walk(path, (file, _) -> file.toFile().delete());
    }

    private interface Visitor {
        void visit(Path path, BasicFileAttributes attributes);
    }

    /** Visits a folder after what it holds, and passes over whatever vanishes meanwhile. */
    private static void walk(Path start, Visitor visitor) throws IOException {
        List<BasicFileAttributes> open = new ArrayList<>();
        Files.walkFileTree(start, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                open.add(attributes);
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                visitor.visit(file, attributes);
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException e) {
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult postVisitDirectory(Path folder, IOException e) {
                return visitFile(folder, open.removeLast());
            }
        });
    }
}
