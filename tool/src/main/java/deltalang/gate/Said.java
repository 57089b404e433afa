package deltalang.gate;

import deltalang.history.ChangeRecord;
import deltalang.history.History;
import deltalang.history.Pending;
import deltalang.history.RecordReader;
import deltalang.history.RecordWriter;
import deltalang.problem.Refusal;
import deltalang.project.Project;
import deltalang.project.ProjectFile;
import deltalang.project.TextFiles;
import deltalang.syntax.Outline;
import deltalang.syntax.Reason;
import deltalang.syntax.Statement;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All the reasons that one version of a project holds. What cannot be read is left out, since a later version may be
 * the one that mends it.
 *
 * @param statements those that are not recorded yet
 */
record Said(
        History history,
        List<Statement> statements,
        @Nullable Reason task) {
    static final Said NOTHING = new Said(History.EMPTY, List.of(), null);

    static Said in(Project project) {
        List<ChangeRecord> records = new ArrayList<>();
        for (String name : recordNames(project)) {
            leniently(() -> records.add(
                    RecordReader.reread(name, text(project.historyDirectory().resolve(name)))));
        }
        List<Statement> statements = new ArrayList<>();
        List<Reason> tasks = new ArrayList<>();
        Path file = project.historyDirectory().resolve(Pending.FILE_NAME);
        if (Files.isRegularFile(file)) {
            leniently(() -> {
                byte[] bytes = TextFiles.bytes(file, Pending.FILE_NAME);
                Pending pending = Pending.parse(TextFiles.decodeUnicode(Pending.FILE_NAME, bytes));
                pending.statements().forEach(given -> statements.add(given.statement()));
                Stream.ofNullable(pending.task()).forEach(tasks::add);
            });
        }
        for (ProjectFile code : project.files()) {
            if (code.isCode() && !code.path().endsWith(".java")) {
                leniently(() ->
                        Outline.of(project.read(code)).statements().forEach(each -> statements.add(each.statement())));
            }
        }
        return new Said(History.of(records), statements, tasks.isEmpty() ? null : tasks.getFirst());
    }

    static List<String> recordNames(Project project) {
        String[] names = project.historyDirectory().toFile().list();
        return Stream.of(names == null ? new String[0] : names)
                .filter(name -> name.endsWith(RecordWriter.EXTENSION) && !name.startsWith("."))
                .sorted()
                .toList();
    }

    /** A record's file, from the project's root. */
    static String pathOf(Project project, String name) {
        return project.historyDirectory().getFileName() + "/" + name;
    }

    Set<String> recordIds() {
        return history.records().stream().map(ChangeRecord::id).collect(Collectors.toSet());
    }

    private static String text(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw TextFiles.unreadable(file.toString(), e);
        }
    }

    static void leniently(Runnable reading) {
        try {
            reading.run();
        } catch (Refusal _) {
            // It says nothing.
        }
    }
}
