package deltalang.data;

import deltalang.syntax.Grammar;
import deltalang.syntax.Member;
import deltalang.syntax.MemberParser;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.units.Kind;
import deltalang.units.Snapshot;
import deltalang.units.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells from declarations alone which of the code's own types an expression may hold. A call into a library is taken to
 * give back what its receiver and its arguments hold, as collections do.
 */
final class Values {
    private static final Set<String> MAPPINGS = Set.of("map", "flatMap", "mapToObj");

    /** No type that is written before a name is longer. */
    private static final int MOST_TOKENS = 40;

    record Code(Unit unit, Tokens tokens) {}

    private final Snapshot snapshot;
    private final Map<String, List<Unit>> byName = new HashMap<>();
    private final Map<String, Set<Unit>> known = new HashMap<>();

    Values(Snapshot snapshot) {
        this.snapshot = snapshot;
        for (Unit unit : snapshot.units()) {
            if (unit.kind().isDeclaration()) {
                byName.computeIfAbsent(unit.id().name(), _ -> new ArrayList<>()).add(unit);
            }
        }
    }

    Set<Unit> typesOf(Code code, Range expression) {
        Set<Unit> all = new HashSet<>();
        // It is entered at once, so that a cycle ends.
        Set<Unit> earlier = known.putIfAbsent(code.unit().id().key() + expression, all);
        if (earlier != null) {
            return earlier;
        }
        Tokens tokens = code.tokens();
        Set<Unit> chain = Set.of();
        for (int i = expression.from(); i < expression.to(); i++) {
            boolean isNew = tokens.is(i, "new") && !tokens.is(i - 1, "::");
            if (!isNew && !tokens.isName(i) && !tokens.is(i, "this")) {
                continue;
            }
            boolean goesOn = tokens.is(i - 1, ".") || tokens.is(i - 1, "::");
            all.addAll(goesOn ? Set.of() : chain);
            int name = isNew ? Grammar.afterDottedName(tokens, i + 1) - 1 : i;
            int open = isNew ? Grammar.afterAngles(tokens, name + 1) : name + 1;
            int end = tokens.is(open, "(") ? Math.min(tokens.skip(open), expression.to()) : open;
            Set<Unit> receiver = goesOn ? chain : Set.of();
            Set<Unit> own = isNew ? typesNamed(code, name) : goesOn ? select(code, i, receiver) : start(code, i);
            boolean isGeneric = isNew && open > name + 1;
            Set<Unit> next = new HashSet<>(own == null ? Set.of() : own);
            next.addAll(isGeneric ? typesIn(code, new Range(name + 1, open)) : Set.of());
            if ((own == null || own.isEmpty() || isGeneric) && end > open + 1) {
                next.addAll(typesOf(code, new Range(open + 1, end - 1)));
            }
            if (own == null && (next.isEmpty() || !MAPPINGS.contains(tokens.text(name)))) {
                next.addAll(receiver);
            }
            chain = next;
            i = Math.max(i, end - 1);
        }
        all.addAll(chain);
        return all;
    }

    private Set<Unit> start(Code code, int token) {
        Tokens tokens = code.tokens();
        if (tokens.is(token, "this")) {
            return snapshot.ownerOf(code.unit()) instanceof Unit owner ? Set.of(owner) : Set.of();
        }
        if (isLambdaParameter(tokens, token)) {
            return Set.of();
        }
        Set<Unit> local = tokens.is(token + 1, "(") ? null : local(code, token);
        if (local != null) {
            return local;
        }
        Set<Unit> types = new HashSet<>(typesNamed(code, token));
        for (Unit unit : named(tokens.text(token))) {
            types.addAll(resultOf(unit));
        }
        if (snapshot.ownerOf(code.unit()) instanceof Unit owner
                && component(owner, tokens.text(token)) instanceof Set<Unit> own) {
            types.addAll(own);
        }
        return types;
    }

    /** Null if it is no member of the code's own. */
    private @Nullable Set<Unit> select(Code code, int token, Set<Unit> receiver) {
        String name = code.tokens().text(token);
        List<Set<Unit>> results = new ArrayList<>();
        for (Unit unit : named(name)) {
            Unit owner = snapshot.ownerOf(unit);
            if (owner == null ? receiver.isEmpty() && unit.kind() == Kind.TYPE : receiver.contains(owner)) {
                results.add(unit.kind() == Kind.TYPE ? Set.of(unit) : resultOf(unit));
            }
        }
        for (Unit type : receiver) {
            if (component(type, name) instanceof Set<Unit> types) {
                results.add(types);
            }
        }
        Set<Unit> all = new HashSet<>();
        results.forEach(all::addAll);
        return results.isEmpty() ? null : all;
    }

    private List<Unit> named(String name) {
        return byName.getOrDefault(name, List.of());
    }

    private Set<Unit> resultOf(Unit unit) {
        Code code = codeOf(unit);
        return switch (MemberParser.first(code.tokens())) {
            case Member.Function function -> typesIn(code, function.result());
            case Member.Fields fields -> typesIn(code, fields.type());
            default -> Set.of();
        };
    }

