package deltalang.evolve;

import deltalang.api.Hierarchy;
import deltalang.history.Entry;
import deltalang.syntax.Claim;
import deltalang.syntax.Detail;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A record has only the last text of a unit that it adds. If an expression named the unit before its signature changed,
 * those changes are taken back, so that they can be replayed after the expression.
 */
final class Rewinding {
    private Rewinding() {}

    /** Moves what the statement needs from {@code dormant} to {@code open}. False if its expression's meaning is lost. */
    static boolean before(Strand.Said said, WorkingApi api, List<Strand> dormant, List<Strand> open) {
        Set<Entry> named = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Strand> later = dormant.stream()
                .filter(each -> each.statements.element().index() > said.index())
                .toList();
        Set<String> words = Claims.javaTexts(said.claim()).stream()
                .flatMap(text -> Claims.words(text).stream())
                .map(api::laterName)
                .collect(Collectors.toSet());
        boolean sound = true;
        for (Strand first : later) {
            Entry entry = Objects.requireNonNull(first.entry);
            String name = entry.id().isConstructor()
                    ? entry.id().ownerName()
                    : entry.id().name();
            if (words.contains(name) && named.add(entry)) {
                List<Strand> own =
                        later.stream().filter(each -> entry.equals(each.entry)).toList();
                api.bringIn(name);
                Strand woken = new Strand(entry, null, Subject.of(api.api(), entry.id()));
                own.forEach(each -> woken.statements.addAll(each.statements));
                if (woken.subject == null || rewound(woken, api)) {
                    dormant.removeAll(own);
                    api.await(entry.id(), true);
                    open.add(woken);
                } else {
                    sound = false;
                }
            }
        }
        return sound;
    }

    private static boolean rewound(Strand strand, WorkingApi api) {
        Hierarchy types = api.types();
        Subject subject = strand.subject;
        try {
            for (Strand.Said said : List.copyOf(strand.statements).reversed()) {
                if (subject == null) {
                    return false;
                }
                List<Detail> inverse = ((Claim.Changed) said.claim())
                        .details().reversed().stream()
                                .flatMap(Rewinding::inverse)
                                .toList();
                Effect effect = Effect.of(types, new Claim.Changed(subject.name(types.api()), inverse));
                subject = effect.follow(types, subject);
                types = types.of(effect.after());
            }
        } catch (IllegalArgumentException _) {
            return false;
        }
        api.set(types.api());
        strand.subject = subject;
        return true;
    }

    private static Stream<Detail> inverse(Detail detail) {
        return switch (detail) {
            case Detail.Added added -> Stream.of(new Detail.Removed(added.name()));
            case Detail.Renamed(String name, String to) -> Stream.of(new Detail.Renamed(to, name));
            case Detail.Reordered(List<String> names)
            when names.size() == 2 -> Stream.of(new Detail.Reordered(names.reversed()));
            case Detail.Needs _, Detail.Throws _, Detail.Made _, Detail.Defaulted _ -> Stream.of();
            default -> throw new IllegalArgumentException("the statement does not tell what was there before");
        };
    }
}
