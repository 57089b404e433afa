package deltalang.data;

import java.util.List;
import java.util.Optional;

/** A component or a constant, in one shape of its type. */
record Slot(String name, PartType type, Origin origin) {
    static Optional<Slot> named(List<Slot> slots, String name) {
        return slots.stream().filter(slot -> slot.name().equals(name)).findFirst();
    }

    static Optional<Slot> from(List<Slot> slots, Origin origin) {
        return slots.stream().filter(slot -> slot.origin().equals(origin)).findFirst();
    }

    Slot withName(String newName) {
        return new Slot(newName, type, origin);
    }

    Slot withOrigin(Origin newOrigin) {
        return new Slot(name, type, newOrigin);
    }
}
