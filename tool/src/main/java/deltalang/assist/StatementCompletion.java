package deltalang.assist;

import deltalang.compiler.Program;
import deltalang.problem.Refusal;
import deltalang.syntax.Member;
import deltalang.syntax.NeedsClause;
import deltalang.syntax.Outline;
import deltalang.syntax.Range;
import deltalang.syntax.Reason;
import deltalang.syntax.StatementParser;
import deltalang.syntax.Tokens;
import deltalang.syntax.UnitName;
import deltalang.text.Lines;
import deltalang.text.Source;
import deltalang.text.Span;
import deltalang.units.Kind;
import deltalang.units.Names;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;

/** Completes Delta's own words, from the tokens before the cursor: verbs, units, details and needs. */
final class StatementCompletion {
    private static final List<String> MODIFIERS =
            List.of("public", "protected", "package-private", "private", "static", "non-static", "final", "non-final");
    private static final Map<String, String> PHRASES = Map.of("boxed", "boxed as", "result", "result boxed as");

    private final Program program;
    private final Catalogue catalogue;
    private final Source source;
    private final Tokens tokens;
    private final Span typed;
    private final Supplier<Set<UnitId>> recorded;

    /** The last token before the word at the cursor. */
    private final int last;

    StatementCompletion(
            Program program,
            Catalogue catalogue,
            Source source,
            Tokens tokens,
            Span typed,
            Supplier<Set<UnitId>> recorded) {
        this.catalogue = catalogue;
        this.source = source;
        this.tokens = tokens;
        this.typed = typed;
        this.recorded = recorded;
        this.last = tokens.indexAt(typed.start()) - 1;
        this.program = withoutStatement(program);
    }

    /** Half a statement can read as the start of the declaration below it, which is the likeliest subject. */
    private Program withoutStatement(Program whole) {
        int verb = StatementAt.verb(tokens, last);
        if (verb < 0) {
            return whole;
        }
        String text = Outline.blank(source.text(), StatementAt.lines(tokens, verb));
        return whole.withFiles(whole.files().stream()
                .map(file -> file.path().equals(source.path())
                        ? Mended.outline(file.withText(text)).file()
                        : file)
                .toList());
    }

    /** What can start here beside Java: a statement, or a clause. */
    List<Suggestion> openers() {
        if (tokens.is(last, ")") && !startsLine()) {
            return words(List.of("needs"));
        }
        return !startsLine() || tokens.is(last, ".")
                ? List.of()
                : StatementParser.EXAMPLES.entrySet().stream()
                        .map(verb -> Suggestion.of(verb.getKey(), null, verb.getValue(), 1))
                        .toList();
    }

    /** Empty unless the cursor is in a statement or a clause, where nothing of Java's can stand. */
    Optional<Completion> inside() {
        boolean goesOn = !startsLine() || tokens.is(last, ",");
        int verb = goesOn ? StatementAt.verb(tokens, last) : -1;
        if (verb >= 0) {
            return Optional.of(inStatement(verb));
        }
        boolean inClause = goesOn && NeedsAt.keyword(tokens, last + 1) >= 0;
        return inClause
                ? Optional.of(complete(startsNeed() ? words(NeedsClause.NEEDS) : stateNames()))
                : Optional.empty();
    }

    private boolean startsLine() {
        return last < 0 || Lines.startOfLine(source.text(), typed.start()) >= tokens.end(last);
    }

    private boolean startsNeed() {
        return tokens.is(last, "needs") || tokens.is(last, ",");
    }

    private Completion inStatement(int verb) {
        int name = last + 1;
        while (tokens.is(name - 1, ".") && tokens.isWord(name - 2)) {
            name -= 2;
        }
        String word = tokens.text(verb);
        boolean namesUnit = name - 1 == verb
                || (word.equals("extracted") && tokens.is(name - 1, "from"))
                || (word.equals("moved") && tokens.is(name - 1, "to"))
                || (word.equals("merged") && tokens.is(name - 1, ",") && !has(verb, "into"));
        if (namesUnit) {
            return units(
                    new Span(name > last ? typed.start() : tokens.start(name), typed.end()), tokens.is(name - 1, "to"));
        }
        if (tokens.is(last, "reason")) {
            return complete(
                    words(Stream.of(Reason.Kind.values()).map(String::valueOf).toList()));
        }
        boolean comma = tokens.is(last, ",");
        return complete(
                switch (word) {
                    case "changed" -> details(verb);
                    case "removed", "deprecated" -> comma ? words(List.of("replaced by", "reason")) : List.of();
                    case "renamed", "moved" -> next(verb, "to", List.of("reason"));
                    case "extracted" -> next(verb, "from", List.of("lines", "reason"));
                    case "merged" -> next(verb, "into", List.of("reason"));
                    default -> comma ? words(List.of("reason")) : List.of();
                });
    }

    private List<Suggestion> next(int verb, String joint, List<String> afterComma) {
        return words(!has(verb, joint) ? List.of(joint) : tokens.is(last, ",") ? afterComma : List.of());
    }

