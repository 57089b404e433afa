package deltalang.data;

import deltalang.changes.Change;
import deltalang.changes.Pair;
import deltalang.compiler.Program;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Severity;
import deltalang.syntax.Claim;
import deltalang.syntax.Detail;
import deltalang.units.Names;
import deltalang.units.Snapshot;
import deltalang.units.Unit;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the pending changes would keep stored data from doing. It is an error only where a statement can still mend it. */
public final class Gaps {
    private final Evolution evolution;
    private final Set<Ancestry> storedBefore;
    private final Set<Problem> problems = new LinkedHashSet<>();
    private final List<Edge> whole = new ArrayList<>();

    private Gaps(Evolution evolution) {
        this.evolution = evolution;
        this.storedBefore = stored(evolution.pending.before().get(), ancestry -> ancestry.recorded);
    }

    /** The {@code surroundings} are asked for only if there is an expression to compile, and may not be had. */
    public static List<Problem> of(
            Evolution evolution, List<Change> changes, Supplier<Optional<Program>> surroundings) {
        Gaps gaps = new Gaps(evolution);
        Set<Ancestry> storedNow = gaps.stored(evolution.code, ancestry -> ancestry.latest);
        for (Ancestry type : evolution.ancestries) {
            if (type.isData() && (storedNow.contains(type) || gaps.storedBefore.contains(type))) {
                gaps.check(type, storedNow);
            }
        }
        changes.stream().filter(change -> change.given() == null).forEach(gaps::guessed);
        Set<Expression> expressions = Expressions.of(gaps.whole);
        if (!expressions.isEmpty()) {
            surroundings.get().ifPresent(program -> gaps.compile(expressions, program));
        }
        return List.copyOf(gaps.problems);
    }

    private Set<Ancestry> stored(Snapshot code, Function<Ancestry, @Nullable State> when) {
        Set<Ancestry> roots = StoredTypes.in(code).stream()
                .flatMap(unit -> evolution.stateOf(unit, _ -> true).stream())
                .map(State::ancestry)
                .collect(Collectors.toSet());
        List<State> states = new ArrayList<>();
        evolution.ancestries.forEach(
                ancestry -> Optional.ofNullable(when.apply(ancestry)).ifPresent(states::add));
        return StoredTypes.heldBy(roots, states);
    }

    private void check(Ancestry type, Set<Ancestry> storedNow) {
        State today = type.latest;
        if (today == null) {
            gone(type, storedNow);
            return;
        }
        for (Version version : type.versions.values()) {
            for (Edge edge : version.edges) {
                boolean counts = edge.moment.isPending() && (edge.isStated || !version.isPassing);
                if (counts && edge.gap().isEmpty()) {
                    whole.add(edge);
                }
                if (counts && (edge.gap().isEmpty() || !version.reaches(today.version()))) {
                    edge.lacks.forEach(lack -> problems.add(problem(edge, lack, today)));
                }
            }
        }
    }

    /** A component or constant that only took another's place looks like a rename, and would get its stored values. */
    private void guessed(Change change) {
        Pair type = change.main();
        boolean renamesPart = switch (change.claim()) {
            case Claim.Changed changed -> changed.details().stream().anyMatch(Detail.Renamed.class::isInstance);
            case Claim.Renamed _ ->
                type.before() instanceof Unit was && was.id().equals(type.id());
            default -> false;
        };
        for (Ancestry stored : storedBefore) {
            if (renamesPart
                    && stored.latest instanceof State today
                    && today.id().equals(type.id())) {
                problems.add(Problem.warning(DataCode.RENAME_WAS_INFERRED, change.claim())
                        .at(place(today)));
            }
        }
    }

    /** No statement turns one type into another, so this can only be told. */
    private void gone(Ancestry type, Set<Ancestry> storedNow) {
        State was = type.recorded;
        if (was == null) {
            return;
        }
        for (Ancestry other : storedNow) {
            State now = other.latest;
            if (now != null && (type.supertypes.contains(other) || now.id().equals(was.id()))) {
                String kind =
                        now.id().equals(was.id()) ? "is no longer the " + type.keyword + " that it was" : "is gone";
                problems.add(Problem.warning(
                                DataCode.SOME_DATA_UNREADABLE,
                                was.id().name() + " " + kind,
                                "Keep the old type, under any name, for as long as stored data may hold one.")
                        .at(place(now)));
            }
        }
    }

    private Problem problem(Edge edge, Edge.Lack lack, State today) {
        String name = new Names(evolution.code.ids()).shortest(today.id()).toString();
        String mend = edge.ancestry.isEnum() ? Mend.constant(edge, name, lack.slot()) : Mend.record(edge, name);
        if (lack.kind() == Edge.Lack.Kind.ROOM || lack.kind() == Edge.Lack.Kind.REPLACEMENT) {
            String hint = "Such data is an error when it is read. To convert it, revert this and write: " + mend;
            return Problem.warning(DataCode.SOME_DATA_UNREADABLE, edge.describe(lack), hint)
                    .at(place(today));
        }
        if (!edge.isStated) {
            return Problem.warning(
                            DataCode.SOME_DATA_UNREADABLE,
                            "for data of another branch, " + edge.describe(lack),
                            "Bring that data to a shape that both branches know, before the merge.")
                    .at(place(today));
        }
        List<String> others = new ArrayList<>();
        if (edge.ancestry.isEnum()) {
            others.add("if no stored data holds it, say: removed " + name + "."
                    + lack.slot().name());
        } else if (lack.kind() == Edge.Lack.Kind.VALUE) {
            Mend.renamed(edge, lack.slot()).ifPresent(others::add);
        }
        return Problem.error(DataCode.UNREPLAYABLE_CHANGE, edge.describe(lack), mend)
                .as(severity(edge))
                .withDetails(others)
                .at(place(today));
    }

    private void compile(Set<Expression> all, Program surroundings) {
        Expressions compiled = new Expressions(evolution, all, surroundings);
        for (Edge edge : whole) {
            for (Edge.Call call : edge.calls) {
                Expression expression = call.expression();
                if (compiled.get(expression) == null) {
                    problems.add(
                            Problem.error(DataCode.UNREPLAYABLE_EXPRESSION, compiled.mistake(expression), edge.to.name)
                                    .as(expression.moment().isPending() ? severity(edge) : Severity.WARNING)
                                    .at(place(Objects.requireNonNull(edge.ancestry.latest))));
                }
            }
        }
    }

    /** The program that stores a type for the first time has left no old data of it. */
    private Severity severity(Edge edge) {
        return storedBefore.contains(edge.ancestry) ? Severity.ERROR : Severity.WARNING;
    }

    private Place place(State state) {
        Unit unit = Objects.requireNonNull(evolution.code.get(state.id()));
        return Place.ofLine(unit.file(), unit.line());
    }
}
