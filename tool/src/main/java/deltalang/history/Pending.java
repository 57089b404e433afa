package deltalang.history;

import deltalang.changes.Given;
import deltalang.changes.Written;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.syntax.Claim;
import deltalang.syntax.Literals;
import deltalang.syntax.Member;
import deltalang.syntax.Range;
import deltalang.syntax.Reason;
import deltalang.syntax.StatementParser;
import deltalang.syntax.Tokens;
import deltalang.text.Edit;
import deltalang.text.Lines;
import deltalang.text.Source;
import deltalang.text.Span;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The file of what is said and not yet recorded: the open task, and statements. People may edit it. */
public final class Pending {
    public static final String FILE_NAME = "pending";

    private static final int FORMAT = 1;
    private static final String HEADER = "// delta pending ";
    private static final String NOTE = "// wrote ";

    private final Source source;
    private final List<Given> statements = new ArrayList<>();
    private final List<Span> spans = new ArrayList<>();
    private @Nullable Reason task;
    private @Nullable Span taskSpan;

    private Pending(Source source) {
        this.source = source;
    }

    /** Refuses a text that cannot be read. An empty one stands for no file. */
    public static Pending parse(Source source) {
        Pending pending = new Pending(source);
        if (!source.text().isEmpty()) {
            pending.read();
        }
        return pending;
    }

    private void read() {
        Matcher header = Pattern.compile(HEADER + "(\\d+)").matcher(source.text());
        if (header.lookingAt() && !header.group(1).equals(Integer.toString(FORMAT))) {
            throw Problem.error(HistoryCode.NEWER_FORMAT, header.group(1))
                    .at(Place.of(source, 0))
                    .refusal();
        }
        Tokens tokens = Tokens.of(source.text());
        Lines lines = new Lines(source.text());
        for (int at = 0; at < tokens.size(); ) {
            if (tokens.is(at, "begin")) {
                if (task != null) {
                    throw Problem.error(HistoryCode.SECOND_TASK)
                            .at(Place.of(source, tokens.span(at)))
                            .refusal();
                }
                StatementParser parser = new StatementParser(source, tokens, at + 1);
                task = parser.reason();
                taskSpan = tokens.span(new Range(at, parser.position()));
                at = parser.position();
            } else {
                Member.Stated stated = new StatementParser(source, tokens, at).next();
                at = stated.range().to();
                List<Written> written = tokens.commentsBefore(at).stream()
                        .filter(comment -> source.text().startsWith(NOTE, comment.start()))
                        .map(this::note)
                        .toList();
                spans.add(tokens.span(stated.range()));
                statements.add(new Given(stated.statement(), Place.of(source, lines, spans.getLast()), written));
            }
        }
    }

    private Written note(Span comment) {
        try {
            String[] fields = comment.of(source.text()).substring(NOTE.length()).split(" ", 4);
            Tokens keys = Tokens.of(fields[3]);
            UnitId oldId = UnitId.parse(Literals.value(keys.text(0)).orElse(""));
            UnitId newId =
                    UnitId.parse(Literals.value(keys.text(keys.size() - 1)).orElse(""));
            return new Written(oldId, fields[1], newId, fields[2], fields[0].equals("subject"));
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw Problem.error(HistoryCode.DAMAGED_PENDING)
                    .at(Place.of(source, comment))
                    .refusal();
        }
    }

    public Source source() {
        return source;
    }

    /** The reason of the open task, if there is one. */
    public @Nullable Reason task() {
        return task;
    }

    public @Nullable Place taskPlace() {
        return taskSpan == null ? null : Place.of(source, taskSpan);
    }

    public List<Given> statements() {
        return statements;
    }

    public Pending withTask(Reason reason) {
        String line = "begin " + reason.toString().substring("reason ".length());
        return taskSpan == null ? appended(line + "\n") : edited(new Edit(taskSpan, line));
    }

    /** With statements that were carried out. Each replaces a person's own statement of the same claim. */
    public Pending with(List<Given> applied) {
        Set<Claim> claims =
                applied.stream().map(given -> given.statement().claim()).collect(Collectors.toSet());
        List<Edit> removals = new ArrayList<>();
        for (int i = 0; i < statements.size(); i++) {
            if (!statements.get(i).isApplied()
                    && claims.contains(statements.get(i).statement().claim())) {
                Span old = spans.get(i);
                int lineEnd = Lines.startOfNextLine(source.text(), old.end());
                boolean alone = source.text().substring(old.end(), lineEnd).isBlank();
                removals.add(Edit.delete(alone ? new Span(old.start(), lineEnd) : old));
            }
        }
        // At the end, since what was written is followed in the order of the file.
        StringBuilder text = new StringBuilder();
        for (Given given : applied) {
            text.append(given.statement()).append('\n');
            given.written().forEach(each -> text.append(noteOf(each)).append('\n'));
        }
        return applied.isEmpty()
                ? this
                : parse(source.withText(Edit.apply(source.text(), removals))).appended(text.toString());
    }

    private static String noteOf(Written written) {
        return NOTE + (written.isSubject() ? "subject " : "wake ") + written.before() + " " + written.after() + " "
                + Literals.quote(written.oldId().key())
                + (written.oldId().equals(written.newId())
                        ? ""
                        : " " + Literals.quote(written.newId().key()));
    }

    private Pending appended(String lines) {
        String text = source.text();
        String lead = text.isEmpty() ? HEADER + FORMAT + "\n" : text.endsWith("\n") ? "" : "\n";
        return edited(Edit.insert(text.length(), (lead + lines).replace("\n", source.lineEnd())));
    }

    private Pending edited(Edit edit) {
        return parse(source.withText(Edit.apply(source.text(), List.of(edit))));
    }
}
