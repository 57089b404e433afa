package deltalang.changes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** What the users of a name show: a unit that stopped saying one name and started saying another. */
final class Evidence {
    private final Supplier<Map<String, List<Set<String>>>> gainedWhereLost;

    /** Looks at the units that are in both versions under one id, and only if it is asked. */
    Evidence(Pairs pairs) {
        List<Shape> olds = List.copyOf(pairs.olds.values());
        this.gainedWhereLost = Versions.once(() -> {
            Map<String, List<Set<String>>> table = new HashMap<>();
            for (Shape old : olds) {
                Shape now = old.id.kind().isDeclaration() ? pairs.versions.after.find(old.id) : null;
                if (now != null) {
                    Map<String, Integer> balance = new HashMap<>();
                    old.code().forEach(token -> balance.merge(token, -1, Integer::sum));
                    now.code().forEach(token -> balance.merge(token, 1, Integer::sum));
                    Set<String> gained = new HashSet<>();
                    balance.forEach((token, count) -> {
                        if (count > 0) {
                            gained.add(token);
                        } else if (count < 0) {
                            table.computeIfAbsent(token, _ -> new ArrayList<>()).add(gained);
                        }
                    });
                }
            }
            return table;
        });
    }

    boolean replaced(String oldName, String newName) {
        return strength(oldName, newName) > 0;
    }

    /** Whether any unit stopped saying the name, without which nothing can have replaced it. */
    boolean wasDropped(String oldName) {
        return gainedWhereLost.get().containsKey(oldName);
    }

    /** The share of the units that lost the old name in which the new one came. */
    double strength(String oldName, String newName) {
        List<Set<String>> losers = gainedWhereLost.get().getOrDefault(oldName, List.of());
        return losers.isEmpty()
                ? 0
                : (double) losers.stream()
                                .filter(gained -> gained.contains(newName))
                                .count()
                        / losers.size();
    }
}
