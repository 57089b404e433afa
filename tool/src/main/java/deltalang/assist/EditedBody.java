package deltalang.assist;

import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds that all edits to a file since it was faultless are in one body, so that no other needs to be compiled. */
final class EditedBody {
    private EditedBody() {}

    /** What is between the braces, in the newer text. Both outlines are of plain Java. */
    static Optional<Span> between(Outline faultless, Outline now) {
        String before = faultless.source().text();
        String after = now.source().text();
        int shorter = Math.min(before.length(), after.length());
        int head = 0;
        while (head < shorter && before.charAt(head) == after.charAt(head)) {
            head++;
        }
        int tail = 0;
        while (tail < shorter - head
                && before.charAt(before.length() - 1 - tail) == after.charAt(after.length() - 1 - tail)) {
            tail++;
        }
        Span edited = new Span(head, after.length() - tail);
        int growth = after.length() - before.length();
        // The same braces must have been partners before, or the edit has changed what the rest of the file means.
        return bodies(now)
                .filter(body -> body.contains(edited))
                .findFirst()
                .filter(body -> bodies(faultless)
                        .anyMatch(old -> old.start() == body.start() && old.end() + growth == body.end()));
    }

    /** The outermost first. */
    private static Stream<Span> bodies(Outline file) {
        Tokens tokens = file.tokens();
        return file.everyMember().stream()
                .flatMap(member ->
                        member instanceof Member.Function function ? Stream.of(function.body()) : Stream.<Range>empty())
                .filter(body -> tokens.is(body.from(), "{") && tokens.is(body.last(), "}"))
                .map(body -> new Span(/* start= */ tokens.end(body.from()), /* end= */ tokens.start(body.last())));
    }
}
