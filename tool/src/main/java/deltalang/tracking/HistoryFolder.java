package deltalang.tracking;

import deltalang.history.ChangeRecord;
import deltalang.history.History;
import deltalang.history.Pending;
import deltalang.history.RecordReader;
import deltalang.history.RecordWriter;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Project;
import deltalang.project.TextFiles;
import deltalang.text.Source;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The files in a project's history folder, as they were when it was read. */
final class HistoryFolder {
    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    private record File(String name, byte[] bytes, String checksum) {}

    private static final String WHOLE = "whole";

    private final Path folder;
    private final List<File> files = new ArrayList<>();

    HistoryFolder(Project project) {
        this.folder = project.historyDirectory();
        String[] names = folder.toFile().list();
        if (names == null && Files.isDirectory(folder)) {
            throw TextFiles.unreadable(path(""), new AccessDeniedException(folder.toString()));
        }
        for (String name : names == null
                ? List.<String>of()
                : Arrays.stream(names).sorted().toList()) {
            if (name.endsWith(RecordWriter.EXTENSION) && !name.startsWith(".")) {
                try (InputStream in = new FileInputStream(folder.resolve(name).toFile())) {
                    byte[] bytes = in.readAllBytes();
                    files.add(new File(
                            name, bytes, new Checksum().add(bytes, bytes.length).value()));
                } catch (IOException e) {
                    throw TextFiles.unreadable(path(name), e);
                }
            }
        }
    }

    boolean hasRecords() {
        return !files.isEmpty();
    }

    void addTo(Checksum checksum) {
        for (File file : files) {
            checksum.add(file.checksum());
        }
    }

    /** Refuses with every damaged record. One that the index knows to be whole is not verified again. */
    History history(Index index) {
        List<ChangeRecord> records = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        for (File file : files) {
            String text = new String(file.bytes(), StandardCharsets.UTF_8);
            try {
                boolean verified = index.get(file.checksum()) != null;
                records.add(
                        verified
                                ? RecordReader.reread(path(file.name()), text)
                                : RecordReader.read(path(file.name()), text));
                index.put(file.checksum(), WHOLE);
            } catch (Refusal refusal) {
                problems.addAll(refusal.problems());
            }
        }
        Refusal.ifAnyError(problems);
        return History.of(records);
    }

    /** Spares the next command from verifying a record that was just written. */
    static void vouchFor(byte[] record, Index index) {
        index.put(new Checksum().add(record, record.length).value(), WHOLE);
    }

    byte[] bytes(String name) {
        return files.stream()
                .filter(file -> file.name().equals(name))
                .findFirst()
                .orElseThrow()
                .bytes();
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    Pending pending() {
        String path = path(Pending.FILE_NAME);
        Path file = file(Pending.FILE_NAME);
        return Pending.parse(
                Files.exists(file) ? TextFiles.decodeUnicode(path, TextFiles.bytes(file, path)) : new Source(path, ""));
    }

    /** From the project's root. */
    String path(String name) {
        return folder.getFileName() + "/" + name;
    }
}
