package deltalang.evolve;

import deltalang.api.ApiMethod;
import deltalang.syntax.Claim;
import deltalang.syntax.Detail;
import deltalang.syntax.Tokens;
import deltalang.syntax.UnitName;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The Java text within claims. */
final class Claims {
    private Claims() {}

    static List<String> javaTexts(Claim claim) {
        List<String> texts = new ArrayList<>();
        UnaryOperator<String> noting = text -> {
            texts.add(text);
            return text;
        };
        switch (claim) {
            case Claim.Changed changed -> {
                for (Detail detail : changed.details()) {
                    var _ = map(detail, noting, noting);
                }
            }
            case Claim.Removed removed ->
                Stream.ofNullable(removed.replacement()).forEach(texts::add);
            case Claim.Deprecated deprecated ->
                Stream.ofNullable(deprecated.replacement()).forEach(texts::add);
            default -> {}
        }
        return texts;
    }

    /** For a statement whose expressions would be misread. */
    static Claim withoutExpressions(Claim claim) {
        return switch (claim) {
            case Claim.Removed removed -> new Claim.Removed(removed.subject(), null);
            case Claim.Deprecated deprecated -> new Claim.Deprecated(deprecated.subject(), null);
            case Claim.Changed changed ->
                new Claim.Changed(
                        changed.subject(),
                        changed.details().stream()
                                .map(Claims::withoutExpression)
                                .toList());
            default -> claim;
        };
    }

    private static Detail withoutExpression(Detail detail) {
        return switch (detail) {
            case Detail.Added added ->
                new Detail.Added(added.optional(), added.type(), added.name(), null, added.first(), added.after());
            case Detail.Retyped retyped -> new Detail.Retyped(retyped.name(), retyped.type(), null);
            case Detail.Returns returns -> new Detail.Returns(returns.type(), null);
            default -> detail;
        };
    }

    static Set<String> words(String text) {
        Tokens tokens = Tokens.of(text);
        return IntStream.range(0, tokens.size())
                .filter(tokens::isName)
                .mapToObj(tokens::text)
                .collect(Collectors.toSet());
    }

    /** The names of what a statement is about, by which Java text would mention it. */
    static Set<String> subjectWords(Claim claim) {
        List<String> parts = ((UnitName.Dotted) claim.subject()).parts();
        boolean constructor = parts.getLast().equals(ApiMethod.CONSTRUCTOR) && parts.size() > 1;
        return Set.of(parts.get(parts.size() - (constructor ? 2 : 1)));
    }

    static Detail map(Detail detail, UnaryOperator<String> types, UnaryOperator<String> expressions) {
        return switch (detail) {
            case Detail.Added added ->
                new Detail.Added(
                        added.optional(),
                        apply(types, added.type()),
                        added.name(),
                        apply(expressions, added.value()),
                        added.first(),
                        added.after());
            case Detail.Retyped(String name, String type, var via) ->
                new Detail.Retyped(name, types.apply(type), apply(expressions, via));
            case Detail.Returns(String type, var via) -> new Detail.Returns(types.apply(type), apply(expressions, via));
            case Detail.Defaulted(String name, String value) -> new Detail.Defaulted(name, expressions.apply(value));
            case Detail.Throws(List<String> thrown) ->
                new Detail.Throws(thrown.stream().map(types).toList());
            default -> detail;
        };
    }

    static @Nullable String apply(UnaryOperator<String> change, @Nullable String text) {
        return text == null ? null : change.apply(text);
    }
}
