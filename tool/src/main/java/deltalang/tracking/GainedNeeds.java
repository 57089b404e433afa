package deltalang.tracking;

import deltalang.changes.Pair;
import deltalang.changes.Review;
import deltalang.compiler.Program;
import deltalang.needs.Gains;
import deltalang.needs.Need;
import deltalang.problem.Refusal;
import deltalang.syntax.Claim;
import deltalang.syntax.Tokens;
import deltalang.units.Kind;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

/** Finds the changed functions that need more than they did. It starts javac only for an edit that could do that. */
public final class GainedNeeds {
    private static final int MOST_FUNCTIONS = 100;
    private static final Set<String> READS_BY_NAME = Set.of("getenv", "env", "getProperty", "setProperty");

    private GainedNeeds() {}

    /**
     * The needs that each function gained, by its id now.
     *
     * @param setting gives the edition and what libraries there are; its files are not used
     */
    public static Map<UnitId, List<String>> in(Review review, Supplier<Program> setting) {
        List<Pair> edited = review.differences().stream()
                .filter(pair -> pair.kind() == Kind.FUNCTION && pair.isKept() && pair.textDiffers())
                .toList();
        boolean large = review.after().ids().size() > Neighbourhood.MOST_UNITS;
        Map<UnitId, UnitId> olds = new HashMap<>();
        Set<Pair> forced = new HashSet<>();
        review.changes().stream()
                .filter(change -> change.claim() instanceof Claim.Renamed)
                .forEach(change -> forced.addAll(change.wake()));
        for (Pair pair : edited) {
            Unit before = Objects.requireNonNull(pair.before());
            if (olds.size() <= MOST_FUNCTIONS && !forced.contains(pair) && mayGain(before, pair.latest(), large)) {
                olds.put(pair.id(), before.id());
            }
        }
        if (olds.isEmpty() || olds.size() > MOST_FUNCTIONS) {
            return Map.of();
        }
        // The same units of both, so that nothing seems new only because it was left out before.
        Set<UnitId> chosen = new HashSet<>(Neighbourhood.around(review.after(), olds.keySet()));
        chosen.addAll(Neighbourhood.around(review.before(), olds.values()));
        Program empty = setting.get();
        Map<UnitId, List<String>> gained = new HashMap<>();
        try {
            Gains.of(
                            () -> empty.withFiles(Neighbourhood.files(review.before(), chosen)),
                            empty.withFiles(Neighbourhood.files(review.after(), chosen)),
                            olds)
                    .forEach(gain -> gained.put(
                            gain.unit(),
                            gain.needs().stream().map(Need::toString).toList()));
        } catch (Refusal doesNotParse) {
            return Map.of();
        }
        return gained;
    }

    /** Other numbers or texts bring no need. In a large program, only a name that the function did not use is followed. */
    private static boolean mayGain(Unit before, Unit after, boolean large) {
        String old = before.text();
        String now = after.text();
        if (old == null || now == null) {
            return false;
        }
        Set<String> words = Neighbourhood.words(after);
        boolean byName = !Collections.disjoint(words, READS_BY_NAME);
        if (shape(old, byName).equals(shape(now, byName))) {
            return false;
        }
        words.removeAll(Neighbourhood.words(before));
        words.remove(after.id().name());
        return !large || byName || !words.isEmpty();
    }

    private static List<String> shape(String text, boolean withStrings) {
        Tokens tokens = Tokens.of(text);
        List<String> shape = new ArrayList<>();
        for (int i = 0; i < tokens.size(); i++) {
            boolean literal = tokens.kind(i) == Tokens.Kind.NUMBER || (tokens.isString(i) && !withStrings);
            shape.add(literal ? "" : tokens.text(i));
        }
        return shape;
    }
}
