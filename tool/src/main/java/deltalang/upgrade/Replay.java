package deltalang.upgrade;

import com.sun.source.tree.MethodTree;
import com.sun.source.util.TreePath;
import deltalang.api.ApiType;
import deltalang.api.TypeRef;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.refactor.Batch;
import deltalang.refactor.Engine;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Refactoring;
import deltalang.refactor.Removal;
import deltalang.refactor.Resolved;
import deltalang.refactor.Series;
import deltalang.refactor.Site;
import deltalang.refactor.StandIns;
import deltalang.refactor.Symbol;
import deltalang.refactor.body.Replacements;
import deltalang.syntax.Claim;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;

/** Has the engine carry statements out on the stand-ins and on the code that uses them, as many at a time as can be. */
final class Replay {
    private final Series series;
    private final Stage stage;
    private final Lore lore;
    private final Vetting vetting;

    /** The notes that the code had a use for, in their order. */
    private final Set<Note> followed = new LinkedHashSet<>();

    private final List<Problem> warnings = new ArrayList<>();

    Replay(Series series, Stage stage, Lore lore, Vetting vetting) {
        this.series = series;
        this.stage = stage;
        this.lore = lore;
        this.vetting = vetting;
    }

    Set<Note> followed() {
        return followed;
    }

    List<Problem> warnings() {
        return warnings;
    }

    void run() {
        List<Note> group = new ArrayList<>();
        for (Note note : stage.notes()) {
            if (!group.stream().allMatch(other -> areApart(note, other))) {
                take(group);
                group = new ArrayList<>();
            }
            group.add(note);
        }
        take(group);
    }

    /** Whether their order makes no difference. */
    private static boolean areApart(Note one, Note other) {
        boolean sameType = one.subject().owner().equals(other.subject().owner());
        boolean overloads =
                sameType && one.teller() == Note.Teller.INLINE_ME && other.teller() == Note.Teller.INLINE_ME;
        return (overloads || Collections.disjoint(one.names(), other.names()))
                && Collections.disjoint(one.names(), other.words())
                && Collections.disjoint(one.words(), other.names())
                && !(sameType
                        && (one.subject().name().isEmpty()
                                || other.subject().name().isEmpty()));
    }

    private void take(List<Note> group) {
        List<Note> ready = new ArrayList<>();
        series.insist(step(plan -> group.forEach(note -> locate(plan, note).ifPresent(ready::add))));
        List<Note> rewritten = new ArrayList<>(
                ready.stream().filter(note -> note.way() != Note.Way.HOLD).toList());
        String fault = attempt(step(plan -> stage.supply(plan, rewritten)));
        Map<Note, String> faults = new LinkedHashMap<>();
        if (fault.isEmpty()) {
            series.insist(step(plan -> faults.putAll(vetting.faults(plan.code(), rewritten))));
        } else {
            rewritten.forEach(note -> faults.put(note, fault));
        }
        faults.forEach(this::giveUp);
        rewritten.removeAll(faults.keySet());

        ready.stream().filter(note -> note.way() == Note.Way.HOLD).forEach(this::hold);
        series.insist(step(plan -> rewritten.forEach(note -> Implementers.flag(plan, note))));
        apply(rewritten.stream().filter(note -> note.way() == Note.Way.APPLY).toList());
        replace(rewritten.stream()
                .filter(note -> note.way() == Note.Way.REPLACE)
                .toList());
    }

    /** The note about the declaration that the stand-ins have for its subject, which may be higher up or lower down. */
    private Optional<Note> locate(Plan plan, Note note) {
        Resolved code = plan.code();
        Symbol subject = note.subject();
        List<String> owners = Stream.concat(
                        Stream.of(subject.owner()), stage.usedKin(note).stream().map(TypeRef::sourceName))
                .distinct()
                .toList();
        for (String owner : owners) {
            Symbol there = new Symbol(owner, subject.name(), subject.parameters());
            List<Element> found = there.in(code);
            if (found.size() == 1
                    && code.declaration(found.getFirst()) != null
                    && (owner.equals(subject.owner()) || found.getFirst().getKind() == ElementKind.METHOD)) {
                if (!there.usesIn(code).isEmpty()) {
                    followed.add(note.about(there));
                }
                return Optional.of(note.about(there));
            }
        }

        // It came to these parameters by a way that is not known here, so what was its namesake may be itself.
        for (Element other : new Symbol(subject.owner(), subject.name(), null).in(code)) {
            Symbol symbol = Symbol.of(code, subject.owner(), other);
            boolean stayed = note.known().named(subject.owner()) instanceof ApiType type
                    && note.known().members(type.name(), subject.name()).stream()
                            .anyMatch(member -> note.known().agrees(type, member, symbol.parameters()));
            if (!stayed) {
                flag(plan, note.about(symbol), problem(note, "it is about another signature than the one in use"));
            }
        }
        return Optional.empty();
    }

    private void hold(Note note) {
        boolean removed = note.claim() instanceof Claim.Removed;
        if (lore.remains(note.subject()) && isLastWord(note)) {
            return;
        }
        series.insist(step(plan -> flag(
                plan,
                note,
                Problem.error(
                                removed ? UpgradeCode.REMOVED_BY_LIBRARY : UpgradeCode.CHANGED_BY_HAND,
                                note.said().claim().subject())
                        .withDetails(note.explanation()))));
        if (removed && !followed.contains(note) && !isLastWord(note)) {
            var _ = attempt(step(plan -> Removal.delete(plan, note.subject().declaredIn(plan.code()))));
        }
    }

