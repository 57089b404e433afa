package deltalang.changes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * The assignments in code whose calls have been written out. Extracting and inlining add some, of the same tokens as any
 * other, so they are told from a person's own edits by what they assign.
 */
final class Assignments {
    private static final Set<String> TYPE_ENDS = Set.of("boolean byte short char int long float double > ]".split(" "));

    private record Assignment(String target, boolean declares, List<String> value) {
        /** Any other value has a call, a literal or an operator, which shows among the tokens. */
        boolean isCopy() {
            return !value.isEmpty()
                    && value.stream().allMatch(token -> Terms.isName(token) || token.matches("[\\[\\].=?<>]|this"));
        }
    }

    private final List<String> code;
    private final List<Assignment> all = new ArrayList<>();
    private final Set<String> declared = new HashSet<>();

    /** {@code current} gives the name that a variable has now. */
    Assignments(List<String> tokens, UnaryOperator<String> current) {
        this.code = tokens.stream().map(current).toList();
        for (int i = 1; i < code.size(); i++) {
            if (declaresAt(i)) {
                declared.add(code.get(i));
            }
            if (code.get(i).equals("=")) {
                int name = targetBefore(i);
                List<String> value = code.subList(i + 1, code.size()).stream()
                        .takeWhile(token -> !token.equals(";") && !token.equals(Expansion.CLOSE))
                        .filter(token -> !token.equals("(") && !token.equals(")"))
                        .toList();
                all.add(new Assignment(code.get(name), declaresAt(name), value));
            }
        }
    }

    /** Whether each copy is one of the old code's, fills a new variable, or unpacks what a call returned. */
    boolean followExtractionFrom(Assignments old) {
        Set<String> results = new HashSet<>();
        List<String> left = new ArrayList<>();
        old.all.stream().filter(Assignment::isCopy).forEach(each -> left.add(each.target()));
        for (Assignment each : all) {
            boolean fresh = each.declares() && !old.code.contains(each.target());
            if (fresh && !each.isCopy()) {
                results.add(each.target());
            }
            if (each.isCopy() && !fresh && !results.contains(each.value().getFirst()) && !left.remove(each.target())) {
                return false;
            }
        }
        return true;
    }

    /** Whether nothing is assigned more often than it was, but for what takes the place of a {@code return}. */
    boolean followInliningIn(Assignments old, List<Expansion.Helper> calls) {
        int mostReturns = 1;
        int spare = 0;
        for (Expansion.Helper call : calls) {
            int returns = Collections.frequency(call.body(), "return");
            mostReturns = Math.max(mostReturns, returns);
            spare += returns + Collections.frequency(call.body(), "=");
        }
        List<String> left = new ArrayList<>();
        for (Assignment each : old.all) {
            left.addAll(Collections.nCopies(each.value().isEmpty() ? mostReturns : 1, each.target()));
        }
        for (Assignment each : all) {
            boolean fresh = declared.contains(each.target()) && !old.code.contains(each.target());
            if (fresh) {
                spare -= each.declares() ? 0 : 1;
            } else if (!left.remove(each.target()) && !each.declares()) {
                return false;
            }
        }
        return spare >= 0;
    }

    private boolean declaresAt(int i) {
        return i > 0
                && Terms.isName(code.get(i))
                && (Terms.isName(code.get(i - 1)) || TYPE_ENDS.contains(code.get(i - 1)));
    }

    /** The variable, or the array whose element is assigned. */
    private int targetBefore(int equals) {
        int at = equals - 1;
        for (int depth = 0; at > 0 && (depth > 0 || code.get(at).equals("]")); at--) {
            depth += code.get(at).equals("]") ? 1 : code.get(at).equals("[") ? -1 : 0;
        }
        return at;
    }
}
