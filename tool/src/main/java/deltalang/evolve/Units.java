package deltalang.evolve;

import deltalang.history.ChangeRecord;
import deltalang.history.Entry;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Member;
import deltalang.syntax.MemberParser;
import deltalang.syntax.Outline;
import deltalang.syntax.Tokens;
import deltalang.text.Source;
import deltalang.units.Fingerprint;
import deltalang.units.Kind;
import deltalang.units.Snapshot;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The code at some point of a history, as record after record changes it. */
final class Units {
    private final Map<String, Map<UnitId, Unit>> byName = new HashMap<>();
    private final Map<String, List<Outline.Import>> imports = new HashMap<>();

    Units(Snapshot start) {
        start.units().forEach(this::put);
    }

    private void put(Unit unit) {
        byName.computeIfAbsent(unit.id().name(), _ -> new LinkedHashMap<>()).put(unit.id(), unit);
    }

    @Nullable
    Unit get(UnitId id) {
        return byName.getOrDefault(id.name(), Map.of()).get(id);
    }

    /** The declarations of this simple name. */
    List<Unit> named(String name) {
        return byName.getOrDefault(name, Map.of()).values().stream()
                .filter(unit -> unit.kind().isDeclaration())
                .toList();
    }

    /** The declarations directly inside a type. */
    List<Unit> inside(UnitId type) {
        return byName.values().stream()
                .flatMap(units -> units.values().stream())
                .filter(unit -> unit.kind().isDeclaration()
                        && unit.id().owner().equals(type.path())
                        && unit.id().packageName().equals(type.packageName()))
                .sorted(Comparator.comparing(unit -> unit.id().key()))
                .toList();
    }

    /** Those of a file now, and then those that it had before: a statement may name what its change made unused. */
    List<Outline.Import> importsOf(String file) {
        return imports.computeIfAbsent(file, _ -> importsIn(get(UnitId.ofPath(Kind.HEAD, file))));
    }

    private static List<Outline.Import> importsIn(@Nullable Unit head) {
        String text = head == null ? null : head.text();
        return text == null
                ? List.of()
                : Outline.of(new CodeFile(new Source("head.java", text), CodeFile.Role.SOURCE, ""))
                        .imports();
    }

    void apply(ChangeRecord record) {
        Map<String, List<Outline.Import>> earlier = new HashMap<>();
        List<Unit> arrivals = new ArrayList<>();
        for (Entry entry : record.entries()) {
            Unit old = byName.getOrDefault(entry.was().name(), new HashMap<>()).remove(entry.was());
            if (entry.id().kind() == Kind.HEAD) {
                earlier.put(entry.file(), importsIn(old));
            }
            if (!entry.after().equals(Fingerprint.ABSENT)) {
                Unit.Text text = entry.storesText() || old == null ? entry.text() : old.stored();
                arrivals.add(new Unit(entry.id(), entry.file(), 0, entry.after(), text));
            }
        }
        arrivals.forEach(this::put);
        imports.clear();
        earlier.forEach((file, had) -> imports.put(
                file, Stream.concat(importsOf(file).stream(), had.stream()).toList()));
    }

    /** A unit's text, cut up. */
    record Parsed(Tokens tokens, Member member) {
        static @Nullable Parsed of(@Nullable Unit unit) {
            if (unit == null || !(unit.text() instanceof String text)) {
                return null;
            }
            Tokens tokens = Tokens.of(text);
            return new Parsed(tokens, MemberParser.first(tokens));
        }

        /** A function's parameters or a record's components. */
        List<Member.Parameter> parameters() {
            return switch (member) {
                case Member.Function function -> function.parameters();
                case Member.Type type -> type.components();
                default -> List.of();
            };
        }

        List<String> parameterNames() {
            return parameters().stream().map(each -> tokens.text(each.name())).toList();
        }

        List<String> modifiers() {
            return switch (member) {
                case Member.Function function -> function.modifiers().words();
                case Member.Fields fields -> fields.modifiers().words();
                case Member.Type type -> type.modifiers().words();
                default -> List.of();
            };
        }

        /** The expression that is all of a function's body, or null. */
        @Nullable
        String onlyExpression() {
            return member instanceof Member.Function function ? function.onlyExpression(tokens) : null;
        }
    }
}
