package deltalang.data;

import deltalang.syntax.Grammar;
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

    private StoredTypes() {}

    /** Whether a text may use {@code delta.Data}. It is quick to say no. */
    public static boolean mentionsData(String text) {
        return text.contains("delta")
                && text.contains("Data")
                && MENTION.matcher(text).find();
    }

    static Set<Unit> in(Snapshot snapshot) {
        Values values = new Values(snapshot);
        Set<Unit> found = new HashSet<>();
        Map<String, List<Outline.Import>> imports = new HashMap<>();
        for (Unit unit : snapshot.units()) {
            String text = unit.kind().isDeclaration() ? unit.text() : null;
            if (text != null && FUNCTIONS.stream().anyMatch(text::contains)) {
                Tokens tokens = Tokens.of(text);
                stored(tokens, imports.computeIfAbsent(unit.file(), file -> importsOf(snapshot, file)))
                        .forEach(argument -> found.addAll(values.typesOf(new Values.Code(unit, tokens), argument)));
            }
        }
        return found;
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

    /** The values and classes that are passed to its functions. */
    private static List<Range> stored(Tokens tokens, List<Outline.Import> imports) {
        List<Range> stored = new ArrayList<>();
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
                stored.add(arguments.get(1));
            }
        }
        return stored;
    }
}