    /** Whether no later statement gives its name to something else. */
    private boolean isLastWord(Note note) {
        return lore.notes.stream()
                .dropWhile(other -> !other.said().equals(note.said()))
                .skip(1)
                .noneMatch(other -> other.names().contains(note.name()));
    }

    private void apply(List<Note> notes) {
        List<Note> waiting = notes;
        while (!waiting.isEmpty()) {
            int[] taken = {1};
            if (waiting.size() == 1
                    || !attempt(batch(waiting, count -> taken[0] = count)).isEmpty()) {
                for (Note note : waiting.subList(0, taken[0])) {
                    giveUp(note, attempt(batch(List.of(note), _ -> {})));
                }
            }
            waiting = waiting.subList(taken[0], waiting.size());
        }
    }

    private static Engine.Step batch(List<Note> notes, IntConsumer taken) {
        UnaryOperator<String> same = UnaryOperator.identity();
        return Batch.step(
                notes.stream()
                        .map(note ->
                                new Batch.Part(note.subject(), name -> Expressions.map(note.claim(), name, same, same)))
                        .toList(),
                taken);
    }

    private void replace(List<Note> notes) {
        if (notes.isEmpty() || attempt(replacing(notes, false, List.of())).isEmpty()) {
            notes.forEach(note -> giveUp(note, stays(note) ? "" : "no expression can stand for this use"));
        } else if (notes.size() > 1) {
            replace(notes.subList(0, notes.size() / 2));
            replace(notes.subList(notes.size() / 2, notes.size()));
        } else {
            replaceWhatCanBe(notes.getFirst());
        }
    }

    private void replaceWhatCanBe(Note note) {
        List<Problem> met = obstacles(replacing(List.of(note), true, List.of()));
        if (!met.isEmpty()) {
            var _ = attempt(replacing(
                    List.of(note),
                    true,
                    met.stream().map(Problem::place).filter(Objects::nonNull).toList()));
        }
        giveUp(
                note,
                met.isEmpty()
                        ? stays(note) ? "" : "no expression can stand for this use"
                        : met.getFirst().message());
    }

    private Engine.Step replacing(List<Note> notes, boolean cautious, List<Place> left) {
        BiPredicate<Resolved, TreePath> leaves = (code, use) -> !left.isEmpty()
                && left.stream().anyMatch(place -> {
                    Span span = code.span(Objects.requireNonNullElse(Nodes.callOf(use), use));
                    Place first = series.origin(code.file(use), span.start());
                    return place.file().equals(first.file())
                            && first.line() <= place.line()
                            && place.line()
                                    <= series.origin(code.file(use), span.end()).line();
                });
        return new Replacements(
                        notes.stream()
                                .map(note -> new Replacements.Rule(
                                        Vetting.replacement(note), note.claim() instanceof Claim.Deprecated))
                                .toList(),
                        cautious,
                        leaves)
                .step();
    }

    /** A use of what is only deprecated may be left. If the member goes later, that is when it is found. */
    private static boolean stays(Note note) {
        return note.claim() instanceof Claim.Deprecated;
    }

    /** Leaves what is left of its uses to a person, if there is a fault. */
    private void giveUp(Note note, String fault) {
        if (fault.isEmpty()) {
            return;
        }
        series.insist(step(plan -> {
            if (!stays(note)) {
                flag(plan, note, problem(note, fault));
                return;
            }
            for (TreePath use : note.subject().usesIn(plan.code())) {
                Place place = series.origin(
                        plan.code().file(use), plan.code().span(use).start());
                warnings.add(Problem.warning(
                                UpgradeCode.DEPRECATED_USE_STAYS,
                                note.said().claim().subject(),
                                fault)
                        .at(place));
            }
        }));
    }

    static Problem problem(Note note, String fault) {
        return Problem.error(UpgradeCode.NOT_CARRIED_OUT, note.said().claim().subject(), fault)
                .withDetails(note.explanation());
    }

    static void flag(Plan plan, Note note, Problem problem) {
        for (TreePath use : note.subject().usesIn(plan.code())) {
            plan.manual(use, use.getLeaf() instanceof MethodTree ? Site.Kind.OVERRIDE : Site.Kind.of(use), problem);
        }
    }

    /** Empty if it was taken, and otherwise the first reason why not. */
    private String attempt(Engine.Step step) {
        return obstacles(step).stream()
                .findFirst()
                .map(problem -> problem.message()
                        + (problem.place() instanceof Place at && !StandIns.holds(at) && at.line() > 0
                                ? " (" + at.file() + ":" + at.line() + ")"
                                : ""))
                .orElse("");
    }

    private List<Problem> obstacles(Engine.Step step) {
        try {
            return series.attempt(step);
        } catch (Refusal refusal) {
            return refusal.problems().stream().map(problem -> problem.at(null)).toList();
        }
    }

    static Engine.Step step(Refactoring refactoring) {
        return new Engine.Step(refactoring, Set.of(), false);
    }
}
