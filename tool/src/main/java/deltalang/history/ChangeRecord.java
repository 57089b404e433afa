package deltalang.history;

import deltalang.syntax.Statement;
import java.time.Instant;
import java.util.List;

/**
 * One file of the history.
 *
 * @param id the hash of all the rest but the texts
 * @param time in ISO 8601, UTC
 * @param statementTexts each with its reason
 */
public record ChangeRecord(
        String id,
        String fileName,
        List<String> parents,
        String author,
        String time,
        List<String> statementTexts,
        List<Entry> entries) {
    private static final int SHORT_ID = 12;

    public String shortId() {
        return shortId(id);
    }

    static String shortId(String id) {
        return id.substring(0, SHORT_ID);
    }

    public Instant instant() {
        return Instant.parse(time);
    }

    /** Parsed on demand, since most commands need only the fingerprints. */
    public Statement statement(int index) {
        return Statement.parse(statementTexts.get(index));
    }

    public List<Statement> statements() {
        return statementTexts.stream().map(Statement::parse).toList();
    }

    public ChangeRecord withEntries(List<Entry> newEntries) {
        return new ChangeRecord(id, fileName, parents, author, time, statementTexts, newEntries);
    }
}
