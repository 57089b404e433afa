package deltalang.history;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.syntax.Literals;
import deltalang.syntax.Statement;
import deltalang.units.Fingerprint;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Reads a record, and refuses by its name one that is not as it was written. */
public final class RecordReader {
    private final String path;
    private final String text;
    private final boolean verifies;
    private final StringBuilder hashed = new StringBuilder();
    private int next;
    private int lineNumber;
    private String line = "";

    private RecordReader(String path, String text, boolean verifies) {
        this.path = path;
        this.text = text;
        this.verifies = verifies;
        this.next = text.startsWith("\uFEFF") ? 1 : 0;
    }

    /** Checks the hash, every statement and every stored text. */
    public static ChangeRecord read(String path, String text) {
        return new RecordReader(path, text, true).read();
    }

    /** For content that {@link #read} has accepted before. */
    public static ChangeRecord reread(String path, String text) {
        return new RecordReader(path, text, false).read();
    }

    private ChangeRecord read() {
        try {
            return record();
        } catch (IllegalArgumentException | IndexOutOfBoundsException | DateTimeParseException e) {
            throw damaged("line " + lineNumber + " cannot be read");
        }
    }

    private ChangeRecord record() {
        advance();
        String format = take(RecordWriter.HEADER);
        if (!format.equals(Integer.toString(RecordWriter.FORMAT))) {
            if (Integer.parseInt(format) < RecordWriter.FORMAT) {
                throw damaged("it has no format " + format);
            }
            throw Problem.error(HistoryCode.NEWER_FORMAT, format)
                    .at(Place.ofLine(path, 1))
                    .refusal();
        }
        String id = take("id ");
        List<String> parents = new ArrayList<>();
        while (line.startsWith("parent ")) {
            parents.add(take("parent "));
        }
        String author = quoted(take("author "));
        String time = take("time ");
        List<String> statements = statements();
        List<Entry> entries = new ArrayList<>();
        while (line.startsWith("file ")) {
            String file = quoted(take("file "));
            while (line.startsWith("unit ")) {
                entries.add(entry(file, statements.size()));
            }
        }
        if (!take("end").isEmpty() || !line.isEmpty()) {
            throw damaged("there is text after its end");
        }
        if (verifies) {
            if (!RecordWriter.idOf(hashed).equals(id)) {
                lineNumber = 2;
                throw damaged("its content does not match its id");
            }
            var _ = Instant.parse(time);
            statements.forEach(this::requireStatement);
        }
        return new ChangeRecord(
                id, path.substring(path.lastIndexOf('/') + 1), parents, author, time, statements, entries);
    }

    private List<String> statements() {
        List<String> statements = new ArrayList<>();
        while (line.startsWith("reason ")) {
            String reason = ", reason " + take("reason ");
            while (line.startsWith("  ")) {
                statements.add(take("  " + (statements.size() + 1) + " ") + reason);
            }
        }
        return statements;
    }

    private void requireStatement(String statement) {
        try {
            var _ = Statement.parse(statement);
        } catch (Refusal unreadable) {
            throw damaged("one of its statements cannot be read");
        }
    }

    private Entry entry(String file, int statementCount) {
        int start = lineNumber;
        String[] fields = take("unit ").split(" ", 4);
        UnitId id = UnitId.parse(fields[3]);
        UnitId was = line.startsWith("was ") ? UnitId.parse(take("was ")) : id;
        List<UnitId> origins = new ArrayList<>(0);
        while (line.startsWith("from ")) {
            origins.add(UnitId.parse(take("from ")));
        }
        List<Integer> subjectOf = new ArrayList<>(1);
        List<Integer> wakeOf = new ArrayList<>(0);
        for (String link : fields[2].equals("-") ? new String[0] : fields[2].split(",", -1)) {
            boolean wake = link.startsWith("~");
            int index = Objects.checkIndex(Integer.parseInt(wake ? link.substring(1) : link) - 1, statementCount);
            (wake ? wakeOf : subjectOf).add(index);
        }
        Entry entry = new Entry(
                id,
                was,
                file,
                List.of(fields[0].split(",", -1)),
                fields[1],
                subjectOf,
                wakeOf,
                origins,
                Unit.Text.NONE);
        if (!entry.storesText()) {
            return entry;
        }
        if (line.equals("redacted")) {
            advance();
            return entry;
        }
        Unit.Text stored = storedText();
        if (verifies && !Fingerprint.of(id.kind(), String.valueOf(stored.get())).equals(entry.after())) {
            lineNumber = line.isEmpty() ? lineNumber : start;
            throw damaged(
                    line.isEmpty()
                            ? "it stops before its end"
                            : "the text of " + id.fullName() + " does not match its fingerprint");
        }
        return entry.withText(stored);
    }

    /** Steps over the lines of a text, which are taken apart only if someone asks for it. */
    private Unit.Text storedText() {
        if (!line.startsWith("|")) {
            throw unexpected();
        }
        String first = line;
        int from = next;
        while (text.startsWith("|", next)) {
            int feed = text.indexOf('\n', next);
            next = feed < 0 ? text.length() : feed + 1;
            lineNumber++;
        }
        int to = next;
        advance();
        return new StoredText(first, text, from, to);
    }

    private static final class StoredText implements Unit.Text {
        private final String first;
        private final String record;
        private final int from;
        private final int to;

        StoredText(String first, String record, int from, int to) {
            this.first = first;
            this.record = record;
            this.from = from;
            this.to = to;
        }

        @Override
        public String get() {
            StringBuilder result = new StringBuilder(first.substring(Math.min(2, first.length())));
            record.substring(from, to)
                    .lines()
                    .forEach(each -> result.append('\n').append(each, Math.min(2, each.length()), each.length()));
            return result.toString();
        }
    }

    private String take(String prefix) {
        if (!line.startsWith(prefix)) {
            throw unexpected();
        }
        String rest = line.substring(prefix.length());
        if (verifies && !prefix.equals("id ")) {
            hashed.append(line).append('\n');
        }
        advance();
        return rest;
    }

    /** To the next line that is not blank; at the end, the line is empty. */
    private void advance() {
        line = "";
        while (line.isEmpty() && next < text.length()) {
            int feed = text.indexOf('\n', next);
            int end = feed < 0 ? text.length() : feed;
            line = text.substring(next, end > next && text.charAt(end - 1) == '\r' ? end - 1 : end);
            next = end + 1;
            lineNumber++;
        }
    }

    private static String quoted(String literal) {
        return Literals.read(literal).orElseThrow(IllegalArgumentException::new);
    }

    private Refusal unexpected() {
        return damaged(line.isEmpty() ? "it stops before its end" : "line " + lineNumber + " does not belong there");
    }

    private Refusal damaged(String why) {
        return Problem.error(HistoryCode.DAMAGED_RECORD, why)
                .at(Place.ofLine(path, Math.max(1, lineNumber)))
                .refusal();
    }
}
