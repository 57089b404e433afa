package deltalang.changes;

import deltalang.problem.Refusal;
import deltalang.syntax.Grammar;
import deltalang.syntax.Member;
import deltalang.syntax.NeedsClause;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Source;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a declaration that details speak of.
 *
 * @param result a function's result type or a field's type; otherwise empty
 * @param parameters a function's parameters or a record's components
 * @param needs empty where there is no clause
 */
record Signature(
        Set<String> modifiers,
        List<Range> annotations,
        String result,
        List<Parameter> parameters,
        List<String> thrown,
        List<String> needs,
        boolean isField) {

    record Parameter(String name, String type, @Nullable String defaultValue) {}

    static Signature of(Tokens tokens, Member member) {
        return switch (member) {
            case Member.Function function -> {
                Range thrown = new Range(
                        function.thrown().from() + 1, function.thrown().to());
                yield new Signature(
                        new TreeSet<>(function.modifiers().words()),
                        function.modifiers().annotations(),
                        Grammar.typeText(tokens, function.result()) + Grammar.typeText(tokens, function.dimensions()),
                        parameters(tokens, function.parameters()),
                        Grammar.items(tokens, thrown).stream()
                                .map(type -> Grammar.typeText(tokens, type))
                                .toList(),
                        needs(tokens, function.needs()),
                        false);
            }
            case Member.Fields fields -> {
                int name = fields.declarators().getFirst().from();
                Range dimensions = new Range(name + 1, Grammar.afterDimensions(tokens, name + 1));
                String type = Grammar.typeText(tokens, fields.type()) + Grammar.typeText(tokens, dimensions);
                yield plain(fields.modifiers(), type, List.of(), true);
            }
            case Member.Type type -> plain(type.modifiers(), "", parameters(tokens, type.components()), false);
            default -> plain(new Member.Modifiers(member.range(), List.of(), List.of()), "", List.of(), false);
        };
    }

    List<String> parameterNames() {
        return parameters.stream().map(Parameter::name).toList();
    }

    String access() {
        return modifiers.stream()
                .filter(Set.of("public", "protected", "private")::contains)
                .findFirst()
                .orElse("package-private");
    }

    private static Signature plain(
            Member.Modifiers modifiers, String result, List<Parameter> parameters, boolean field) {
        return new Signature(
                new TreeSet<>(modifiers.words()),
                modifiers.annotations(),
                result,
                parameters,
                List.of(),
                List.of(),
                field);
    }

    private static List<Parameter> parameters(Tokens tokens, List<Member.Parameter> parameters) {
        return parameters.stream()
                .map(parameter -> new Parameter(
                        tokens.text(parameter.name()),
                        parameter.typeText(tokens),
                        parameter.isOptional() ? tokens.oneLine(parameter.defaultValue()) : null))
                .toList();
    }

    /** Code that was recorded has parsed, but a record's text may come from anywhere. */
    private static List<String> needs(Tokens tokens, Range clause) {
        try {
            return NeedsClause.of(new Source("", tokens.source()), tokens, clause);
        } catch (Refusal malformed) {
            return List.of();
        }
    }
}
