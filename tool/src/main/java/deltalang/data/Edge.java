package deltalang.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** How data of one shape becomes data of another: the origins of the new one, followed back until the old one has them. */
final class Edge {
    /** An expression, with the source of each of its inputs. */
    record Call(Expression expression, List<String> sources) {}

    /** Something that the statements leave open. */
    record Lack(Kind kind, Slot slot, Slot old) {
        enum Kind {
            VALUE,
            CONVERSION,
            /** It is gone, and no statement says so. */
            STATEMENT,
            /** Some values may not fit the new type. */
            ROOM,
            /** A constant was removed, and nothing replaces it. */
            REPLACEMENT
        }
    }

    final Ancestry ancestry;
    final Version to;
    final List<Slot> olds;
    final List<Slot> news;
    final Moment moment;

    /** Whether the moment's statements were written against its old shape, and so can mend it. */
    final boolean isStated;

    /**
     * For a record, the source of each new component: an old one, or {@code #n} for the result of a call. For an enum,
     * what each old constant that lives on became.
     */
    final Map<String, String> parts = new LinkedHashMap<>();

    final List<Call> calls = new ArrayList<>();
    final List<Lack> lacks = new ArrayList<>();
    private final Map<Origin, String> computed = new HashMap<>();

    Edge(Ancestry ancestry, List<Slot> olds, Version to, List<Slot> news, Moment moment, boolean isStated) {
        this.ancestry = ancestry;
        this.olds = olds;
        this.to = to;
        this.news = news;
        this.moment = moment;
        this.isStated = isStated;
        if (ancestry.isEnum()) {
            olds.forEach(this::constant);
            return;
        }
        news.forEach(slot -> parts.put(slot.name(), source(slot, slot)));
        for (Slot old : olds) {
            if (!ancestry.removed.contains(old.origin())
                    && news.stream().noneMatch(slot -> slot.origin().continues(old.origin()))) {
                lacks.add(new Lack(Lack.Kind.STATEMENT, old, old));
            }
        }
    }

    private void constant(Slot old) {
        Set<Origin> seen = new HashSet<>();
        for (Origin origin = old.origin(); origin != null && seen.add(origin); ) {
            Optional<Slot> now = Slot.from(news, origin);
            if (now.isPresent()) {
                parts.put(old.name(), now.get().name());
                return;
            }
            origin = ancestry.replacements.get(origin);
        }
        lacks.add(new Lack(
                ancestry.removed.contains(old.origin()) ? Lack.Kind.REPLACEMENT : Lack.Kind.STATEMENT, old, old));
    }

    /** Where the value {@code wanted} comes from, on the way to the new {@code component}. */
    private String source(Slot wanted, Slot component) {
        Origin origin = wanted.origin();
        Expression expression = origin.expression;
        Optional<Slot> stored = Slot.from(olds, origin);
        if (stored.isPresent()) {
            requireFit(stored.get(), wanted, component);
            return stored.get().name();
        }
        if (expression == null) {
            Optional<Slot> unconverted =
                    olds.stream().filter(old -> origin.continues(old.origin())).findFirst();
            lacks.add(new Lack(
                    unconverted.isPresent() ? Lack.Kind.CONVERSION : Lack.Kind.VALUE,
                    component,
                    unconverted.orElse(component)));
            return "";
        }
        requireFit(new Slot(component.name(), expression.result(), origin), wanted, component);
        String register = computed.get(origin);
        if (register == null) {
            List<String> sources = expression.inputs().stream()
                    .map(input -> source(input, component))
                    .toList();
            register = "#" + calls.size();
            calls.add(new Call(expression, sources));
            computed.put(origin, register);
        }
        return register;
    }

    private void requireFit(Slot old, Slot wanted, Slot component) {
        Fit fit = Fit.of(old.type(), wanted.type());
        if (fit != Fit.ALWAYS) {
            lacks.add(new Lack(fit == Fit.NEVER ? Lack.Kind.CONVERSION : Lack.Kind.ROOM, component, old));
        }
    }

    /** What keeps all data from passing. An enum has no such lack, since each of its constants goes its own way. */
    Optional<Lack> gap() {
        return lacks.stream()
                .filter(lack -> !ancestry.isEnum() && lack.kind() != Lack.Kind.ROOM)
                .findFirst();
    }

    String describe(Lack lack) {
        String name = to.name + "." + lack.slot().name();
        String old = lack.old().type().text();
        String now = lack.slot().type().text();
        return switch (lack.kind()) {
            case VALUE -> name + " is new, and no statement gives old data a value for it";
            case CONVERSION -> name + " was " + old + " and is " + now + ", and no statement says how to convert it";
            case STATEMENT -> name + " is gone, and no statement says what became of it";
            case ROOM -> name + " was " + old + ", and not every such value fits in " + now;
            case REPLACEMENT -> name + " is removed, and nothing replaces it";
        };
    }
}
