package deltalang.data;

import deltalang.syntax.Claim;
import deltalang.syntax.Detail;
import deltalang.syntax.UnitName;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Words the statement that would close the gaps of an edge. Its values are examples, for a person to choose. */
final class Mend {
    private Mend() {}

    static String record(Edge edge, String type) {
        List<Detail> details = new ArrayList<>();
        List<Integer> places = new ArrayList<>();
        List<String> kept = new ArrayList<>();
        for (Slot old : edge.olds) {
            if (edge.news.stream().noneMatch(slot -> slot.origin().continues(old.origin()))) {
                details.add(new Detail.Removed(old.name()));
            }
        }
        for (Slot slot : edge.news) {
            Expression said = slot.origin().expression;
            Optional<Slot> old = edge.olds.stream()
                    .filter(each -> slot.origin().continues(each.origin()))
                    .findFirst();
            if (old.isEmpty()) {
                String value = said != null ? said.text() : value(slot.type());
                details.add(new Detail.Added(false, slot.type().text(), slot.name(), value, false, null));
                continue;
            }
            places.add(edge.olds.indexOf(old.get()));
            kept.add(slot.name());
            boolean converted = !slot.origin().equals(old.get().origin());
            boolean lacksOne = edge.lacks.stream().anyMatch(lack -> lack.slot().equals(slot));
            details.addAll(
                    change(old.get(), slot, converted && said != null ? said.text() : lacksOne ? via(slot) : ""));
        }
        if (!places.equals(places.stream().sorted().toList())) {
            details.add(new Detail.Reordered(kept));
        }
        return new Claim.Changed(UnitName.Dotted.of(type), details).toString();
    }

    /** For a component that may be one that went, under another name. */
    static Optional<String> renamed(Edge edge, Slot fresh) {
        return edge.olds.stream()
                .filter(old ->
                        edge.news.stream().noneMatch(slot -> slot.origin().continues(old.origin())))
                .findFirst()
                .map(old -> "if " + old.name() + " became " + fresh.name() + ", say: "
                        + String.join(
                                ", ",
                                change(old, fresh, via(fresh)).stream()
                                        .map(Detail::toString)
                                        .toList()));
    }

    private static List<Detail> change(Slot old, Slot now, String via) {
        List<Detail> details = new ArrayList<>();
        if (!old.name().equals(now.name())) {
            details.add(new Detail.Renamed(old.name(), now.name()));
        }
        if (!Fit.isSame(old.type(), now.type())) {
            details.add(new Detail.Retyped(now.name(), now.type().text(), via.isEmpty() ? null : via));
        }
        return details;
    }

    static String constant(Edge edge, String type, Slot gone) {
        String subject = type + "." + gone.name();
        Optional<Slot> fresh = edge.news.stream()
                .filter(slot -> Slot.from(edge.olds, slot.origin()).isEmpty())
                .findFirst();
        if (fresh.isPresent() && !edge.ancestry.removed.contains(gone.origin())) {
            return "renamed " + subject + " to " + fresh.get().name();
        }
        return "removed " + subject
                + (edge.news.isEmpty()
                        ? ""
                        : ", replaced by " + type + "." + edge.news.getFirst().name());
    }

    private static String value(PartType type) {
        if (type instanceof PartType.Own own
                && own.ancestry().isEnum()
                && own.ancestry().latest instanceof State state
                && !state.slots().isEmpty()) {
            return type.name() + "." + state.slots().getFirst().name();
        }
        return switch (type.name()) {
            case "byte", "short", "int", "long", "float", "double" -> "0";
            case "boolean" -> "false";
            case "char" -> "' '";
            case "String" -> "\"\"";
            case "List", "Set", "Map" -> type.name() + ".of()";
            case "Optional", "OptionalInt", "OptionalLong", "OptionalDouble" -> type.name() + ".empty()";
            default -> "null";
        };
    }

    private static String via(Slot slot) {
        return (slot.type().name().equals("String") ? "String.valueOf" : "convert") + "(" + slot.name() + ")";
    }
}
