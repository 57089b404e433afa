package deltalang.syntax;

import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.text.Source;
import deltalang.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads {@code verb subject {, detail}, reason "text"}. */
public final class StatementParser {
    /** Stands for the file of a statement that was given as an argument. */
    public static final String COMMAND_LINE = "<command line>";

    /** The words that can follow a comma in a {@code changed} statement. */
    public static final List<String> DETAILS = DetailParser.OPENERS;

    /** Each verb, with an example. */
    public static final Map<String, String> EXAMPLES = Map.of(
            "added", "added sum",
            "changed", "changed sum, added int z = 0",
            "removed", "removed sum, replaced by add(x, y, 0)",
            "deprecated", "deprecated sum, replaced by add(x, y, 0)",
            "renamed", "renamed sum to add",
            "moved", "moved sum to com.acme.math",
            "extracted", "extracted subtotal from report, lines 15-25",
            "inlined", "inlined helper",
            "merged", "merged a, b into c");

    private final Cursor in;
    private final Tokens tokens;

    public StatementParser(Source source, Tokens tokens, int at) {
        this.in = new Cursor(source, tokens, at);
        this.tokens = tokens;
    }

    /**
     * Whether a statement starts where a member could. The verbs stay usable as type names: what Java would read as a
     * field or a method is one.
     */
    static boolean startsInSource(Tokens tokens, int at) {
        if (!tokens.isWord(at) || !EXAMPLES.containsKey(tokens.text(at))) {
            return false;
        }
        if (!tokens.isName(at + 1)) {
            return tokens.isString(at + 1);
        }
        if (tokens.is(at + 2, "(")) {
            int after = tokens.skip(at + 2);
            return !tokens.isAny(after, "{;[")
                    && !tokens.is(after, "throws")
                    && !tokens.is(after, "default")
                    && !tokens.is(after, "needs");
        }
        int i = at + 2;
        while (tokens.is(i, ",") && tokens.isName(i + 1)) {
            i += 2;
        }
        return !tokens.isAny(i, ";=[@");
    }

    /** Whether a line starts here with a verb and its subject. */
    static boolean startsAnother(Tokens tokens, int at) {
        return EXAMPLES.containsKey(tokens.text(at))
                && (tokens.isName(at + 1) || tokens.isString(at + 1))
                && tokens.startsLine(at);
    }

    static boolean startsReason(Tokens tokens, int at) {
        return tokens.is(at, "reason") && (tokens.isString(at + 1) || tokens.isString(at + 2));
    }

    /** Reads the next statement of a file of statements, where the reason may be left out. */
    public Member.Stated next() {
        int from = in.at;
        Statement statement = new Statement(claim(), in.takeAfterComma("reason") ? reason() : null);
        if (in.sees(",")) {
            in.at++;
            throw in.expected(statement.reason() == null ? "`reason`" : "the reason to come last");
        }
        if (startsReason(tokens, in.at) && statement.reason() == null) {
            throw in.expected("a comma");
        }
        in.take(";");
        return new Member.Stated(new Range(from, in.at), statement);
    }

    /** Reads what follows the word {@code reason}: an optional kind, and a text. */
    public Reason reason() {
        Reason.Kind kind = null;
        if (tokens.isWord(in.at)) {
            kind = Reason.Kind.named(tokens.text(in.at))
                    .orElseThrow(() -> in.expected("a text in quotes, or one of requirement, design, code and test"));
            in.at++;
        }
        Range token = new Range(in.at, in.at + 1);
        boolean block = tokens.kind(in.at) == Tokens.Kind.TEXT_BLOCK;
        String text = in.string("a text in double quotes");
        try {
            return Reason.given(kind, block ? text.stripTrailing() : text, null);
        } catch (Refusal unfit) {
            throw unfit.problems().getFirst().at(in.place(token)).refusal();
        }
    }

    /** The index of the first token that has not been read. */
    public int position() {
        return in.at;
    }

