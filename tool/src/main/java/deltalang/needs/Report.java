package deltalang.needs;

import deltalang.compiler.Program;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.syntax.UnitName;
import deltalang.text.Lines;
import deltalang.text.Source;
import deltalang.units.Kind;
import deltalang.units.Names;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What functions need, as plain values.
 *
 * @param errors what does not compile. Whatever leads there is said to need {@code reflection}.
 */
public record Report(List<Row> rows, List<Problem> errors) {
    private static final int DEEPEST = 12;

    /**
     * One function.
     *
     * @param name the shortest that means it
     * @param calls empty, unless this function alone was asked about
     */
    public record Row(UnitId unit, String name, String file, int line, List<Need> needs, List<Branch> calls) {}

    /**
     * A call that brings needs.
     *
     * @param cut whether its own calls are left out, because they are shown elsewhere or lie too deep
     */
    public record Branch(String name, @Nullable Place place, List<Need> needs, List<Branch> calls, boolean cut) {}

    /** Of every function; or of the one, or those of the type, that a name means. */
    public static Report of(Program program, @Nullable UnitName name) {
        if (program.files().isEmpty()) {
            var _ = chosen(Set.of(), name);
            return new Report(List.of(), List.of());
        }
        return Analysis.with(program, Analysis.Mode.AS_IS, (analysis, errors) -> {
            Map<UnitId, Declared> units = analysis.units();
            Names names = new Names(units.keySet());
            Predicate<UnitId> chosen = chosen(units.keySet(), name);
            List<UnitId> ids = units.keySet().stream().filter(chosen).toList();
            Map<String, Lines> lines = new HashMap<>();
            List<Row> rows = new ArrayList<>();
            for (UnitId id : ids) {
                Declared function = Objects.requireNonNull(units.get(id));
                Source source = function.file().source();
                int line = lines.computeIfAbsent(source.path(), _ -> new Lines(source.text()))
                        .lineOf(function.file().tokens().start(function.syntax().name()));
                Node node = analysis.shown(function);
                List<Branch> calls = name == null || ids.size() > 1
                        ? List.of()
                        : branches(analysis, node, node.facts, new HashSet<>(Set.of(node)), 0);
                String shown =
                        name == null ? inFile(id, names) : names.shortest(id).toString();
                rows.add(new Row(id, shown, source.path(), line, analysis.graph.needs(node.facts), calls));
            }
            return new Report(rows, errors);
        });
    }

    /** Under its file's name a function has few rivals, and finding its shortest name among all would be slow. */
    private static String inFile(UnitId id, Names names) {
        boolean overloaded = names.named(id.name()).stream()
                .anyMatch(other -> other.owner().equals(id.owner())
                        && other.packageName().equals(id.packageName())
                        && !other.equals(id));
        return id.path() + (overloaded ? "(" + id.parameters() + ")" : "");
    }

    /** Refuses a name that means no function and no type that has one, or several. */
    static Predicate<UnitId> chosen(Set<UnitId> functions, @Nullable UnitName name) {
        if (name == null) {
            return _ -> true;
        }
        Set<UnitId> all = new LinkedHashSet<>(functions);
        functions.stream()
                .filter(id -> !id.owner().isEmpty())
                .forEach(id -> all.add(id.ownerId().withFile("")));
        UnitId meant = new Names(all).resolve(name, null);
        return id -> meant.kind() == Kind.FUNCTION
                ? id.equals(meant)
                : (id.container() + ".").startsWith(meant.qualifiedName() + ".");
    }

    private static List<Branch> branches(Analysis analysis, Node node, BitSet wanted, Set<Node> shown, int depth) {
        Chains chains = new Chains(analysis);
        List<Chains.Step> steps = chains.next(node).stream()
                .filter(step -> step.to().facts.intersects(wanted))
                .toList();
        // Each is opened where it is nearest the top.
        Set<Chains.Step> opened = steps.stream()
                .filter(step -> depth < DEEPEST && shown.add(step.to()))
                .collect(Collectors.toSet());
        List<Branch> branches = new ArrayList<>();
        for (Chains.Step step : steps) {
            BitSet brought = (BitSet) step.to().facts.clone();
            brought.and(wanted);
            List<Branch> calls =
                    opened.contains(step) ? branches(analysis, step.to(), brought, shown, depth + 1) : List.of();
            boolean cut = !opened.contains(step) && !step.to().edges.isEmpty();
            branches.add(
                    new Branch(chains.label(step.to()), chains.place(step), analysis.graph.needs(brought), calls, cut));
        }
        return branches;
    }
}
