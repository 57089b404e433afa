package deltalang.needs;

import deltalang.compiler.Program;
import deltalang.problem.Place;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The needs that a rewrite brings into a program, whether in a function or in what initialises a class. */
public final class Arrivals {
    /** Some code, and what it needs that it did not. */
    public record Arrival(String name, Place place, List<Need> needs) {}

    private record Code(String owner, String name, Supplier<Place> place, Set<Need> needs) {}

    private Arrivals() {}

    /** Overloads count as one, since a rewrite may change the types of their parameters. */
    public static List<Arrival> between(Program before, Program after, Predicate<Need> counts) {
        Map<String, Code> now = read(after, counts);
        if (now.values().stream().allMatch(code -> code.needs().isEmpty())) {
            return List.of();
        }

        Map<String, Code> old = read(before, counts);
        List<Arrival> arrivals = new ArrayList<>();
        now.forEach((key, code) -> {
            Set<Need> fresh = new TreeSet<>(code.needs());
            if (old.get(key) instanceof Code same) {
                fresh.removeAll(same.needs());
            } else {
                // It is an override under a new name.
                old.forEach((gone, other) -> fresh.removeIf(need -> !now.containsKey(gone)
                        && other.owner().equals(code.owner())
                        && other.needs().contains(need)));
            }
            if (!fresh.isEmpty()) {
                arrivals.add(new Arrival(code.name(), code.place().get(), List.copyOf(fresh)));
            }
        });
        return arrivals;
    }

    /** What the functions whose names start so need, together. The rest of the program need not compile. */
    public static Set<Need> ofFunctions(Program program, String prefix) {
        Set<Need> needs = new TreeSet<>();
        read(program, _ -> true)
                .forEach((key, code) -> needs.addAll(key.contains("#" + prefix) ? code.needs() : Set.of()));
        return needs;
    }

    /** What a class that Delta built says of the members whose names are accepted. */
    public static Set<Need> carriedBy(byte[] classFile, Predicate<String> names) {
        Set<Need> needs = new TreeSet<>();
        if (Carried.in(classFile) instanceof Carried carried) {
            carried.entries()
                    .forEach((key, entry) ->
                            needs.addAll(names.test(key.replaceFirst("\\(.*", "")) ? entry.needs() : List.of()));
        }
        return needs;
    }

    private static Map<String, Code> read(Program program, Predicate<Need> counts) {
        return Analysis.with(program, Analysis.Mode.AS_IS, (analysis, _) -> {
            Map<String, Code> all = new LinkedHashMap<>();
            Function<Node, List<Need>> needs = node -> analysis.graph.facts(node.facts).stream()
                    .filter(fact -> !fact.equals(Fact.UNKNOWN))
                    .map(Fact::need)
                    .filter(counts)
                    .toList();
            for (Declared function : analysis.functions()) {
                String owner =
                        function.file().source().path() + " " + function.owner().getQualifiedName();
                all.computeIfAbsent(
                                owner + "#" + function.element().getSimpleName(),
                                _ -> new Code(owner, analysis.name(function), function::place, new TreeSet<>()))
                        .needs()
                        .addAll(needs.apply(analysis.graph.entry(function.element())));
            }
            analysis.model.classes.forEach((type, site) -> {
                Set<Need> own = new TreeSet<>(needs.apply(analysis.graph.initialiser(type)));
                own.addAll(needs.apply(analysis.graph.instanceInitialiser(type)));
                if (!own.isEmpty() && analysis.model.place(site) instanceof Place place) {
                    all.computeIfAbsent(
                                    place.file() + " " + type.getQualifiedName(),
                                    key -> new Code(
                                            key + " initialiser",
                                            "the initialisation of " + analysis.model.name(type),
                                            () -> place,
                                            new TreeSet<>()))
                            .needs()
                            .addAll(own);
                }
            });
            return all;
        });
    }
}
