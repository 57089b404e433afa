package deltalang.syntax;

import deltalang.syntax.Member.Modifiers;
import deltalang.syntax.Member.Parameter;
import deltalang.text.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds where members and their parts start and end. On tokens that are no Java it still moves forward. */
public final class MemberParser {
    static final Set<String> MODIFIERS = Set.of(
            "public",
            "protected",
            "private",
            "static",
            "final",
            "abstract",
            "native",
            "synchronized",
            "transient",
            "volatile",
            "strictfp",
            "default");

    private final Source source;
    private final Tokens tokens;
    private final boolean delta;
    private final List<Member> inner = new ArrayList<>();

    MemberParser(Source source, Tokens tokens) {
        this.source = source;
        this.tokens = tokens;
        this.delta = !source.isJava();
    }

    /** The member that these tokens start with, such as a unit's stored text. It holds no statements. */
    public static Member first(Tokens tokens) {
        return new MemberParser(new Source(".java", tokens.source()), tokens).member(0, tokens.size());
    }

    List<Member> inner() {
        return inner;
    }

    Member member(int at, int limit) {
        if (delta && StatementParser.startsInSource(tokens, at)) {
            return new StatementParser(source, tokens, at).inSource();
        }
        Modifiers modifiers = modifiers(at);
        int i = modifiers.range().to();
        if (tokens.is(i, "{")) {
            return new Member.Initializer(new Range(at, afterCode(i)), modifiers);
        }
        if (startsType(i)) {
            return type(modifiers, tokens.is(i, "@") ? i + 1 : i, limit);
        }
        Range typeParameters = new Range(i, Grammar.afterAngles(tokens, i));
        i = Grammar.afterAnnotations(tokens, typeParameters.to());
        if (tokens.isName(i) && tokens.isAny(i + 1, "({")) {
            return function(modifiers, typeParameters, Range.emptyAt(i), limit);
        }
        Range type = new Range(i, Grammar.afterType(tokens, i));
        if (!type.isEmpty() && tokens.isName(type.to()) && tokens.is(type.to() + 1, "(")) {
            return function(modifiers, typeParameters, type, limit);
        }
        if (!type.isEmpty() && tokens.isName(type.to()) && tokens.isAny(type.to() + 1, "=,;[@")) {
            return fields(modifiers, type, limit);
        }
        return new Member.Unknown(new Range(at, Math.min(limit, tokens.skip(nextOf(at, "{;}", limit)))));
    }

    private Modifiers modifiers(int at) {
        List<Range> annotations = new ArrayList<>();
        List<String> words = new ArrayList<>();
        int i = at;
        while (true) {
            if (Grammar.isAnnotation(tokens, i)) {
                annotations.add(new Range(i, Grammar.afterAnnotation(tokens, i)));
                i = annotations.getLast().to();
            } else if (tokens.is(i, "non") && tokens.is(i + 1, "-") && tokens.is(i + 2, "sealed")) {
                words.add("non-sealed");
                i += 3;
            } else if (tokens.isWord(i) && (MODIFIERS.contains(tokens.text(i)) || isContextualModifier(i))) {
                words.add(tokens.text(i++));
            } else {
                return new Modifiers(new Range(at, i), annotations, words);
            }
        }
    }

    /** In {@code upcoming next();} and {@code sealed x;} the word is a type's name. */
    private boolean isContextualModifier(int i) {
        if (!tokens.is(i, "sealed") && !tokens.is(i, "upcoming")) {
            return false;
        }
        if (tokens.isWord(i + 1)) {
            return !tokens.isAny(i + 2, "(=,;") && !isArrayDeclarator(i + 2);
        }
        int afterAngles = Grammar.afterAngles(tokens, i + 1);
        return tokens.is(i + 1, "@") || (afterAngles > i + 1 && !tokens.isAny(afterAngles + 1, "(=,;"));
    }

    private boolean isArrayDeclarator(int at) {
        return tokens.is(at, "[") && tokens.isAny(Grammar.afterDimensions(tokens, at), "=,;");
    }

    private boolean startsType(int i) {
        if (tokens.is(i, "record") && tokens.isName(i + 1)) {
            int open = Grammar.afterAngles(tokens, i + 2);
            int after = tokens.skip(open);
            return tokens.is(open, "(") && (tokens.is(after, "{") || tokens.is(after, "implements"));
        }
        return (tokens.is(i, "@") && tokens.is(i + 1, "interface"))
                || ((tokens.is(i, "class") || tokens.is(i, "interface") || tokens.is(i, "enum"))
                        && tokens.isWord(i + 1));
    }

    private Member.Type type(Modifiers modifiers, int keyword, int limit) {
        Range typeParameters = new Range(keyword + 2, Grammar.afterAngles(tokens, keyword + 2));
        List<Parameter> components = tokens.is(typeParameters.to(), "(") ? parameters(typeParameters.to()) : List.of();
        int open = nextOf(typeParameters.to(), "{;", limit);
        Range body = new Range(open, Math.max(open, Math.min(limit, tokens.skip(open))));
        List<Member.Constant> constants = new ArrayList<>();
        int first = tokens.is(keyword, "enum") ? constants(body, constants) : open + 1;
        return new Member.Type(
                new Range(modifiers.range().from(), body.to()),
                modifiers,
                tokens.text(keyword),
                keyword + 1,
                typeParameters,
                components,
                body,
                constants,
                members(first, body.last()));
    }

