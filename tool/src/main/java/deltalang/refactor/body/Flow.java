package deltalang.refactor.body;

import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** The paths through a function, with the reads and writes of variables along them, around a run of statements. */
final class Flow {
    enum Act {
        PASS,
        READ,
        WRITE,
        /** A variable comes into being with no value. */
        DECLARE,
        /** An exception arrives. */
        HANDLE
    }

    /** One step. A {@code finally} block has steps of its own for each way into it. */
    static final class Step {
        final Act act;
        final @Nullable Element variable;
        final boolean inside;
        final List<Step> next = new ArrayList<>(2);

        Step(Act act, @Nullable Element variable, boolean inside) {
            this.act = act;
            this.variable = variable;
            this.inside = inside;
        }

        boolean is(Act wanted, Element of) {
            return act == wanted && of.equals(variable);
        }

        boolean sets(Element of) {
            return is(Act.WRITE, of) || is(Act.DECLARE, of);
        }
    }

    final List<Step> steps = new ArrayList<>();
    final List<Step> entries = new ArrayList<>();
    final List<Step> ends = new ArrayList<>();
    final Map<Tree, List<Step>> jumps = new HashMap<>();

    /** Around consecutive statements of one function. */
    static Flow around(Facts facts, List<TreePath> statements) {
        Flow flow = new Flow();
        new FlowBuilder(facts, flow, statements).function(Shape.function(statements.getFirst()));
        return flow;
    }

    /** Whether Java lets a statement follow these. */
    static boolean completes(Facts facts, List<TreePath> statements) {
        if (statements.isEmpty()) {
            return true;
        }
        Flow flow = new Flow();
        new FlowBuilder(facts, flow, statements).alone();
        return flow.completes();
    }

    boolean completes() {
        return reaches(entries, step -> !step.inside, ends::contains);
    }

    /** Whether the statements may read the value that the variable had before them. */
    boolean readsOldValue(Element variable) {
        return reaches(
                entries,
                step -> !step.inside || step.sets(variable),
                step -> step.inside && step.is(Act.READ, variable));
    }

    boolean writes(Element variable) {
        return steps.stream().anyMatch(step -> step.inside && step.is(Act.WRITE, variable));
    }

    /** The steps at which this jump leaves, or for null the end of the statements. */
    List<Step> exit(@Nullable Tree jump) {
        return jump == null ? ends : jumps.getOrDefault(jump, List.of());
    }

    /** Whether the value that the variable has at these steps may still be read. */
    boolean isLive(Element variable, List<Step> at) {
        return reaches(at, step -> step.sets(variable), step -> step.is(Act.READ, variable));
    }

    /** Whether the statements give the variable a value on every path to these steps. */
    boolean alwaysWrites(Element variable, List<Step> before) {
        return !reaches(entries, step -> !step.inside || step.is(Act.WRITE, variable), before::contains);
    }

    /** Whether the variable is sure to have a value where the statements start. */
    boolean isAssignedBefore(Element variable) {
        List<Step> declarations =
                steps.stream().filter(step -> step.is(Act.DECLARE, variable)).toList();
        return !reaches(declarations, step -> step.is(Act.WRITE, variable), entries::contains);
    }

    /** Whether an exception may leave the statements after they wrote a value that its handler goes on to read. */
    boolean handlerReadsWrite(Element variable) {
        List<Step> writes = steps.stream()
                .filter(step -> step.inside && step.is(Act.WRITE, variable))
                .toList();
        return reaches(
                writes,
                step -> !step.inside,
                step -> !step.inside && step.act == Act.HANDLE && isLive(variable, List.of(step)));
    }

    /** Whether a {@code finally} among the statements writes the variable once this jump is under way. */
    boolean writesAfter(Element variable, Tree jump) {
        return reaches(exit(jump), step -> !step.inside, step -> step.inside && step.is(Act.WRITE, variable));
    }

    private static boolean reaches(List<Step> from, Predicate<Step> stops, Predicate<Step> goal) {
        Set<Step> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Step> open = new ArrayDeque<>();
        from.forEach(step -> open.addAll(step.next));
        while (!open.isEmpty()) {
            Step step = open.pop();
            if (seen.add(step)) {
                if (goal.test(step)) {
                    return true;
                }
                if (!stops.test(step)) {
                    open.addAll(step.next);
                }
            }
        }
        return false;
    }
}
