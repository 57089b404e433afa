package deltalang.changes;

import deltalang.changes.Ledger.Facet;
import deltalang.syntax.Detail;
import deltalang.syntax.Member;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.units.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Decides whether all the edits in one unit are the mechanical wake of other changes, and of which. */
final class Edits {
    private final Causes causes;
    private final Ledger ledger;
    private final Supplier<Set<String>> newNames;

    Edits(Causes causes, Ledger ledger) {
        this.causes = causes;
        this.ledger = ledger;
        this.newNames = Versions.once(() -> {
            Set<String> names = new HashSet<>();
            for (Pair pair : causes.pairs.all()) {
                if (pair.isAdded()
                        && (pair.kind() == Kind.TYPE || !pair.id().owner().isEmpty())) {
                    Pair owner = causes.pairs.ownerOf(pair);
                    if (pair.kind() == Kind.TYPE || (owner != null && owner.isAdded())) {
                        names.add(pair.id().name());
                        names.addAll(pair.now().signature().parameterNames());
                    }
                }
            }
            return names;
        });
    }

    /** The changes that force the unit's edits, or empty if it has an edit of its own. Its signature is not judged. */
    Optional<Set<Pair>> causesOf(Pair pair) {
        if (!pair.hasBothTexts() || !pair.kind().isDeclaration()) {
            return Optional.empty();
        }
        Set<Pair> used = new LinkedHashSet<>();
        if (ledger.covers(pair, Facet.DEPRECATION)) {
            return pair.old().codeWithoutDeprecation().equals(pair.now().codeWithoutDeprecation())
                    ? Optional.of(used)
                    : Optional.empty();
        }
        boolean mechanical = (commentsFollow(pair, used) && codeFollows(pair, used)) || wasRestructured(pair, used);
        return mechanical ? Optional.of(used) : Optional.empty();
    }

    private boolean commentsFollow(Pair pair, Set<Pair> used) {
        List<String> before = pair.old().commentWords();
        List<String> after = pair.now().commentWords();
        if (!causes.details(pair).isEmpty()) {
            before = CommentWake.withoutSignatureTags(before);
            after = CommentWake.withoutSignatureTags(after);
        }
        return CommentWake.matches(before, after, causes, used);
    }

    private boolean codeFollows(Pair pair, Set<Pair> used) {
        Shape old = pair.old();
        Shape now = pair.now();
        boolean sameSignature = causes.details(pair).isEmpty();
        if (!sameSignature && !annotations(old).equals(annotations(now))) {
            return false;
        }
        Range before = sameSignature ? old.tokens().all() : afterSignature(old);
        Range after = sameSignature ? now.tokens().all() : afterSignature(now);
        if (walk(pair, old.tokens(), now.tokens(), used, wake -> wake.matches(before, after))) {
            return true;
        }
        Scaffolding scaffolding = new Scaffolding(causes, old);
        List<String> bare = scaffolding.removedFrom(now.code(after));
        if (bare.size() == after.size()) {
            return false;
        }
        Tokens oldTokens = Terms.joined(old.code(before));
        Tokens newTokens = Terms.joined(bare);
        used.addAll(scaffolding.used);
        return walk(pair, oldTokens, newTokens, used, wake -> wake.matches(oldTokens.all(), newTokens.all()));
    }

    private boolean walk(Pair pair, Tokens old, Tokens now, Set<Pair> used, Predicate<Wake> matches) {
        Map<String, String> parameters = new HashMap<>();
        for (Detail detail : causes.details(pair)) {
            if (detail instanceof Detail.Renamed renamed) {
                parameters.put(renamed.name(), renamed.to());
            }
        }
        Wake wake = new Wake(causes, pair, old, now, parameters);
        boolean follows = matches.test(wake);
        used.addAll(follows ? wake.used : Set.of());
        return follows;
    }

    private static Range afterSignature(Shape shape) {
        if (shape.member() instanceof Member.Type type) {
            int open = type.typeParameters().to();
            return new Range(
                    shape.tokens().is(open, "(") ? shape.tokens().skip(open) : open,
                    shape.tokens().size());
        }
        return shape.body();
    }

    private static List<List<String>> annotations(Shape shape) {
        return shape.signature().annotations().stream().map(shape::code).toList();
    }

    private boolean wasRestructured(Pair pair, Set<Pair> used) {
        if (ledger.extracted.isEmpty() && ledger.inlined.isEmpty() && ledger.merges.isEmpty()) {
            return false;
        }
        Range oldHeader = new Range(0, pair.old().body().from());
        Range newHeader = new Range(0, pair.now().body().from());
        used.clear();
        if (causes.details(pair).isEmpty()
                && !walk(
                        pair,
                        pair.old().tokens(),
                        pair.now().tokens(),
                        used,
                        wake -> wake.matches(oldHeader, newHeader))) {
            return false;
        }
        List<Predicate<RestructuredCaller>> ways = new ArrayList<>();
        ways.add(caller -> caller.extracted(ledger.extracted, newNames.get()));
        ways.add(caller -> caller.inlined(ledger.inlined));
        ledger.merges.forEach((result, parts) ->
                ways.add(caller -> pair.now().calls(result.now()) > 0 && caller.merged(result, parts)));
        for (Predicate<RestructuredCaller> way : ways) {
            RestructuredCaller caller = new RestructuredCaller(causes, pair);
            if (way.test(caller) && commentsTravelled(pair, caller.used)) {
                used.addAll(caller.used);
                return true;
            }
        }
        return false;
    }

    /** Comments go with their code, so each word that the unit lost or gained is in a function that it traded with. */
    private boolean commentsTravelled(Pair pair, Set<Pair> partners) {
        Set<String> before = new HashSet<>(pair.old().commentWords());
        Set<String> after = new HashSet<>(pair.now().commentWords());
        for (Pair partner : partners) {
            if (!partner.isAdded()) {
                before.addAll(partner.old().commentWords());
                before.add(partner.id().name());
            }
            if (!partner.isRemoved()) {
                after.addAll(partner.now().commentWords());
            }
            after.add(partner.isAdded() ? "" : partner.old().id.name());
        }
        return before.containsAll(pair.now().commentWords())
                && after.containsAll(pair.old().commentWords());
    }
}
