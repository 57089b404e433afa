package deltalang.data;

import deltalang.syntax.Detail;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Takes the slots of a type through the statements of one record. */
final class Rework {
    /** The shape between two statements, in which a run may have stored data. */
    record Stop(String name, List<Slot> slots) {}

    /** A slot while the statements work on it. */
    private static final class Work {
        Slot slot;

        /** As it was before the current statement; null if that one adds it. */
        @Nullable
        Slot before;

        /** As it was before a change of type that had no {@code via}. */
        @Nullable
        Slot uncast;

        /** Whether this record adds it and has given it no value so far. */
        boolean isBlank;

        Work(Slot slot) {
            this.slot = slot;
        }
    }

    private final Ancestry ancestry;
    private final TypeScope scope;
    private final Moment moment;
    private final List<Slot> declared;
    private final List<Work> works = new ArrayList<>();
    private final List<Work> gone = new ArrayList<>();
    private final List<Stop> stops = new ArrayList<>();
    private final List<Said> statements;
    private List<Slot> before = List.of();

    Rework(State start, List<Said> statements, TypeScope scope, Moment moment) {
        this.ancestry = start.ancestry();
        this.scope = scope;
        this.moment = moment;
        this.statements = statements;
        this.declared = scope.slots();
        start.slots().forEach(slot -> works.add(new Work(slot)));
        String name = start.version().name;
        for (int i = 0; i < statements.size(); i++) {
            Said said = statements.get(i);
            follow(said);
            name = said.newName() != null ? said.newName() : name;
            if (statements.subList(i + 1, statements.size()).stream()
                    .anyMatch(later -> !later.details().isEmpty() || later.newName() != null)) {
                stops.add(new Stop(name, slots()));
            }
        }
        // What no statement speaks of: a default in the declaration, or nothing.
        before = slots();
        for (Slot slot : declared) {
            if (Slot.named(slots(), slot.name()).isEmpty()) {
                add(slot.name(), slot.type()).isBlank = true;
            }
        }
        for (Slot slot : declared) {
            Declared.Part part = scope.declared().part(slot.name());
            String value = part == null ? null : part.defaultValue();
            find(work -> work.isBlank && work.slot.name().equals(slot.name())).ifPresent(work -> give(work, value));
        }
    }

    /** The declared parts, each with the origin that the statements give it. */
    List<Slot> result() {
        List<Slot> slots = slots();
        return declared.stream()
                .map(slot -> slot.withOrigin(
                        Slot.named(slots, slot.name()).orElseThrow().origin()))
                .toList();
    }

    List<Stop> stops() {
        return stops;
    }

    private List<Slot> slots() {
        return works.stream().map(work -> work.slot).toList();
    }

    /** Expressions come last, so that they can use every name that the statement gives. */
    private void follow(Said said) {
        before = slots();
        works.forEach(work -> work.before = work.slot);
        List<Runnable> conversions = new ArrayList<>();
        List<Runnable> values = new ArrayList<>();
        Said.Replacement replacement = said.replacement();
        Optional<Work> replaced = replacement == null ? Optional.empty() : named(replacement.constant());
        for (Detail detail : said.details()) {
            switch (detail) {
                case Detail.Renamed(String name, String to) -> rename(name, to);
                case Detail.Removed(String name) -> named(name).ifPresent(this::remove);
                case Detail.Retyped retyped ->
                    named(retyped.name()).ifPresent(work -> conversions.add(() -> retype(work, retyped)));
                case Detail.Added added -> {
                    Work work = added(added);
                    values.add(() -> give(work, added.value()));
                }
                default -> {}
            }
        }
        conversions.forEach(Runnable::run);
        values.forEach(Runnable::run);
        if (replacement != null && replaced.isPresent()) {
            Work by = named(replacement.by()).orElseGet(() -> add(replacement.by(), PartType.none()));
            by.isBlank = ancestry.isEnum() && by.before == null;
            ancestry.replacements.put(replaced.get().slot.origin(), by.slot.origin());
        }
    }

    private void rename(String name, String to) {
        Optional<Work> blank = find(work -> work.isBlank && work.slot.name().equals(to));
        Optional<Work> lost =
                gone.stream().filter(work -> work.slot.name().equals(name)).findFirst();
        if (blank.isPresent() && lost.isPresent()) {
            // An earlier statement took it for a removal and an addition.
            Work work = blank.get();
            gone.remove(lost.get());
            work.isBlank = false;
            work.uncast = lost.get().slot;
            work.before = lost.get().slot;
            work.slot = work.slot.withOrigin(lost.get().slot.origin());
            stops.clear();
            return;
        }
        find(work -> isUnmoved(work, name))
                .or(() -> find(work -> work.slot.name().equals(name)))
                .ifPresent(work -> work.slot = work.slot.withName(to));
    }

