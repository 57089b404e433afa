package deltalang.needs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** Something that has needs: code that runs, a choice among overrides, or a source of needs such as a JDK method. */
final class Node {
    enum Role {
        /** A function's body or a member of a library, named by its element. */
        CODE,
        /** What gives a field its first value, or starts a class. */
        INITIALISER,
        /** A lambda, a choice among overrides, or generated code. It is left out of chains of calls. */
        UNSEEN
    }

    record Edge(Node to, @Nullable Site site) {}

    final Role role;
    final @Nullable Element element;
    final List<Edge> edges = new ArrayList<>(2);
    final List<Node> callers = new ArrayList<>(1);

    /** Indices into the graph's facts: those that arise here, and after solving all that reach here. */
    final BitSet own = new BitSet(0);

    final BitSet facts = new BitSet(0);

    /** The class that this code sets up. Filling that class's fields is no need. */
    @Nullable
    Element starts;

    Node(Role role, @Nullable Element element) {
        this.role = role;
        this.element = element;
    }

    static Node unseen() {
        return new Node(Role.UNSEEN, null);
    }

    void leadsTo(Node to, @Nullable Site site) {
        // Calls are linked in their order, so this drops most repeats at no cost.
        if (to != this && (to.callers.isEmpty() || to.callers.getLast() != this)) {
            edges.add(new Edge(to, site));
            to.callers.add(this);
        }
    }
}
