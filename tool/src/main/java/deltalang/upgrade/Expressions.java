package deltalang.upgrade;

import deltalang.api.JavaText;
import deltalang.compiler.Javac;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.refactor.Snippets;
import deltalang.refactor.Symbol;
import deltalang.syntax.Claim;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Detail;
import deltalang.syntax.Edition;
import deltalang.syntax.Outline;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.syntax.UnitName;
import deltalang.text.Edit;
import deltalang.text.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The Java text inside statements. */
final class Expressions {
    /** No honest expression comes near this, and each is copied to every use. */
    private static final int LONGEST = 8 << 10;

    private Expressions() {}

    static @Nullable String replacement(Claim claim) {
        return switch (claim) {
            case Claim.Removed removed -> removed.replacement();
            case Claim.Deprecated deprecated -> deprecated.replacement();
            default -> null;
        };
    }

    /** The claim about another subject, with each of its types and expressions changed. */
    static Claim map(Claim claim, UnitName subject, UnaryOperator<String> type, UnaryOperator<String> expression) {
        Function<@Nullable String, @Nullable String> value = text -> text == null ? null : expression.apply(text);
        return switch (claim) {
            case Claim.Removed(var _, var replacement) -> new Claim.Removed(subject, value.apply(replacement));
            case Claim.Deprecated(var _, var replacement) -> new Claim.Deprecated(subject, value.apply(replacement));
            case Claim.Renamed(var _, String to) -> new Claim.Renamed(subject, to);
            case Claim.Moved(var _, String to) -> new Claim.Moved(subject, to);
            case Claim.Changed(var _, List<Detail> details) ->
                new Claim.Changed(
                        subject,
                        details.stream().map(detail -> map(detail, type, value)).toList());
            default -> new Claim.Removed(subject, null);
        };
    }

    private static Detail map(
            Detail detail, UnaryOperator<String> type, Function<@Nullable String, @Nullable String> value) {
        return switch (detail) {
            case Detail.Added added ->
                new Detail.Added(
                        added.optional(),
                        added.type() == null ? null : type.apply(added.type()),
                        added.name(),
                        value.apply(added.value()),
                        added.first(),
                        added.after());
            case Detail.Retyped(String name, String to, var via) ->
                new Detail.Retyped(name, type.apply(to), value.apply(via));
            case Detail.Returns(String to, var via) -> new Detail.Returns(type.apply(to), value.apply(via));
            case Detail.Defaulted(String name, String text) ->
                new Detail.Defaulted(name, Objects.requireNonNull(value.apply(text)));
            case Detail.Throws(List<String> types) ->
                new Detail.Throws(types.stream().map(type).toList());
            default -> detail;
        };
    }

    /** Its expressions and, if asked, its types. */
    static List<String> in(Claim claim, boolean withTypes) {
        List<String> texts = new ArrayList<>();
        UnaryOperator<String> note = text -> {
            texts.add(text);
            return text;
        };
        var _ = map(claim, claim.subject(), withTypes ? note : UnaryOperator.identity(), note);
        return texts;
    }

    static Set<String> words(String text) {
        Tokens tokens = Tokens.of(text);
        return IntStream.range(0, tokens.size())
                .filter(tokens::isName)
                .mapToObj(tokens::text)
                .collect(Collectors.toSet());
    }

    /** Replaces the longest start of each dotted name for which {@code change} has something. */
    static String names(String text, Function<String, @Nullable String> change) {
        Tokens tokens = Tokens.of(text);
        List<Edit> edits = new ArrayList<>();
        for (int i = 0; i < tokens.size(); i++) {
            int last = tokens.isName(i) && Snippets.isFree(tokens, i) ? i : -1;
            while (last >= 0 && tokens.is(last + 1, ".") && tokens.isName(last + 2)) {
                last += 2;
            }
            for (; last >= i; last -= 2) {
                Range name = new Range(i, last + 1);
                if (change.apply(String.join("", tokens.texts(name))) instanceof String other) {
                    edits.add(new Edit(tokens.span(name), other));
                    break;
                }
            }
        }
        return Edit.apply(text, edits);
    }

    /** Refuses text that is anything but one expression, or that would not read as what it is. */
    static void requireSound(String text, Object subject) {
        Tokens tokens = Tokens.of(text);
        String fault = text.length() > LONGEST
                ? "it is longer than " + LONGEST + " characters"
                : text.codePoints().anyMatch(c -> Character.isISOControl(c) || Character.getType(c) == Character.FORMAT)
                        ? "it holds an invisible character"
                        : !JavaText.isClosed(text)
                                ? "it is not one expression"
                                : IntStream.range(0, tokens.size()).anyMatch(i -> hidesEscape(tokens, i))
                                        ? "it spells code with a Unicode escape"
                                        : "";
        if (!fault.isEmpty()) {
            throw Problem.error(UpgradeCode.MALFORMED_REPLACEMENT, subject, fault)
                    .withDetails(List.of(excerpt(text)))
                    .refusal();
        }
    }

    private static boolean hidesEscape(Tokens tokens, int i) {
        String raw = tokens.span(i).of(tokens.source());
        boolean literal = tokens.isString(i) || tokens.kind(i) == Tokens.Kind.CHARACTER;
        return literal ? raw.matches("(?is).*\\\\u+00(22|27|5c).*") : raw.contains("\\");
    }

    /** Has javac parse them, which only it can do to the end. */
    static void requireSyntax(Map<String, Symbol> expressions) {
        List<String> texts = List.copyOf(expressions.keySet());
        List<Outline> files = IntStream.range(0, texts.size())
                .mapToObj(i -> new Source(i + ".java", "class C { Object value = (" + texts.get(i) + "); }"))
                .map(source -> Outline.of(new CodeFile(source, CodeFile.Role.SOURCE, "")))
                .toList();
        for (Problem error : Javac.syntaxErrors(files, Edition.NEWEST, false)) {
            String text = texts.get(
                    error.place() instanceof Place at
                            ? Integer.parseInt(at.file().replace(".java", ""))
                            : 0);
            throw Problem.error(
                            UpgradeCode.MALFORMED_REPLACEMENT,
                            Objects.requireNonNull(expressions.get(text)),
                            error.message())
                    .withDetails(List.of(excerpt(text)))
                    .refusal();
        }
    }

    private static String excerpt(String text) {
        return text.length() > 200 ? text.substring(0, 200) + "..." : text;
    }
}
