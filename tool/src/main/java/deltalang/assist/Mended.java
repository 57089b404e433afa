package deltalang.assist;

import deltalang.compiler.Program;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Outline;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Lines;
import deltalang.text.Source;
import deltalang.text.Span;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A program that can be lowered, made from one that is half typed by blanking what Delta's own syntax rejects. Nothing
 * moves, so every offset means what it does in the editor.
 *
 * @param problems the first thing that was wrong in each file that had to be mended
 */
public record Mended(Program program, List<Problem> problems) {
    private static final int MOST_REPAIRS = 12;

    /** The program must have a {@link Memory}. */
    public static Mended of(Program typed) {
        Program program = typed;
        Map<String, Problem> first = new LinkedHashMap<>();
        for (int round = 0; ; round++) {
            try {
                var _ = program.memory().lower(program);
                return new Mended(program, List.copyOf(first.values()));
            } catch (Refusal refusal) {
                Map<String, Place> places = new HashMap<>();
                for (Problem problem : refusal.problems()) {
                    Place place = problem.place();
                    if (place == null) {
                        throw refusal;
                    }
                    first.putIfAbsent(place.file(), problem);
                    places.putIfAbsent(place.file(), place);
                }
                boolean givesUp = round >= MOST_REPAIRS;
                List<CodeFile> files = program.files().stream()
                        .map(file ->
                                places.get(file.path()) instanceof Place place ? blank(file, place, givesUp) : file)
                        .toList();
                if (files.equals(program.files())) {
                    throw refusal;
                }
                program = program.withFiles(files);
            }
        }
    }

    /** The outline of one file, as far as it can be read. */
    public static Outline outline(CodeFile typed) {
        CodeFile file = typed;
        for (int round = 0; ; round++) {
            try {
                return Outline.of(file);
            } catch (Refusal refusal) {
                Place place =
                        Objects.requireNonNullElse(refusal.problems().getFirst().place(), Place.ofFile(file.path()));
                file = blank(file, place, round >= MOST_REPAIRS);
            }
        }
    }

    private static CodeFile blank(CodeFile file, Place place, boolean whole) {
        String text = file.source().text();
        String blanked = whole || place.line() == 0 ? text : Outline.blank(text, culprit(file.source(), place));
        return file.withText(blanked.equals(text) ? Outline.blank(text, new Span(0, text.length())) : blanked);
    }

    private static Span culprit(Source source, Place place) {
        Lines lines = new Lines(source.text());
        Span line = lines.span(Math.min(place.line(), lines.count()));
        Tokens tokens = Tokens.of(source.text());
        int at = tokens.indexAt(line.start() + place.column() - 1);
        int needs = NeedsAt.keyword(tokens, at);
        if (needs >= 0) {
            int end = needs;
            while (end < tokens.size() && !tokens.isAny(end, "{;}") && (end <= at || !tokens.startsLine(end))) {
                end++;
            }
            return tokens.span(new Range(needs, end));
        }
        // A statement that is cut short is noticed only at what follows it.
        for (int token : List.of(at, at - 1)) {
            int verb = StatementAt.verb(tokens, token);
            boolean startsAnother = token == verb && StatementAt.isCutShort(source, tokens, at - 1);
            if (verb >= 0 && !startsAnother) {
                return StatementAt.lines(tokens, verb);
            }
        }
        return line;
    }
}
