package deltalang.changes;

import deltalang.changes.Signature.Parameter;
import deltalang.syntax.Detail;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Parameters that took each other's names. By name alone they would seem to have changed places, and that statement
 * would turn round the arguments of callers that were right as they stood.
 */
final class TradedNames {
    private static final Set<String> BEFORE_A_MEMBER = Set.of(".", "::");

    private TradedNames() {}

    /** The renames, if the body does with each place what it did before; otherwise nothing. */
    static List<Detail> of(Pair pair, Pairs pairs, List<Detail> stated) {
        if (!pair.now().isFunction() || stated.stream().anyMatch(TradedNames::matchesParameters)) {
            return List.of();
        }
        List<String> olds = pair.old().signature().parameterNames();
        List<String> news = pair.now().signature().parameterNames();
        boolean traded = IntStream.range(0, news.size())
                .anyMatch(k -> olds.contains(news.get(k)) && olds.indexOf(news.get(k)) != k);
        if (!traded
                || !types(pair.old()).equals(types(pair.now()))
                || !usesEachPlaceAsBefore(pair)
                || callsChangedParameters(pair, pairs)) {
            return List.of();
        }
        return IntStream.range(0, news.size())
                .filter(k -> !olds.get(k).equals(news.get(k)))
                .<Detail>mapToObj(k -> new Detail.Renamed(olds.get(k), news.get(k)))
                .toList();
    }

    private static boolean matchesParameters(Detail detail) {
        return detail instanceof Detail.Reordered
                || detail instanceof Detail.Renamed
                || detail instanceof Detail.Removed
                || detail instanceof Detail.Added;
    }

    private static List<String> types(Shape function) {
        return function.signature().parameters().stream().map(Parameter::type).toList();
    }

    /** A body that reads no parameter is no evidence. */
    private static boolean usesEachPlaceAsBefore(Pair pair) {
        List<String> before = pair.old().code(pair.old().body());
        List<String> after = pair.now().code(pair.now().body());
        return !before.equals(after) && byPlace(before, pair.old()).equals(byPlace(after, pair.now()));
    }

    private static List<String> byPlace(List<String> body, Shape function) {
        List<String> names = function.signature().parameterNames();
        return IntStream.range(0, body.size())
                .mapToObj(i -> {
                    boolean member = (i > 0 && BEFORE_A_MEMBER.contains(body.get(i - 1)))
                            || (i + 1 < body.size() && body.get(i + 1).equals("("));
                    int place = member ? -1 : names.indexOf(body.get(i));
                    return place < 0 ? body.get(i) : "#" + place;
                })
                .toList();
    }

    /** Arguments that are handed on change places when the callee's parameters do. */
    private static boolean callsChangedParameters(Pair pair, Pairs pairs) {
        List<String> body = pair.now().code(pair.now().body());
        boolean delegates = IntStream.range(1, body.size())
                .anyMatch(
                        i -> body.get(i).equals("(") && Set.of("this", "super").contains(body.get(i - 1)));
        return pairs.all().stream()
                .filter(other -> !other.equals(pair) && other.hasBothTexts())
                .filter(other -> other.id().isConstructor()
                        ? delegates || body.contains(other.id().ownerName())
                        : body.contains(other.id().name()))
                .anyMatch(other -> !other.old()
                        .signature()
                        .parameters()
                        .equals(other.now().signature().parameters()));
    }
}
