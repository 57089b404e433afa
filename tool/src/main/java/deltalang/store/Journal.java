package deltalang.store;

import deltalang.problem.Problem;
import deltalang.syntax.Literals;
import deltalang.text.Hashes;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The list of files that a write is about to replace, kept beside the manifest while the write lasts. Under its first
 * name the write can still be dropped; renaming it is the moment from which the write will be finished instead.
 *
 * <p>A journal only ever acts on a file that has a staged twin beside it, so one that came with a stranger's
 * repository can reach nothing outside.
 */
final class Journal {
    static final String NO_FILE = "-";
    private static final String FORMAT = "delta journal 1";

    /** A file, and the hash that it had when the write began. */
    record Entry(Path file, String hash) {
        Path staged() {
            return sibling(file, "new");
        }

        /** An empty file that says that the file is to go. */
        Path tombstone() {
            return sibling(file, "gone");
        }
    }

    private final Path root;
    private final Path planned;
    private final Path committed;
    private final Disk disk = Disk.current();

    Journal(Path anchor) {
        this.root = folderOf(anchor.toAbsolutePath());
        this.planned = sibling(anchor, "planned");
        this.committed = sibling(anchor, "committed");
    }

    static Path folderOf(Path file) {
        return Optional.ofNullable(file.getParent()).orElseThrow();
    }

    static String hashOf(Path file) throws IOException {
        return Files.isRegularFile(file) ? Hashes.of(Files.readAllBytes(file)) : NO_FILE;
    }

    /** Named by hash, since the file's own name may already be as long as a name can be. */
    private static Path sibling(Path file, String role) {
        String name = Hashes.of(String.valueOf(file.getFileName())).substring(0, 16);
        return file.resolveSibling("." + name + "." + role + ".delta-tmp");
    }

    boolean isLeftOver() {
        return Files.exists(planned) || Files.exists(committed);
    }

    void plan(List<Entry> entries) throws IOException {
        StringBuilder text = new StringBuilder(FORMAT + "\n");
        for (Entry entry : entries) {
            text.append(entry.hash()).append(' ');
            text.append(Literals.quote(root.relativize(entry.file()).toString()))
                    .append('\n');
        }
        disk.createFolder(root);
        disk.create(planned, text.toString().getBytes(StandardCharsets.UTF_8), null);
    }

    void commit() throws IOException {
        disk.move(planned, committed);
    }

    /** Finishes a committed write and drops any other. It may itself be interrupted and run again. */
    List<Problem> settle() throws IOException {
        List<Problem> warnings = new ArrayList<>();
        if (Files.exists(committed)) {
            List<Entry> entries = read(committed, true);
            for (Entry entry : entries) {
                finish(entry, warnings);
            }
            prune(entries);
            disk.delete(committed);
        }
        if (Files.exists(planned)) {
            List<Entry> entries = read(planned, false);
            for (Entry entry : entries) {
                for (Path temporary : List.of(entry.staged(), entry.tombstone())) {
                    if (Files.exists(temporary)) {
                        disk.delete(temporary);
                    }
                }
            }
            prune(entries);
            disk.delete(planned);
        }
        return warnings;
    }

    private void finish(Entry entry, List<Problem> warnings) throws IOException {
        if (Files.exists(entry.staged())) {
            if (hashOf(entry.file()).equals(entry.hash())) {
                disk.move(entry.staged(), entry.file());
            } else {
                Path kept = entry.file().resolveSibling(entry.file().getFileName() + ".unwritten");
                disk.move(entry.staged(), kept);
                warnings.add(Problem.warning(StoreCode.EDITED_AFTER_INTERRUPTION, entry.file(), kept));
            }
        } else if (Files.exists(entry.tombstone())) {
            if (hashOf(entry.file()).equals(entry.hash())) {
                disk.delete(entry.file());
            }
            disk.delete(entry.tombstone());
        }
    }

    /** Removes the folders that are left empty. */
    private void prune(List<Entry> entries) throws IOException {
        for (Entry entry : entries) {
            for (Path folder = folderOf(entry.file());
                    folder.startsWith(root) && !folder.equals(root) && isEmptyFolder(folder);
                    folder = folderOf(folder)) {
                if (Files.exists(folder)) {
                    disk.delete(folder);
                }
            }
        }
    }

    private static boolean isEmptyFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder) || Files.isSymbolicLink(folder)) {
            return !Files.exists(folder);
        }
        try (Stream<Path> children = Files.list(folder)) {
            return children.findAny().isEmpty();
        }
    }

    /** A plan may have been cut short, and then nothing was staged yet. */
    private List<Entry> read(Path journal, boolean whole) throws IOException {
        List<String> lines = new String(Files.readAllBytes(journal), StandardCharsets.UTF_8)
                .lines()
                .toList();
        List<Entry> entries = new ArrayList<>();
        boolean sound = !lines.isEmpty() && lines.getFirst().equals(FORMAT);
        for (String line : sound ? lines.subList(1, lines.size()) : List.<String>of()) {
            int space = line.indexOf(' ');
            Optional<String> path = Literals.read(line.substring(space + 1)).filter(p -> space > 0 && !p.isEmpty());
            path.ifPresent(p -> entries.add(new Entry(root.resolve(p).normalize(), line.substring(0, space))));
            sound &= path.isPresent();
        }
        if (whole && !sound) {
            throw Problem.error(StoreCode.DAMAGED_JOURNAL, journal).refusal();
        }
        return entries;
    }
}