    private int constants(Range body, List<Member.Constant> constants) {
        int i = tokens.is(body.from() + 1, ",") ? body.from() + 2 : body.from() + 1;
        while (i < body.last() && !tokens.is(i, ";") && !(delta && StatementParser.startsInSource(tokens, i))) {
            int name = Grammar.afterAnnotations(tokens, i);
            int end = tokens.is(name + 1, "(") ? afterCode(name + 1) : name + 1;
            if (tokens.is(end, "{")) {
                inner.addAll(delta ? members(end + 1, tokens.partner(end)) : List.of());
                end = tokens.skip(end);
            }
            constants.add(new Member.Constant(new Range(i, end), name));
            if (!tokens.is(end, ",")) {
                return end;
            }
            i = end + 1;
        }
        return i;
    }

    private List<Member> members(int from, int limit) {
        List<Member> members = new ArrayList<>();
        for (int i = from; i < limit; ) {
            if (tokens.is(i, ";")) {
                i++;
            } else {
                members.add(member(i, limit));
                i = members.getLast().range().to();
            }
        }
        return members;
    }

    private Member.Function function(Modifiers modifiers, Range typeParameters, Range result, int limit) {
        int name = result.to();
        boolean compact = tokens.is(name + 1, "{");
        Range parentheses = new Range(name + 1, compact ? name + 1 : tokens.skip(name + 1));
        Range dimensions = new Range(parentheses.to(), Grammar.afterDimensions(tokens, parentheses.to()));
        int i = dimensions.to();
        if (tokens.is(i, "throws")) {
            do {
                i = Grammar.afterType(tokens, i + 1);
            } while (tokens.is(i, ","));
        }
        Range thrown = new Range(dimensions.to(), i);
        Range needs = new Range(i, tokens.is(i, "needs") ? Math.max(i + 1, nextOf(i, "{;", limit)) : i);
        int body = needs.to();
        int last = tokens.is(body, "default") ? nextOf(body, ";", limit) : nextOf(body, "{;", limit);
        int end = Math.max(name + 1, Math.min(limit, afterCode(last)));
        return new Member.Function(
                new Range(modifiers.range().from(), end),
                modifiers,
                typeParameters,
                result,
                name,
                parentheses,
                compact ? List.of() : parameters(name + 1),
                dimensions,
                thrown,
                needs,
                new Range(Math.min(body, end), end));
    }

    private List<Parameter> parameters(int open) {
        List<Parameter> parameters = new ArrayList<>();
        int close = tokens.partner(open);
        for (int i = open + 1; i < close; ) {
            int typeStart = Grammar.afterAnnotations(tokens, i);
            if (tokens.is(typeStart, "final")) {
                typeStart = Grammar.afterAnnotations(tokens, typeStart + 1);
            }
            int name = Grammar.afterType(tokens, typeStart);
            int after = Grammar.afterDimensions(tokens, name + 1);
            int end = Grammar.endOfExpression(tokens, Math.min(after, close), close);
            // The receiver, `Outer this`, is no parameter.
            if (tokens.isName(name) && !tokens.is(name + 1, ".")) {
                Range value = tokens.is(after, "=") ? new Range(after + 1, end) : Range.emptyAt(after);
                findInner(value);
                parameters.add(new Parameter(
                        new Range(i, after), new Range(typeStart, name), name, new Range(name + 1, after), value));
            }
            i = end + 1;
        }
        return parameters;
    }

    private Member.Fields fields(Modifiers modifiers, Range type, int limit) {
        List<Range> declarators = new ArrayList<>();
        int i = type.to() - 1;
        do {
            declarators.add(new Range(i + 1, Math.max(i + 2, Grammar.endOfExpression(tokens, i + 1, limit))));
            findInner(declarators.getLast());
            i = declarators.getLast().to();
        } while (tokens.is(i, ",") && i + 1 < limit);
        int end = tokens.is(i, ";") ? i + 1 : i;
        return new Member.Fields(new Range(modifiers.range().from(), end), modifiers, type, declarators);
    }

    private int nextOf(int from, String symbols, int limit) {
        int i = from;
        while (i < limit && !tokens.isAny(i, symbols)) {
            i = tokens.skip(i);
        }
        return Math.min(i, limit);
    }

    private int afterCode(int open) {
        findInner(new Range(open, tokens.skip(open)));
        return tokens.skip(open);
    }

    /** Delta's additions may also stand in the local and anonymous classes inside code. */
    private void findInner(Range code) {
        for (int i = code.from(); delta && i < code.to(); ) {
            int open = tokens.is(i, "new") ? Grammar.step(tokens, i) : -1;
            if (startsType(i) && !tokens.is(i - 1, ".") && !tokens.is(i, "@")) {
                int first = i;
                while (MODIFIERS.contains(tokens.text(first - 1))) {
                    first--;
                }
                inner.add(type(modifiers(first), i, code.to()));
                i = Math.max(i + 1, inner.getLast().range().to());
            } else if (tokens.is(open, "(") && tokens.is(tokens.skip(open), "{")) {
                int body = afterCode(open);
                inner.addAll(members(body + 1, tokens.partner(body)));
                i = tokens.skip(body);
            } else {
                i++;
            }
        }
    }
}
