package deltalang.data;

import deltalang.syntax.Grammar;
import deltalang.syntax.Member;
import deltalang.syntax.MemberParser;
import deltalang.syntax.Outline;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.units.Kind;
import deltalang.units.Snapshot;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Finds the types that some code hands to {@code delta.Data}. It goes by declarations and needs no library, so that
 * it can also judge the code of the last record, which is no longer there to compile.
 */
public final class StoredTypes {
    private static final Pattern MENTION = Pattern.compile("\\bdelta\\s*\\.\\s*(Data\\b|\\*)");
    private static final Set<String> FUNCTIONS = Set.of("write", "read", "readList", "forEach");

    private record Code(Unit unit, Tokens tokens) {}

    private final Snapshot snapshot;
    private final Map<String, List<Unit>> byName = new HashMap<>();
    private final Set<Unit> found = new HashSet<>();
    private final Set<String> followed = new HashSet<>();

    private StoredTypes(Snapshot snapshot) {
        this.snapshot = snapshot;
        for (Unit unit : snapshot.units()) {
            if (unit.kind().isDeclaration()) {
                byName.computeIfAbsent(unit.id().name(), _ -> new ArrayList<>()).add(unit);
            }
        }
    }

    /** Whether a text may use {@code delta.Data}. It is quick to say no. */
    public static boolean mentionsData(String text) {
        return text.contains("delta")
                && text.contains("Data")
                && MENTION.matcher(text).find();
    }

    static Set<Unit> in(Snapshot snapshot) {
        StoredTypes types = new StoredTypes(snapshot);
        Map<String, List<Outline.Import>> imports = new HashMap<>();
        for (Unit unit : snapshot.units()) {
            String text = unit.kind().isDeclaration() ? unit.text() : null;
            if (text != null && FUNCTIONS.stream().anyMatch(text::contains)) {
                types.calls(
                        new Code(unit, Tokens.of(text)),
                        imports.computeIfAbsent(unit.file(), file -> importsOf(snapshot, file)));
            }
        }
        return types.found;
    }

    static List<Outline.Import> importsOf(Snapshot snapshot, String file) {
        Unit head = snapshot.get(UnitId.ofPath(Kind.HEAD, file));
        return TypeScope.importsOf(head == null ? null : head.text());
    }

    /** These, with all that they hold and all that implements any of it. */
    static Set<Ancestry> heldBy(Set<Ancestry> roots, Collection<State> states) {
        Set<Ancestry> all = new HashSet<>(roots);
        for (Deque<Ancestry> open = new ArrayDeque<>(roots); !open.isEmpty(); ) {
            Ancestry next = open.pop();
            for (State state : states) {
                if (state.ancestry().equals(next)) {
                    state.slots().stream()
                            .flatMap(slot -> slot.type().flattened())
                            .forEach(type -> {
                                if (type instanceof PartType.Own own && all.add(own.ancestry())) {
                                    open.push(own.ancestry());
                                }
                            });
                } else if (state.ancestry().supertypes.contains(next) && all.add(state.ancestry())) {
                    open.push(state.ancestry());
                }
            }
        }
        return all;
    }

    private void calls(Code code, List<Outline.Import> imports) {
        Tokens tokens = code.tokens();
        Set<String> imported = new HashSet<>();
        imports.forEach(each -> imported.add(each.name()));
        boolean byName = imported.contains("delta.Data") || imported.contains("delta.*");
        for (int i = 0; i < tokens.size(); i++) {
            if (!FUNCTIONS.contains(tokens.text(i))) {
                continue;
            }
            boolean qualified = tokens.is(i - 1, ".") || tokens.is(i - 1, "::");
            boolean isData = qualified
                    ? tokens.is(i - 2, "Data") && (tokens.is(i - 3, ".") ? tokens.is(i - 4, "delta") : byName)
                    : imported.contains("delta.Data.*") || imported.contains("delta.Data." + tokens.text(i));
            List<Range> arguments = isData && tokens.is(i + 1, "(") ? Grammar.arguments(tokens, i + 1) : List.of();
            if (arguments.size() > 1) {
                value(code, arguments.get(1));
            }
        }
    }

    /** Notes the types that an expression may have. Of a chain, only the last link that the code declares counts. */
    private void value(Code code, Range expression) {
        Tokens tokens = code.tokens();
        if (!followed.add(code.unit().id().key() + expression)) {
            return;
        }
        for (int i = expression.from(); i < expression.to(); i++) {
            boolean isNew = tokens.is(i, "new");
            int name = isNew ? Grammar.afterDottedName(tokens, i + 1) - 1 : i;
            Unit owner = tokens.is(i, "this") && !tokens.is(i + 1, ".") ? snapshot.ownerOf(code.unit()) : null;
            if (owner != null) {
                found.add(owner);
            }
            if (!tokens.isName(name)) {
                continue;
            }
            int open = isNew ? Grammar.afterAngles(tokens, name + 1) : name + 1;
            int end = tokens.is(open, "(") ? tokens.skip(open) : open;
            if (tokens.is(end, ".") && isDeclared(tokens.text(end + 1))) {
                i = end;
            } else if (isNew || (isType(tokens.text(name)) && !tokens.is(i + 1, "("))) {
                // A record says what it holds, unless it is generic.
                i = type(code, name) && open == name + 1 ? end - 1 : name;
            } else if (tokens.is(i - 1, ".") || tokens.is(i - 1, "::") || end > open || !local(code, i)) {
                i = member(code, i) ? end - 1 : i;
            }
        }
    }