    private @Nullable Set<Unit> component(Unit type, String name) {
        Code code = codeOf(type);
        if (MemberParser.first(code.tokens()) instanceof Member.Type record) {
            for (Member.Parameter component : record.components()) {
                if (code.tokens().is(component.name(), name)) {
                    return typesIn(code, component.type());
                }
            }
        }
        return null;
    }

    private static Code codeOf(Unit unit) {
        return new Code(unit, Tokens.of(String.valueOf(unit.text())));
    }

    /** Of several types with this name, those of the same package come first. */
    private Set<Unit> typesNamed(Code code, int token) {
        Tokens tokens = code.tokens();
        List<Unit> types = named(tokens.text(token)).stream()
                .filter(unit -> unit.kind() == Kind.TYPE)
                .toList();
        List<Unit> near = types.stream()
                .filter(unit -> tokens.is(token - 1, ".")
                        ? ("." + unit.id().container()).endsWith("." + tokens.text(token - 2))
                        : unit.id().packageName().equals(code.unit().id().packageName()))
                .toList();
        return Set.copyOf(near.isEmpty() ? types : near);
    }

    private Set<Unit> typesIn(Code code, Range type) {
        Set<Unit> types = new HashSet<>();
        for (int i = type.from(); i < type.to(); i++) {
            types.addAll(code.tokens().is(i + 1, ".") ? Set.of() : typesNamed(code, i));
        }
        return types;
    }

    /** By the nearest declaration before this use; null if there is none. */
    private @Nullable Set<Unit> local(Code code, int use) {
        Tokens tokens = code.tokens();
        for (int i = use - 1; i > 0; i--) {
            if (!tokens.is(i, tokens.text(use)) || tokens.is(i + 1, "(")) {
                continue;
            }
            int start = startOfType(tokens, i);
            if (start < i) {
                Set<Unit> types = typesIn(code, new Range(start, i));
                return types.isEmpty() ? given(code, i) : types;
            }
            if (isLambdaParameter(tokens, i)) {
                return typesOf(code, new Range(startOfChain(tokens, i), i));
            }
        }
        return null;
    }

    private static boolean isLambdaParameter(Tokens tokens, int name) {
        int close = name;
        while (tokens.isName(close) || tokens.is(close, ",")) {
            close++;
        }
        return tokens.is(name + 1, "->")
                || (tokens.isAny(name - 1, "(,") && tokens.is(close, ")") && tokens.is(close + 1, "->"));
    }

    /** Of the calls that lead up to the one that is given a lambda. */
    private static int startOfChain(Tokens tokens, int parameter) {
        int i = parameter;
        while (i > 0 && !(tokens.is(i, "(") && tokens.isName(i - 1))) {
            i--;
        }
        while (i > 0 && (tokens.isWord(i - 1) || tokens.isAny(i - 1, ".)"))) {
            i = tokens.is(i - 1, ")") ? Math.min(i - 1, tokens.partner(i - 1)) : i - 1;
        }
        return i;
    }

    /** Of the type that is written before a name that is being declared; {@code name} itself if it is only used. */
    private static int startOfType(Tokens tokens, int name) {
        for (int start = Math.max(0, name - MOST_TOKENS); start < name; start++) {
            if (tokens.isName(start) && Grammar.afterType(tokens, start) == name) {
                return start;
            }
        }
        return name;
    }

    /** A variable of {@code var}, {@code Object} or a type variable holds what it is given. */
    private Set<Unit> given(Code code, int name) {
        Tokens tokens = code.tokens();
        Set<Unit> types = new HashSet<>();
        if (tokens.isAny(name + 1, "=:")) {
            int end = name + 2;
            while (end < tokens.size() && !tokens.isAny(end, ",;)")) {
                end = Grammar.step(tokens, end);
            }
            types.addAll(typesOf(code, new Range(name + 2, end)));
        }
        if (MemberParser.first(tokens) instanceof Member.Function function) {
            for (int k = 0; k < function.parameters().size(); k++) {
                if (function.parameters().get(k).name() == name) {
                    types.addAll(passed(code.unit().id().name(), k));
                }
            }
        }
        return types;
    }

    private Set<Unit> passed(String function, int parameter) {
        Set<Unit> types = new HashSet<>();
        for (Unit unit : snapshot.units()) {
            String text = unit.kind().isDeclaration() ? unit.text() : null;
            Tokens tokens = Tokens.of(text != null && text.contains(function) ? text : "");
            for (int i = 0; i < tokens.size(); i++) {
                if (tokens.is(i, function)
                        && tokens.is(i + 1, "(")
                        && startOfType(tokens, i) == i
                        && !tokens.is(i - 1, "void")) {
                    List<Range> arguments = Grammar.arguments(tokens, i + 1);
                    if (parameter < arguments.size()) {
                        types.addAll(typesOf(new Code(unit, tokens), arguments.get(parameter)));
                    }
                }
            }
        }
        return types;
    }
}
