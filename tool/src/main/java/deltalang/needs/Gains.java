package deltalang.needs;

import deltalang.compiler.Program;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Compares the needs of two versions of a program. */
public final class Gains {
    /**
     * What one function needs that it did not.
     *
     * @param breaksClause whether its own clause does not allow all of that
     */
    public record Gain(UnitId unit, List<Need> needs, boolean breaksClause) {}

    /** Code that is not {@code whole} has errors, as old code has once its library was upgraded. */
    private record Had(List<Fact> facts, @Nullable List<Need> clause, boolean whole) {}

    private Gains() {}

    /** What a change would spread, to callers too. A need that a clause newly lists counts as if it were used. */
    public static List<Gain> between(Program before, Program after) {
        Map<UnitId, Had> now = needsOf(after, Analysis.Mode.AS_PROMISED);
        if (now.values().stream().allMatch(each -> each.facts().isEmpty())) {
            return List.of();
        }
        Map<UnitId, Had> old = needsOf(before, Analysis.Mode.AS_PROMISED);
        Map<String, Had> gone = new HashMap<>();
        old.forEach(
                (id, had) -> gone.put(id.qualifiedName(), now.containsKey(id) ? gone.get(id.qualifiedName()) : had));
        List<Gain> gains = new ArrayList<>();
        now.forEach((id, has) -> gain(id, old.getOrDefault(id, gone.get(id.qualifiedName())), has)
                .ifPresent(gains::add));
        return gains;
    }

    /**
     * What some functions gained. Code that does not compile is passed over, so parts of programs will do.
     *
     * @param olds each function's id before, by its id after
     */
    public static List<Gain> of(Supplier<Program> before, Program after, Map<UnitId, UnitId> olds) {
        Map<UnitId, Had> now = needsOf(after, Analysis.Mode.AS_IS);
        now.keySet().retainAll(olds.keySet());
        now.values().removeIf(has -> has.facts().isEmpty());
        Map<UnitId, Had> old = now.isEmpty() ? Map.of() : needsOf(before.get(), Analysis.Mode.AS_IS);
        List<Gain> gains = new ArrayList<>();
        now.forEach((id, has) -> gain(id, old.get(olds.get(id)), has).ifPresent(gains::add));
        return gains;
    }

    private static Optional<Gain> gain(UnitId id, @Nullable Had had, Had has) {
        if (had == null) {
            return Optional.empty();
        }
        List<Fact> fresh = has.facts().stream()
                .filter(fact -> had.facts().stream().noneMatch(old -> isSame(old.need(), fact.need())))
                .filter(fact -> had.whole() || fact.need().kind() != Need.Kind.LIB)
                .toList();
        boolean breaks =
                has.clause() instanceof List<Need> clause && fresh.stream().anyMatch(fact -> !fact.isAllowedBy(clause));
        return fresh.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new Gain(id, fresh.stream().map(Fact::need).distinct().toList(), breaks));
    }

    /** A field that moved, or whose class was renamed, is the state that it was. */
    private static boolean isSame(Need old, Need now) {
        return old.kind() == now.kind()
                && (old.isState()
                        ? simple(old).equals(simple(now))
                        : old.argument().equals(now.argument()));
    }

    private static String simple(Need state) {
        return state.name().substring(state.name().lastIndexOf('.') + 1);
    }

    private static Map<UnitId, Had> needsOf(Program program, Analysis.Mode mode) {
        return Analysis.with(program, mode, (analysis, _) -> {
            Map<UnitId, Had> needs = new LinkedHashMap<>();
            analysis.units().forEach((id, function) -> {
                List<Fact> facts = analysis.graph.facts(analysis.shown(function).facts);
                needs.put(
                        id,
                        new Had(
                                facts.stream()
                                        .filter(fact -> !fact.equals(Fact.UNKNOWN))
                                        .toList(),
                                function.clause(),
                                !facts.contains(Fact.UNKNOWN)));
            });
            return needs;
        });
    }
}
