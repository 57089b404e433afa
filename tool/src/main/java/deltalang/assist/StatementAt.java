package deltalang.assist;

import deltalang.problem.Refusal;
import deltalang.syntax.Claim;
import deltalang.syntax.Member;
import deltalang.syntax.Range;
import deltalang.syntax.Statement;
import deltalang.syntax.StatementParser;
import deltalang.syntax.Tokens;
import deltalang.syntax.UnitName;
import deltalang.text.Lines;
import deltalang.text.Source;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds a change statement from within, in text that may not parse. */
public final class StatementAt {
    private StatementAt() {}

    /** The verb of the statement that this token is in, or -1. A statement goes on after a line that ends in a comma. */
    static int verb(Tokens tokens, int at) {
        int verb = -1;
        for (int i = Math.min(at, tokens.size() - 1); i >= 0; i--) {
            boolean opens = tokens.startsLine(i) || tokens.isAny(i - 1, ";{}");
            if (opens && StatementParser.EXAMPLES.containsKey(tokens.text(i)) && !tokens.isAny(i + 1, "(.=[<;")) {
                verb = i;
            }
            if (opens && !tokens.is(i - 1, ",")) {
                break;
            }
        }
        return verb;
    }

    /** From the verb to the end of the last line that plainly goes on with its statement. */
    static Span lines(Tokens tokens, int verb) {
        int end = verb + 1;
        while (end < tokens.size()
                && (!tokens.startsLine(end) || (tokens.is(end - 1, ",") && goesOn(tokens.text(end))))) {
            end++;
        }
        return tokens.span(new Range(verb, end));
    }

    private static boolean goesOn(String word) {
        return StatementParser.DETAILS.contains(word)
                || List.of("replaced", "lines", "first", "after").contains(word);
    }

    /** Whether the token is in a statement that is not complete, its reason included. */
    static boolean isCutShort(Source source, Tokens tokens, int at) {
        int verb = verb(tokens, at);
        return verb >= 0
                && read(source, tokens, verb)
                        .filter(stated -> stated.statement().reason() != null)
                        .isEmpty();
    }

    /** The statement on the line of an offset, in a {@code .delta} file or in the file of pending statements. */
    public static Optional<Statement> around(Source source, int offset) {
        if (source.isJava()) {
            return Optional.empty();
        }
        Tokens tokens = Tokens.of(source.text());
        int end = Lines.endOfLine(source.text(), offset);
        int at = tokens.indexAt(offset);
        at = tokens.start(at) >= end ? at - 1 : at;
        int verb = tokens.end(at) > Lines.startOfLine(source.text(), offset) ? verb(tokens, at) : -1;
        return verb < 0 ? Optional.empty() : read(source, tokens, verb).map(Member.Stated::statement);
    }

    private static Optional<Member.Stated> read(Source source, Tokens tokens, int verb) {
        try {
            return Optional.of(new StatementParser(source, tokens, verb).next());
        } catch (Refusal malformed) {
            return Optional.empty();
        }
    }

    /** What a word of a statement can name, the likeliest first: the code may show the statement, or not yet. */
    static List<UnitName> meanings(Claim claim, String word) {
        List<UnitName> names = new ArrayList<>(List.of(claim.subject()));
        switch (claim) {
            case Claim.Extracted extracted -> names.add(extracted.from());
            case Claim.Merged merged -> names.addAll(merged.parts());
            case Claim.Moved moved -> names.add(UnitName.Dotted.of(moved.to()));
            default -> {}
        }
        List<UnitName> meant = new ArrayList<>();
        for (UnitName name : names) {
            if (name instanceof UnitName.Dotted dotted && dotted.parts().contains(word)) {
                List<String> parts = dotted.parts().subList(0, dotted.parts().lastIndexOf(word) + 1);
                meant.add(parts.size() == dotted.parts().size() ? dotted : new UnitName.Dotted(parts, null, null));
                meant.add(new UnitName.Dotted(parts, null, null));
            }
        }
        if (claim.subject() instanceof UnitName.Dotted subject) {
            boolean isSubject = subject.simpleName().equals(word);
            if (claim instanceof Claim.Renamed renamed
                    && (isSubject || renamed.to().equals(word))) {
                List<String> parts = new ArrayList<>(subject.parts());
                parts.set(parts.size() - 1, renamed.to());
                meant.add(new UnitName.Dotted(parts, subject.parameters(), subject.file()));
                meant.add(subject);
            } else if (claim instanceof Claim.Moved moved && isSubject) {
                meant.add(UnitName.Dotted.of(moved.to() + "." + word));
            }
        }
        return meant;
    }
}
