package deltalang.changes;

import deltalang.syntax.Detail;
import deltalang.units.Kind;
import deltalang.units.ParameterTypes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Sees that a function's parameters, or its result, became a new type that holds just them. */
final class Boxings {
    private Boxings() {}

    /** For the functions that no statement speaks of. */
    static Map<Pair, List<Detail>> find(Pairs pairs, Ledger ledger) {
        Map<Pair, List<Detail>> found = new LinkedHashMap<>();
        for (Pair pair : pairs.all()) {
            if (pair.kind() != Kind.FUNCTION || !pair.textDiffers() || !pair.hasBothTexts() || ledger.mentions(pair)) {
                continue;
            }
            Signature before = pair.old().signature();
            Signature after = pair.now().signature();
            List<Detail> details = new ArrayList<>();
            if (after.parameters().size() == 1 && !before.parameters().isEmpty()) {
                newType(after.parameters().getFirst().type(), pairs, ledger)
                        .filter(box -> contents(box, pairs).stream()
                                .map(Signature.Parameter::name)
                                .toList()
                                .equals(before.parameterNames()))
                        .ifPresent(box -> details.add(new Detail.Boxed(box.id().name())));
            }
            newType(after.result(), pairs, ledger)
                    .filter(box -> contents(box, pairs).stream()
                            .map(Signature.Parameter::type)
                            .toList()
                            .equals(List.of(before.result())))
                    .ifPresent(
                            box -> details.add(new Detail.ResultBoxed(box.id().name())));
            if (!details.isEmpty()) {
                found.put(pair, details);
            }
        }
        return found;
    }

    private static Optional<Pair> newType(String type, Pairs pairs, Ledger ledger) {
        return pairs.versions.after.names().named(Head.simpleName(ParameterTypes.erased(type))).stream()
                .flatMap(id -> Optional.ofNullable(pairs.ofNew(id)).stream())
                .filter(pair -> pair.isAdded() && pair.kind() == Kind.TYPE && !ledger.mentions(pair))
                .findFirst();
    }

    /** A record's components or, before there were records, what a class's constructor takes. */
    private static List<Signature.Parameter> contents(Pair type, Pairs pairs) {
        return pairs.withMembers(type).stream()
                .filter(member -> member.equals(type) || member.id().isConstructor())
                .map(member -> member.now().signature().parameters())
                .filter(parameters -> !parameters.isEmpty())
                .findFirst()
                .orElse(List.of());
    }
}
