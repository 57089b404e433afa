package deltalang.gate;

import deltalang.git.Revision;
import deltalang.project.Project;
import deltalang.syntax.Reason;
import deltalang.syntax.Statement;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Proposes a commit's message: each reason that the commit adds, with its statements under it. */
public final class CommitMessage {
    private static final int MOST_STATEMENTS = 10;

    private CommitMessage() {}

    /** Puts the proposal above what git has prepared, unless the message came from a person, a merge or a commit. */
    public static void propose(Project project, Path file, String source) {
        if (!source.isEmpty() && !source.equals("template")) {
            return;
        }
        Said before = Revision.exists(project, "HEAD") ? said(Revision.open(project, "HEAD")) : Said.NOTHING;
        String proposal = text(before, said(Revision.staged(project)));
        try {
            byte[] prepared = Files.readAllBytes(file);
            Files.writeString(file, proposal, StandardCharsets.UTF_8);
            Files.write(file, prepared, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Said said(Revision revision) {
        try (revision) {
            return revision.project().map(Said::in).orElse(Said.NOTHING);
        }
    }

    private static String text(Said before, Said now) {
        Set<String> older = before.recordIds();
        Map<String, List<String>> claims = new LinkedHashMap<>();
        Stream<Statement> recorded = now.history().records().stream()
                .filter(record -> !older.contains(record.id()))
                .flatMap(record -> record.statements().stream());
        Stream.concat(
                        recorded,
                        now.statements().stream()
                                .filter(each -> !before.statements().contains(each)))
                .forEach(statement -> {
                    Reason reason = statement.orReason(now.task()).reason();
                    if (reason != null) {
                        claims.computeIfAbsent(reason.text(), _ -> new ArrayList<>())
                                .add(statement.claim().toString());
                    }
                });
        if (now.task() != null) {
            claims.putIfAbsent(now.task().text(), List.of());
        }
        StringBuilder text = new StringBuilder();
        claims.forEach((reason, list) -> {
            // Git would drop a line that starts with a hash, as a ticket's number does.
            text.append(reason.strip().replace("\0", "").replaceAll("(?m)^#", " #"))
                    .append("\n\n");
            list.stream()
                    .limit(MOST_STATEMENTS)
                    .forEach(claim -> text.append("- ").append(claim).append('\n'));
            if (list.size() > MOST_STATEMENTS) {
                text.append("- and ").append(list.size() - MOST_STATEMENTS).append(" more\n");
            }
            text.append(list.isEmpty() ? "" : "\n");
        });
        return text.toString();
    }
}