    private void remove(Work work) {
        works.remove(work);
        gone.add(work);
        ancestry.remove(work.slot.origin());
    }

    private Work added(Detail.Added added) {
        Optional<Work> blank = find(work -> work.isBlank && work.slot.name().equals(added.name()));
        if (blank.isPresent()) {
            stops.clear();
            return blank.get();
        }
        String type = added.type();
        Work work = add(
                added.name(),
                type != null
                        ? type(added.name(), type)
                        : Slot.named(declared, lastName(added.name()))
                                .map(Slot::type)
                                .orElse(PartType.none()));
        work.isBlank = true;
        return work;
    }

    private Work add(String name, PartType type) {
        Work work = new Work(new Slot(name, type, new Origin()));
        works.add(work);
        return work;
    }

    /** A value sees the components as the statement leaves them, and those that it removes or renames as they were. */
    private void give(Work work, @Nullable String value) {
        if (value != null) {
            Expression expression = expression(
                    value,
                    work.slot.type(),
                    name -> find(other -> !other.isBlank && other.slot.name().equals(name))
                            .map(other -> other.slot)
                            .or(() -> Slot.named(before, name))
                            .orElse(null));
            work.slot = work.slot.withOrigin(new Origin(expression, null));
            work.isBlank = false;
        }
    }

    /** A conversion sees every component as it was before the statement, by its old name or its new one. */
    private void retype(Work work, Detail.Retyped retyped) {
        PartType type = type(work.slot.name(), retyped.type());
        Slot old = work.slot;
        if (work.uncast != null && old.type().shape().equals(type.shape())) {
            // It completes an earlier statement.
            old = work.uncast;
            stops.clear();
        }
        String via = retyped.via();
        work.uncast = via == null ? old : null;
        if (via == null || work.isBlank) {
            work.slot = new Slot(work.slot.name(), type, old.origin());
            return;
        }
        Slot own = old;
        Expression expression = expression(via, type, name -> {
            if (name.equals(retyped.name()) || name.equals(work.slot.name())) {
                return own;
            }
            return Slot.named(before, name)
                    .or(() -> find(other -> other.slot.name().equals(name)).map(other -> other.before))
                    .orElse(work.before != null && name.equals(work.before.name()) ? own : null);
        });
        work.slot = new Slot(work.slot.name(), type, new Origin(expression, old.origin()));
    }

    private Expression expression(String text, PartType result, Function<String, @Nullable Slot> components) {
        return new Expression(
                text,
                Expression.inputs(text, components),
                result,
                ancestry,
                scope.declared().typeParameters(),
                moment);
    }

    /** The declaration's own spelling comes first, since the file need not import what the statement names. */
    private PartType type(String name, String text) {
        PartType stated = scope.type(text);
        return Slot.named(declared, lastName(name))
                .map(Slot::type)
                .filter(type -> type.shape().equals(stated.shape()))
                .orElse(stated);
    }

    private String lastName(String name) {
        String last = name;
        for (Detail.Renamed renamed : Slot.named(declared, name).isEmpty() ? renames() : List.<Detail.Renamed>of()) {
            last = renamed.name().equals(last) ? renamed.to() : last;
        }
        return last;
    }

    private List<Detail.Renamed> renames() {
        return statements.stream()
                .flatMap(said -> said.details().stream())
                .filter(Detail.Renamed.class::isInstance)
                .map(Detail.Renamed.class::cast)
                .toList();
    }

    /** By its name, the name that it had before this statement, or one that a later detail gives it. */
    private Optional<Work> named(String name) {
        return find(work -> isUnmoved(work, name))
                .or(() -> find(work -> work.slot.name().equals(name)))
                .or(() -> find(work -> work.before != null && work.before.name().equals(name)))
                .or(() -> find(work -> renames().contains(new Detail.Renamed(work.slot.name(), name))));
    }

    /** Such a one comes first, so that two can swap names. */
    private static boolean isUnmoved(Work work, String name) {
        return work.slot.name().equals(name)
                && work.before != null
                && work.before.name().equals(name);
    }

    private Optional<Work> find(Predicate<Work> test) {
        return works.stream().filter(test).findFirst();
    }
}
