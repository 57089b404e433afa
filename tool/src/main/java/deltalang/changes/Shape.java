package deltalang.changes;

import deltalang.syntax.Grammar;
import deltalang.syntax.Member;
import deltalang.syntax.MemberParser;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import deltalang.units.Comments;
import deltalang.units.Fingerprint;
import deltalang.units.Kind;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One version of a unit, read from its text when something is first asked of it. */
final class Shape {
    final Unit unit;
    final UnitId id;
    private @Nullable Tokens tokens;
    private @Nullable Member member;
    private @Nullable Signature signature;
    private @Nullable List<String> code;
    private @Nullable Set<String> words;
    private @Nullable Bag bodyBag;

    Shape(Unit unit) {
        this.unit = unit;
        this.id = unit.id();
    }

    /** False for an opaque file and for a unit whose text was redacted: nothing can be said of those. */
    boolean hasText() {
        return unit.text() != null;
    }

    Tokens tokens() {
        if (tokens == null) {
            String text = unit.text();
            tokens = Tokens.of(text == null ? "" : text);
        }
        return tokens;
    }

    Member member() {
        if (member == null) {
            member = id.kind().isDeclaration() ? MemberParser.first(tokens()) : new Member.Unknown(tokens().all());
        }
        return member;
    }

    Signature signature() {
        if (signature == null) {
            signature = Signature.of(tokens(), member());
        }
        return signature;
    }

    /** All its tokens, without comments. */
    List<String> code() {
        if (code == null) {
            code = new ArrayList<>(tokens().size());
            for (int i = 0; i < tokens().size(); i++) {
                code.add(Fingerprint.token(tokens(), i));
            }
        }
        return code;
    }

    List<String> code(Range range) {
        int to = Math.min(range.to(), code().size());
        return code().subList(Math.min(range.from(), to), to);
    }

    /** A function's block or a field's initialiser; all of any other unit. */
    Range body() {
        return switch (member()) {
            case Member.Function function -> function.body();
            case Member.Fields fields ->
                new Range(fields.declarators().getFirst().from() + 1, tokens().size());
            default -> tokens().all();
        };
    }

    /** Without its own name, so that a recursive function is still like itself under another. */
    Bag bodyBag() {
        if (bodyBag == null) {
            bodyBag = Bag.of(code(body()), Set.of(id.name()));
        }
        return bodyBag;
    }

    Set<String> words() {
        if (words == null) {
            words = new HashSet<>();
            for (int i = 0; i < tokens().size(); i++) {
                if (tokens().isWord(i)) {
                    words.add(tokens().text(i));
                }
            }
        }
        return words;
    }

    List<String> commentWords() {
        return Comments.words(tokens(), new Span(0, tokens().source().length()));
    }

    /** How often its body calls, or refers to, this function: by its name and the number of its arguments. */
    int calls(Shape function) {
        String name = function.id.name();
        int count = 0;
        for (int i = body().from(); words().contains(name) && i < body().to(); i++) {
            boolean called = tokens().is(i, name)
                    && (tokens().is(i + 1, "(")
                            ? function.takes(Grammar.arguments(tokens(), i + 1).size())
                            : tokens().is(i - 1, "::"));
            count += called ? 1 : 0;
        }
        return count;
    }

    private boolean takes(int arguments) {
        List<Signature.Parameter> parameters = signature().parameters();
        boolean variable = !parameters.isEmpty() && parameters.getLast().type().endsWith("...");
        long required =
                parameters.stream().filter(each -> each.defaultValue() == null).count() - (variable ? 1 : 0);
        return arguments >= required && (variable || arguments <= parameters.size());
    }

    boolean isFunction() {
        return id.kind() == Kind.FUNCTION;
    }

    boolean isPlainFunction() {
        return isFunction() && !id.isConstructor();
    }

    boolean canBeOverridden() {
        Set<String> modifiers = signature().modifiers();
        return isPlainFunction()
                && !id.owner().isEmpty()
                && !modifiers.contains("static")
                && !modifiers.contains("private");
    }

    List<String> enumConstants() {
        return member() instanceof Member.Type type
                ? type.constants().stream()
                        .map(constant -> tokens().text(constant.name()))
                        .toList()
                : List.of();
    }

    /** The simple names after {@code extends} and {@code implements}. */
    List<String> supertypes() {
        List<String> names = new ArrayList<>();
        if (member() instanceof Member.Type type) {
            Tokens all = tokens();
            for (int i = type.typeParameters().to(); i < type.body().from() && !all.is(i, "permits"); ) {
                if (all.isName(i) && !all.is(i + 1, ".")) {
                    names.add(all.text(i));
                }
                i = Math.max(all.skip(i), Grammar.afterAngles(all, i));
            }
        }
        return names;
    }

    /** Its tokens without the annotation that deprecates it. */
    List<String> codeWithoutDeprecation() {
        List<String> rest = new ArrayList<>(code());
        for (Range annotation : signature().annotations().reversed()) {
            if (code(annotation).contains("Deprecated")) {
                rest.subList(annotation.from(), Math.min(annotation.to(), rest.size()))
                        .clear();
            }
        }
        return rest;
    }

    boolean isDeprecated() {
        if (codeWithoutDeprecation().size() < code().size()) {
            return true;
        }
        return String.join(" ", Comments.words(tokens(), new Span(0, tokens().start(0))))
                .contains("@ deprecated");
    }
}