    Member.Stated inSource() {
        Member.Stated stated = next();
        if (stated.statement().reason() == null) {
            throw Problem.error(SyntaxCode.MISSING_REASON)
                    .at(in.place(stated.range()))
                    .refusal();
        }
        return stated;
    }

    Statement wholeStatement() {
        Statement statement = next().statement();
        if (in.at < tokens.size()) {
            throw in.expected("a comma or the end");
        }
        return statement;
    }

    UnitName wholeName() {
        UnitName name = unitName();
        if (in.at < tokens.size()) {
            throw in.expected("the end of the name");
        }
        return name;
    }

    public static boolean isVerb(String word) {
        return EXAMPLES.containsKey(word);
    }

    private Claim claim() {
        String verb = tokens.text(in.at);
        String example = EXAMPLES.get(verb);
        if (example == null) {
            Spelling.nearest(verb, new TreeSet<>(EXAMPLES.keySet()))
                    .ifPresent(meant -> in.example = EXAMPLES.get(meant) + ", reason \"why\"");
            throw in.expected("one of added, changed, removed, deprecated, renamed, moved, extracted, inlined, merged");
        }
        in.example = example + ", reason \"why\"";
        in.at++;
        UnitName subject = unitName();
        return switch (verb) {
            case "added" -> new Claim.Added(subject);
            case "changed" -> new Claim.Changed(subject, new DetailParser(in).details());
            case "removed" -> new Claim.Removed(subject, replacement());
            case "deprecated" -> new Claim.Deprecated(subject, replacement());
            case "renamed" -> new Claim.Renamed(subject, destination("the new name"));
            case "moved" -> new Claim.Moved(subject, destination("a package or a type"));
            case "extracted" -> extracted(subject);
            case "inlined" -> new Claim.Inlined(subject);
            default -> merged(subject);
        };
    }

    private String destination(String what) {
        in.expect("to");
        return in.dottedName(what);
    }

    private @Nullable String replacement() {
        if (!in.takeAfterComma("replaced")) {
            return null;
        }
        in.expect("by");
        return in.expression();
    }

    private Claim extracted(UnitName subject) {
        in.expect("from");
        UnitName from = unitName();
        if (!in.takeAfterComma("lines") && !in.takeAfterComma("line")) {
            return new Claim.Extracted(subject, from, null);
        }
        int first = in.number();
        int last = in.take("-") ? in.number() : first;
        if (first < 1 || last < first) {
            in.at--;
            throw in.expected("lines that count upwards from 1");
        }
        return new Claim.Extracted(subject, from, new Claim.LineRange(first, last));
    }

    private Claim merged(UnitName first) {
        List<UnitName> parts = new ArrayList<>(List.of(first));
        do {
            in.expect(",");
            parts.add(unitName());
        } while (in.sees(","));
        in.expect("into");
        return new Claim.Merged(parts, unitName());
    }

    private UnitName unitName() {
        if (tokens.isString(in.at)) {
            return new UnitName.Files(in.string("a path in double quotes"));
        }
        List<String> parts = new ArrayList<>(List.of(in.name("the name of a unit, or a path in double quotes")));
        while (in.take(".")) {
            boolean special = in.sees("new") || in.sees("static") || in.sees("this");
            parts.add(special ? tokens.text(in.at++) : in.name("a name"));
        }
        List<String> parameters = in.take("(") ? parameterTypes() : null;
        String file = null;
        if (in.sees("in") && tokens.isString(in.at + 1)) {
            in.at++;
            file = in.string("a path in double quotes");
        }
        return new UnitName.Dotted(parts, parameters, file);
    }

    /** A pasted signature has parameter names too, and an initialiser has its number. */
    private List<String> parameterTypes() {
        List<String> types = new ArrayList<>();
        if (!in.sees(")")) {
            do {
                types.add(tokens.kind(in.at) == Tokens.Kind.NUMBER ? Integer.toString(in.number()) : in.type());
                in.at += tokens.isName(in.at) ? 1 : 0;
            } while (in.take(","));
        }
        in.expect(")");
        return types;
    }
}
