package deltalang.history;

import deltalang.syntax.Literals;
import deltalang.syntax.Reason;
import deltalang.syntax.Statement;
import deltalang.text.Hashes;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Writes a record in the format that docs/formats.md describes. */
public final class RecordWriter {
    public static final String EXTENSION = ".record";

    static final String HEADER = "delta record ";
    static final int FORMAT = 1;
    static final int ID_LENGTH = 24;

    private static final int LONGEST_SLUG = 40;

    private static final int CHUNK = 1 << 16;

    /** Without them, it writes only the lines that the id covers. */
    private final boolean withTexts;

    private final StringBuilder text = new StringBuilder();

    /** A first record holds all the code, which is far larger as one growing text than as pieces of UTF-8. */
    private final List<byte[]> chunks = new ArrayList<>();

    private RecordWriter(boolean withTexts) {
        this.withTexts = withTexts;
    }

    /** Makes a record, with its id and its file's name. Every statement must have its reason. */
    public static ChangeRecord seal(
            List<String> parents, String author, Instant time, List<Statement> statements, List<Entry> entries) {
        String when = time.truncatedTo(ChronoUnit.SECONDS).toString();
        List<String> texts = statements.stream().map(Statement::toString).toList();
        RecordWriter writer = new RecordWriter(false);
        writer.body(new ChangeRecord("", "", parents, author, when, texts, entries), statements);
        String id = idOf(writer.text);
        String reason =
                statements.isEmpty() ? "" : reasonOf(statements.getFirst()).text();
        String name = when.substring(0, 10) + "-" + slug(reason) + "-" + ChangeRecord.shortId(id) + EXTENSION;
        return new ChangeRecord(id, name, parents, author, when, texts, entries);
    }

    public static String write(ChangeRecord record) {
        return new String(bytes(record), StandardCharsets.UTF_8);
    }

    public static byte[] bytes(ChangeRecord record) {
        RecordWriter writer = new RecordWriter(true);
        writer.body(record, record.statements());
        writer.endChunk();
        ByteBuffer all = ByteBuffer.allocate(
                writer.chunks.stream().mapToInt(chunk -> chunk.length).sum());
        writer.chunks.forEach(all::put);
        return all.array();
    }

    private void endChunk() {
        chunks.add(text.toString().getBytes(StandardCharsets.UTF_8));
        text.setLength(0);
    }

    static String idOf(CharSequence hashedLines) {
        return Hashes.of(hashedLines.toString()).substring(0, ID_LENGTH);
    }

    private void body(ChangeRecord record, List<Statement> statements) {
        line(HEADER + FORMAT);
        unhashed("id " + record.id());
        record.parents().forEach(parent -> line("parent " + parent));
        line("author " + Literals.quote(record.author()));
        line("time " + record.time());
        Reason open = null;
        for (int i = 0; i < statements.size(); i++) {
            Reason reason = reasonOf(statements.get(i));
            if (!reason.equals(open)) {
                unhashed("");
                line(reason.toString());
                open = reason;
            }
            line("  " + (i + 1) + " " + statements.get(i).claim());
        }
        String file = null;
        for (Entry entry : record.entries()) {
            if (!entry.file().equals(file)) {
                file = entry.file();
                unhashed("");
                line("file " + Literals.quote(file));
            }
            entry(entry);
            if (withTexts && text.length() > CHUNK) {
                endChunk();
            }
        }
        unhashed("");
        line("end");
    }

    private void entry(Entry entry) {
        List<String> links = new ArrayList<>();
        entry.subjectOf().forEach(index -> links.add(Integer.toString(index + 1)));
        entry.wakeOf().forEach(index -> links.add("~" + (index + 1)));
        line("unit " + String.join(",", entry.before()) + " " + entry.after() + " "
                + (links.isEmpty() ? "-" : String.join(",", links)) + " "
                + entry.id().key());
        if (!entry.was().equals(entry.id())) {
            line("was " + entry.was().key());
        }
        entry.origins().forEach(origin -> line("from " + origin.key()));
        if (withTexts && entry.storesText()) {
            String stored = entry.text().get();
            if (stored == null) {
                text.append("redacted\n");
                return;
            }
            for (String each : stored.split("\n", -1)) {
                text.append(each.isEmpty() ? "|" : "| ").append(each).append('\n');
            }
        }
    }

    private void line(String line) {
        text.append(line).append('\n');
    }

    private void unhashed(String line) {
        if (withTexts) {
            line(line);
        }
    }

    private static Reason reasonOf(Statement statement) {
        return Objects.requireNonNull(statement.reason());
    }

    /** Only ASCII, so that the name is the same on every file system. */
    private static String slug(String reason) {
        String start = reason.substring(0, Math.min(reason.length(), 400)).replaceFirst("^\\w+://[^/ ]*/", "");
        String words = Normalizer.normalize(start, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-");
        String slug = words.substring(0, Math.min(words.length(), LONGEST_SLUG)).replaceAll("^-|-$", "");
        return slug.isEmpty() ? "change" : slug;
    }
}
