package deltalang.changes;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** How much of one function's code came from, or went into, another. */
final class Restructurings {
    /** The share of a body that must be found, for Delta to claim it and for it to accept a person's claim. */
    static final double CLAIMED = 0.7;

    static final double ACCEPTED = 0.3;

    private static final double MERGED = 0.5;
    private static final int FEWEST_PAIRS = 2;
    private static final int LONGEST_VALUE = 7;
    private static final String HOLE = "";

    private Restructurings() {}

    /** The share of the helper's body that the caller lost, if the caller started calling it. */
    static double extracted(Shape helper, Pair caller) {
        return exchanged(helper, caller.now(), caller.old());
    }

    /** The share of the helper's body that the caller gained, if the caller stopped calling it. */
    static double inlined(Shape helper, Pair caller) {
        return exchanged(helper, caller.old(), caller.now());
    }

    /** Whether the body is large enough for its being found to mean something. */
    static boolean isTelling(Shape helper) {
        return essence(helper).size() >= FEWEST_PAIRS;
    }

    private static double exchanged(Shape helper, Shape calling, Shape flat) {
        if (calling.calls(helper) <= flat.calls(helper)) {
            return -1;
        }
        Bag essence = essence(helper);
        if (essence.size() == 0) {
            return ACCEPTED;
        }
        Bag whole = Bag.of(flat.code(flat.body()), Set.of());
        Bag exchanged = whole.minus(Bag.of(calling.code(calling.body()), Set.of()));
        // The call brings pairs of its own, so not all of the body shows as a difference.
        return Math.min(essence.shareIn(whole), 2 * essence.shareIn(exchanged));
    }

    /** The removed functions whose code, and callers if any, the new one took over, if there are at least two. */
    static List<Shape> partsOf(Shape result, List<Shape> gone, Evidence evidence) {
        List<Shape> parts = gone.stream()
                .filter(part -> !part.id.name().equals(result.id.name()))
                .filter(part -> evidence.wasDropped(part.id.name())
                        ? evidence.replaced(part.id.name(), result.id.name()) && shareOf(part, result) >= MERGED
                        : isCaseOf(part, result))
                .toList();
        // Overrides and overloads that are renamed together are no merge.
        boolean distinct = parts.stream().map(part -> part.id.name()).distinct().count() == parts.size();
        boolean larger = parts.stream().noneMatch(part -> part.bodyBag().likeness(result.bodyBag()) == 1)
                || parts.stream().allMatch(part -> part.bodyBag().likeness(result.bodyBag()) == 1);
        return parts.size() >= 2 && distinct && larger ? parts : List.of();
    }

    /** With no caller to go by, the part must be exactly the result with something put in for its further parameters. */
    private static boolean isCaseOf(Shape part, Shape result) {
        if (!part.id.container().equals(result.id.container())) {
            return false;
        }
        List<String> own = part.signature().parameterNames();
        List<String> all = result.signature().parameterNames();
        if (all.size() <= own.size()
                || !part.signature().result().equals(result.signature().result())) {
            return false;
        }
        List<String> shared = all.containsAll(own) ? own : all.subList(0, own.size());
        List<String> general = result.code(result.body()).stream()
                .map(token ->
                        shared.contains(token) ? own.get(shared.indexOf(token)) : all.contains(token) ? HOLE : token)
                .toList();
        return general.contains(HOLE)
                && general.stream().anyMatch(token -> Terms.isName(token) || Terms.isOperator(token))
                && fills(general, part.code(part.body()));
    }

    /** Whether the code is the pattern with a short piece of one statement in each hole. */
    private static boolean fills(List<String> pattern, List<String> code) {
        BitSet reached = new BitSet();
        reached.set(0);
        for (String token : pattern) {
            BitSet next = new BitSet();
            reached.stream().forEach(from -> {
                int limit = Math.min(code.size(), from + (token.equals(HOLE) ? LONGEST_VALUE : 1));
                for (int at = from;
                        at < limit
                                && (token.equals(HOLE)
                                        ? !code.get(at).equals(";")
                                        : code.get(at).equals(token));
                        at++) {
                    next.set(at + 1);
                }
            });
            reached = next;
        }
        return reached.get(code.size());
    }

    /** The share of a part's code that is in the result of a merge, whatever its variables and values are. */
    static double shareOf(Shape part, Shape result) {
        Bag skeleton = Bag.of(skeleton(part), Set.of());
        return skeleton.size() == 0 ? 1 : skeleton.shareIn(Bag.of(skeleton(result), Set.of()));
    }

    private static List<String> skeleton(Shape function) {
        List<String> body = function.code(function.body());
        return IntStream.range(1, Math.max(1, body.size() - 1))
                .mapToObj(i -> Terms.isValue(body.get(i)) && !body.get(i + 1).equals("(") ? "" : body.get(i))
                .toList();
    }

    /** The body without what changes between a call and its expansion: parameters, the braces and the return. */
    private static Bag essence(Shape helper) {
        List<String> parameters = helper.signature().parameterNames();
        List<String> body = new ArrayList<>(helper.code(helper.body()));
        for (int i = 1; i < body.size(); i++) {
            if (parameters.contains(body.get(i)) && !body.get(i - 1).equals(".")) {
                body.set(i, "");
            }
        }
        int end = body.size() - 2;
        // A last `return x;` only hands a variable back.
        end -= end >= 3 && body.get(end - 2).equals("return") && end > 3 ? 3 : 0;
        return Bag.of(end < 1 ? List.of() : body.subList(1, end), Set.of("", "return"));
    }
}
