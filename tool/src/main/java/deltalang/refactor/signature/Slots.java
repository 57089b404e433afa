package deltalang.refactor.signature;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.refactor.RefactorCode;
import deltalang.syntax.Detail;
import deltalang.text.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Works the details about parameters into the new list, and refuses those that make no sense. */
final class Slots {
    private final List<String> oldNames;
    private final boolean varargs;
    private final String subject;
    private final Place place;
    private final List<Slot> slots = new ArrayList<>();

    /** The parameters from {@code firstOptional} on have defaults. */
    Slots(List<String> oldNames, int firstOptional, boolean varargs, String subject, Place place) {
        this.oldNames = oldNames;
        this.varargs = varargs;
        this.subject = subject;
        this.place = place;
        for (int i = 0; i < oldNames.size(); i++) {
            slots.add(new Slot(i, oldNames.get(i), null, null, null, i >= firstOptional));
        }
    }

    List<Slot> after(List<Detail> details) {
        details.forEach(this::apply);
        Set<String> names = new HashSet<>();
        for (int i = 0; i < slots.size(); i++) {
            Slot slot = slots.get(i);
            if (!names.add(slot.name())) {
                throw refusal(Problem.error(SignatureCode.PARAMETER_NAME_TAKEN, subject, slot.name()));
            }
            if (i > 0 && slots.get(i - 1).optional() && (!slot.optional() || isVariable(slot))) {
                throw refusal(Problem.error(
                        SignatureCode.OPTIONAL_NOT_LAST, slots.get(i - 1).name(), slot.name()));
            }
            if (isVariable(slot) && (i < slots.size() - 1 || slot.optional() || slot.via() != null)) {
                throw refusal(Problem.error(SignatureCode.VARIABLE_ARGUMENTS, slot.name()));
            }
        }
        return List.copyOf(slots);
    }

    private void apply(Detail detail) {
        switch (detail) {
            case Detail.Added added -> add(added);
            case Detail.Removed(String name) -> slots.remove(indexOf(name));
            case Detail.Renamed(String name, String to) -> change(name, slot -> slot.named(to));
            case Detail.Retyped(String name, String type, var via) -> change(name, slot -> slot.retyped(type, via));
            case Detail.Defaulted(String name, String value) -> change(name, slot -> slot.withDefault(value));
            case Detail.Required(String name) -> {
                if (!slots.get(indexOf(name)).optional()) {
                    throw refusal(Problem.error(RefactorCode.ALREADY_SO, name, "required"));
                }
                change(name, slot -> slot.withDefault(null));
            }
            case Detail.Reordered(List<String> names) -> reorder(names);
            default -> {}
        }
    }

    private void add(Detail.Added added) {
        if (slots.stream().anyMatch(slot -> slot.name().equals(added.name()))) {
            throw refusal(Problem.error(RefactorCode.ALREADY_SO, added.name(), "a parameter of " + subject));
        }
        int at = added.first() ? 0 : added.after() != null ? indexOf(added.after()) + 1 : slots.size();
        boolean placed = added.first() || added.after() != null;
        while (!placed
                && !added.optional()
                && at > 0
                && (slots.get(at - 1).optional() || isVariable(slots.get(at - 1)))) {
            at--;
        }
        String type = added.type() != null || added.value() == null ? added.type() : typeOfLiteral(added.value());
        slots.add(at, new Slot(-1, added.name(), type, null, added.value(), added.optional()));
    }

    private static @Nullable String typeOfLiteral(String value) {
        return Map.of(
                        "-?\\d+",
                        "int",
                        "-?\\d+[lL]",
                        "long",
                        "-?\\d+\\.\\d+",
                        "double",
                        "true|false",
                        "boolean",
                        "\"[^\"]*\"",
                        "String")
                .entrySet()
                .stream()
                .filter(kind -> value.matches(kind.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    /** Those that are not named keep their places. */
    private void reorder(List<String> names) {
        List<Integer> wanted = names.stream().map(this::indexOf).toList();
        List<Integer> places = wanted.stream().sorted().distinct().toList();
        if (places.size() < wanted.size()) {
            throw refusal(Problem.error(SignatureCode.PARAMETER_NAMED_TWICE, String.join(", ", names)));
        }
        if (places.equals(wanted)) {
            throw refusal(Problem.error(RefactorCode.ALREADY_SO, subject, "in this order"));
        }
        List<Slot> before = List.copyOf(slots);
        for (int i = 0; i < places.size(); i++) {
            slots.set(places.get(i), before.get(wanted.get(i)));
        }
    }

    private void change(String name, UnaryOperator<Slot> change) {
        int index = indexOf(name);
        slots.set(index, change.apply(slots.get(index)));
    }

    /** By its new name or its old one. One that was not renamed comes first, so that two can swap names. */
    private int indexOf(String name) {
        List<Predicate<Slot>> tests = List.of(
                slot -> slot.name().equals(name)
                        && !slot.isNew()
                        && oldNames.get(slot.from()).equals(name),
                slot -> slot.name().equals(name),
                slot -> !slot.isNew() && oldNames.get(slot.from()).equals(name));
        for (Predicate<Slot> test : tests) {
            for (int i = 0; i < slots.size(); i++) {
                if (test.test(slots.get(i))) {
                    return i;
                }
            }
        }
        List<String> names = slots.stream().map(Slot::name).toList();
        String hint = Spelling.nearest(name, names)
                .filter(_ -> name.length() > 2)
                .map(near -> "Did you mean " + near + "?")
                .orElse(names.isEmpty() ? "It has none." : "It has " + String.join(", ", names) + ".");
        throw refusal(Problem.error(SignatureCode.NO_SUCH_PARAMETER, subject, name, hint));
    }

    private boolean isVariable(Slot slot) {
        return slot.type() != null ? slot.type().endsWith("...") : varargs && slot.from() == oldNames.size() - 1;
    }

    private Refusal refusal(Problem problem) {
        return problem.at(place).refusal();
    }
}