    private boolean isType(String name) {
        return byName.getOrDefault(name, List.of()).stream().anyMatch(unit -> unit.kind() == Kind.TYPE);
    }

    private boolean isDeclared(String name) {
        return byName.containsKey(name) || !componentsNamed(name).isEmpty();
    }

    /** Of several types with this name, those of the same package come first. */
    private boolean type(Code code, int token) {
        List<Unit> types = byName.getOrDefault(code.tokens().text(token), List.of()).stream()
                .filter(unit -> unit.kind() == Kind.TYPE)
                .toList();
        List<Unit> near = types.stream()
                .filter(unit -> unit.id().packageName().equals(code.unit().id().packageName()))
                .toList();
        found.addAll(near.isEmpty() || code.tokens().is(token - 1, ".") ? types : near);
        return !types.isEmpty();
    }

    private boolean types(Code code, Range range) {
        boolean any = false;
        for (int i = range.from(); i < range.to(); i++) {
            any |= !code.tokens().is(i + 1, ".") && type(code, i);
        }
        return any;
    }

    /** Follows a name to the nearest declaration of it before this place, and returns whether there is one. */
    private boolean local(Code code, int use) {
        Tokens tokens = code.tokens();
        for (int i = use - 1; i > 0; i--) {
            if (!tokens.is(i, tokens.text(use)) || tokens.is(i + 1, "(")) {
                continue;
            }
            if (tokens.is(i + 1, "->") || isLambdaParameter(tokens, i)) {
                // It comes from whatever the chain before it holds.
                value(code, new Range(startOfStatement(tokens, i), i));
                return true;
            }
            int start = startOfType(tokens, i);
            if (start < i) {
                if (!types(code, new Range(start, i))) {
                    untyped(code, i);
                }
                return true;
            }
        }
        return false;
    }

    private static boolean isLambdaParameter(Tokens tokens, int name) {
        int close = name;
        while (tokens.isName(close) || tokens.is(close, ",")) {
            close++;
        }
        return tokens.isAny(name - 1, "(,") && tokens.is(close, ")") && tokens.is(close + 1, "->");
    }

    private static int startOfStatement(Tokens tokens, int at) {
        int i = at;
        while (i > 0 && !tokens.isAny(i - 1, ";{}")) {
            i--;
        }
        return i;
    }

    /** Of the type that is written before a name that is being declared; {@code name} itself if it is only used. */
    private static int startOfType(Tokens tokens, int name) {
        for (int start = Math.max(0, name - 40); start < name; start++) {
            if (tokens.isName(start) && Grammar.afterType(tokens, start) == name) {
                return start;
            }
        }
        return name;
    }

    /** A variable of {@code var}, {@code Object} or a type variable holds what it is given. */
    private void untyped(Code code, int name) {
        Tokens tokens = code.tokens();
        if (tokens.isAny(name + 1, "=:")) {
            int limit = name + 2;
            while (limit < tokens.size() && !tokens.isAny(limit, ",;)")) {
                limit = Grammar.step(tokens, limit);
            }
            value(code, new Range(name + 2, limit));
        }
        if (MemberParser.first(tokens) instanceof Member.Function function) {
            for (int k = 0; k < function.parameters().size(); k++) {
                if (function.parameters().get(k).name() == name) {
                    callers(code.unit().id().name(), k);
                }
            }
        }
    }

    private void callers(String function, int parameter) {
        for (Unit unit : snapshot.units()) {
            String text = unit.kind().isDeclaration() ? unit.text() : null;
            Tokens tokens = Tokens.of(text != null && text.contains(function) ? text : "");
            for (int i = 0; i < tokens.size(); i++) {
                if (tokens.is(i, function) && tokens.is(i + 1, "(") && !tokens.is(tokens.skip(i + 1), "{")) {
                    List<Range> arguments = Grammar.arguments(tokens, i + 1);
                    if (parameter < arguments.size()) {
                        value(new Code(unit, tokens), arguments.get(parameter));
                    }
                }
            }
        }
    }

    /** Notes the types of the functions, fields and components of this name, and returns whether any is the code's. */
    private boolean member(Code code, int token) {
        String name = code.tokens().text(token);
        boolean any = false;
        List<Unit> units = new ArrayList<>(byName.getOrDefault(name, List.of()));
        units.addAll(componentsNamed(name));
        for (Unit unit : units) {
            Code there = new Code(unit, Tokens.of(String.valueOf(unit.text())));
            switch (MemberParser.first(there.tokens())) {
                case Member.Function function -> any |= types(there, function.result());
                case Member.Fields fields -> any |= types(there, fields.type());
                case Member.Type type -> {
                    for (Member.Parameter component : type.components()) {
                        any |= there.tokens().is(component.name(), name) && types(there, component.type());
                    }
                }
                default -> {}
            }
        }
        return any;
    }

    private List<Unit> componentsNamed(String name) {
        return snapshot.units().stream()
                .filter(unit ->
                        unit.kind() == Kind.TYPE && String.valueOf(unit.text()).contains(name))
                .filter(unit -> Declared.of(unit.text()) instanceof Declared declared
                        && declared.isRecord()
                        && declared.part(name) != null)
                .toList();
    }
}