    private boolean has(int verb, String word) {
        return tokens.texts(new Range(verb + 2, last + 1)).contains(word);
    }

    private List<Suggestion> details(int verb) {
        int opener = last;
        while (opener > verb
                && !(tokens.is(opener - 1, ",") && StatementParser.DETAILS.contains(tokens.text(opener)))) {
            opener--;
        }
        String detail = opener > verb ? tokens.text(opener) : "";
        List<Suggestion> found = new ArrayList<>();
        boolean inList = detail.equals("reordered") && tokens.isAny(last, "(,") && !tokens.is(last - 1, ")");
        if (tokens.is(last, ",") && !inList) {
            found.addAll(words(StatementParser.DETAILS.stream()
                    .map(each -> PHRASES.getOrDefault(each, each))
                    .toList()));
        }
        boolean first = opener == last;
        found.addAll(
                switch (detail) {
                    case "needs" -> startsNeed() ? words(NeedsClause.NEEDS) : stateNames();
                    case "made" -> first ? words(MODIFIERS) : List.of();
                    case "renamed", "retyped" ->
                        first ? parameters(verb) : opener == last - 1 ? words(List.of("to")) : List.of();
                    case "added", "removed", "required", "optional", "reordered" ->
                        first || inList || tokens.is(last, "after") ? parameters(verb) : List.of();
                    default -> List.of();
                });
        return found;
    }

    private List<Suggestion> parameters(int verb) {
        int end = verb + 1;
        while (end <= last && !tokens.is(end, ",")) {
            end = tokens.skip(end);
        }
        UnitName subject;
        try {
            subject = UnitName.parse(tokens.oneLine(new Range(verb + 1, end)));
        } catch (Refusal malformed) {
            return List.of();
        }
        List<Suggestion> found = new ArrayList<>();
        for (Declaration declaration : catalogue.named(program, subject)) {
            Tokens own = declaration.file().tokens();
            List<Member.Parameter> parameters = switch (declaration.member()) {
                case Member.Function function -> function.parameters();
                case Member.Type type -> type.components();
                case null, default -> List.of();
            };
            parameters.forEach(each -> found.add(
                    Suggestion.of(own.text(each.name()), ElementKind.PARAMETER, own.oneLine(each.range()), 0)));
        }
        return found;
    }

    /** For {@code reads(} and {@code writes(}. */
    private List<Suggestion> stateNames() {
        if (!tokens.is(last, "(") || !(tokens.is(last - 1, "reads") || tokens.is(last - 1, "writes"))) {
            return List.of();
        }
        return catalogue.byId(program, _ -> true).values().stream()
                .filter(each ->
                        each.kind() == ElementKind.FIELD && (each.id().owner().isEmpty() || each.has("static")))
                .map(each -> Suggestion.of(
                        each.id().path(),
                        ElementKind.FIELD,
                        each.signature(),
                        each.spot().path().equals(source.path()) ? 0 : 1))
                .toList();
    }

    /** The declaration below the statement comes first, then the file's others. */
    private Completion units(Span name, boolean onlyTypes) {
        String begun = name.of(source.text());
        Map<UnitId, Declaration> declared = catalogue.byId(program, _ -> true);
        Set<UnitId> ids = new LinkedHashSet<>(declared.keySet());
        recorded.get().stream()
                .filter(id -> id.kind().isDeclaration() && id.kind() != Kind.INITIALIZER)
                .forEach(ids::add);
        Names names = new Names(ids);
        Declaration below = declared.values().stream()
                .filter(each -> each.spot().path().equals(source.path())
                        && each.spot().span().start() > typed.end())
                .findFirst()
                .orElse(null);
        ToIntFunction<UnitId> rank = id -> !(declared.get(id) instanceof Declaration each)
                ? 2
                : !each.spot().path().equals(source.path()) ? 3 : below != null && each.name() == below.name() ? 0 : 1;
        List<Suggestion> found = ids.stream()
                .filter(id -> !onlyTypes || id.kind() == Kind.TYPE)
                .filter(id -> Stream.of(id.name(), id.ownerName() + "." + id.name(), id.qualifiedName())
                        .anyMatch(each -> Suggestion.matches(begun, each)))
                .sorted(Comparator.comparingInt(rank))
                .limit(Completion.MOST + 1)
                .map(id -> declared.get(id) instanceof Declaration each
                        ? Suggestion.of(
                                names.shortest(id).toString(), each.kind(), each.signature(), rank.applyAsInt(id))
                        : Suggestion.of(
                                names.shortest(id).toString(),
                                ElementKind.OTHER,
                                "in the last record",
                                rank.applyAsInt(id)))
                .toList();
        return Completion.of(name, "", found);
    }

    private Completion complete(List<Suggestion> found) {
        return Completion.of(typed, typed.of(source.text()), found);
    }

    private static List<Suggestion> words(List<String> words) {
        return words.stream().map(word -> Suggestion.of(word, null, "", 1)).toList();
    }
}
