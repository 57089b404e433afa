package deltalang.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the details of a {@code changed} statement. */
final class DetailParser {
    static final List<String> OPENERS = List.of(
            "added",
            "removed",
            "renamed",
            "reordered",
            "retyped",
            "returns",
            "required",
            "optional",
            "boxed",
            "result",
            "made",
            "throws",
            "needs",
            "reason");
    private static final Set<String> ACCESS = Set.of("public", "protected", "private");

    private final Cursor in;
    private final Tokens tokens;

    DetailParser(Cursor in) {
        this.in = in;
        this.tokens = in.tokens;
    }

    List<Detail> details() {
        List<Detail> details = new ArrayList<>();
        while (in.sees(",") && !tokens.is(in.at + 1, "reason")) {
            in.at++;
            if (!OPENERS.contains(tokens.text(in.at))) {
                throw in.expected("one of " + String.join(", ", OPENERS));
            }
            details.add(detail(tokens.text(in.at++)));
        }
        return details;
    }

    private Detail detail(String opener) {
        return switch (opener) {
            case "added" -> added();
            case "removed" -> new Detail.Removed(parameter());
            case "renamed" -> new Detail.Renamed(parameterBefore("to"), in.name("the new name"));
            case "reordered" -> reordered();
            case "retyped" -> new Detail.Retyped(parameterBefore("to"), in.type(), via());
            case "returns" -> new Detail.Returns(in.type(), via());
            case "required" -> goesOnWithName() ? new Detail.Required(parameter()) : new Detail.NoLongerUpcoming();
            case "optional" -> new Detail.Defaulted(parameterBefore("="), in.expression());
            case "boxed" -> new Detail.Boxed(recordName());
            case "result" -> {
                in.expect("boxed");
                yield new Detail.ResultBoxed(recordName());
            }
            case "made" -> new Detail.Made(modifier());
            case "throws" -> thrown();
            default -> new Detail.Needs(in.take("anything") ? List.of() : NeedsClause.read(in, this::takeListComma));
        };
    }

    private Detail added() {
        boolean optional = in.sees("optional") && tokens.isWord(in.at + 1) && !isPlacement(in.at + 1);
        in.at += optional ? 1 : 0;
        int afterType = Grammar.afterType(tokens, in.at);
        boolean typed = !tokens.isName(in.at)
                || afterType > in.at + 1
                || (tokens.isName(afterType)
                        && !isPlacement(afterType)
                        && !StatementParser.startsAnother(tokens, afterType)
                        && !StatementParser.startsReason(tokens, afterType));
        String type = typed ? in.type() : null;
        String name = parameter();
        String value = in.take("=") ? in.expression() : null;
        boolean first = in.take("first") || in.takeAfterComma("first");
        String after = !first && (in.take("after") || in.takeAfterComma("after")) ? parameter() : null;
        if (value == null && in.take("=")) {
            value = in.expression();
        }
        return new Detail.Added(optional, type, name, value, first, after);
    }

    /** {@code added z first} places z, while {@code added String first} names a parameter: types are capitalised. */
    private boolean isPlacement(int at) {
        if (tokens.is(at, "after")) {
            return tokens.isName(at + 1);
        }
        return tokens.is(at, "first")
                && !tokens.is(at + 1, "=")
                && !Character.isUpperCase(tokens.text(at - 1).charAt(0));
    }

    private Detail reordered() {
        List<String> names = new ArrayList<>();
        in.expect("(");
        do {
            names.add(parameter());
        } while (in.take(","));
        in.expect(")");
        return new Detail.Reordered(names);
    }

    private Detail thrown() {
        List<String> types = new ArrayList<>();
        if (!in.take("nothing")) {
            do {
                types.add(in.type());
            } while (takeListComma());
        }
        return new Detail.Throws(types);
    }

    private String modifier() {
        if (in.take("package")) {
            if (in.take("-")) {
                in.expect("private");
            }
            return "package-private";
        }
        boolean negated = in.take("not") || (in.take("non") && in.take("-"));
        String word = tokens.text(in.at);
        boolean modifier = MemberParser.MODIFIERS.contains(word) || word.equals("sealed") || word.equals("upcoming");
        if (!modifier || (negated && ACCESS.contains(word))) {
            throw in.expected("a modifier, such as public, package-private, static or non-static");
        }
        in.at++;
        return negated ? "non-" + word : word;
    }

    /** Takes a comma that goes on with a list, and leaves one that starts the next detail. */
    private boolean takeListComma() {
        boolean nextDetail = OPENERS.contains(tokens.text(in.at + 1)) && !tokens.is(in.at + 2, ".");
        return !nextDetail && in.take(",");
    }

    private boolean goesOnWithName() {
        return tokens.isName(in.at)
                && !StatementParser.startsAnother(tokens, in.at)
                && !StatementParser.startsReason(tokens, in.at);
    }

    private String recordName() {
        in.expect("as");
        return in.name("the name of a record");
    }

    private @Nullable String via() {
        return in.take("via") ? in.expression() : null;
    }

    private String parameterBefore(String word) {
        String name = parameter();
        in.expect(word);
        return name;
    }

    private String parameter() {
        return in.name("the name of a parameter");
    }
}
