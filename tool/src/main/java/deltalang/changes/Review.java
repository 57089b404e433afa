package deltalang.changes;

import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.syntax.Detail;
import deltalang.units.Kind;
import deltalang.units.Snapshot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;

/**
 * Two versions of some code held against the statements that claim to explain them. Checking and inferring are one
 * pass, so what Delta infers is what it would accept.
 *
 * @param changes the true statements and the inferred ones, in the order of the code
 * @param differences every unit that differs, also where that is no change, as when a function has another file
 * @param problems the false and incomplete statements
 * @param reboundNames for a unit that changed through its imports, a name that means something else now
 */
public record Review(
        List<Change> changes,
        List<Pair> differences,
        List<Problem> problems,
        Map<Pair, String> reboundNames,
        Snapshot before,
        Snapshot after) {
    public static final Review NOTHING =
            new Review(List.of(), List.of(), List.of(), Map.of(), Snapshot.EMPTY, Snapshot.EMPTY);

    /** With no statements given. */
    public static Review of(Snapshot before, Snapshot after) {
        return of(before, after, List.of(), String::equals);
    }

    /** Reviews with {@code pathMatches} to tell whether the pattern of an opaque statement takes in a path. */
    public static Review of(
            Snapshot before, Snapshot after, List<Given> givens, BiPredicate<String, String> pathMatches) {
        Pairs pairs = new Pairs(new Versions(before, after));
        if (givens.isEmpty() && pairs.olds.isEmpty() && pairs.news.isEmpty()) {
            return NOTHING;
        }
        Evidence evidence = new Evidence(pairs);
        Trail trail = new Trail(givens);
        pair(pairs, givens, trail, evidence);

        Map<Pair, String> rebound = new Rebindings(pairs).find();
        Set<Pair> changedUnseen = new HashSet<>(rebound.keySet());
        changedUnseen.addAll(Layout.reordered(pairs));
        changedUnseen.addAll(Layout.fieldsInOtherFiles(pairs));
        Set<Pair> reattached = Layout.reattached(pairs);

        Set<Problem> problems = new LinkedHashSet<>();
        Naming naming = new Naming(pairs);
        Ledger ledger = new Ledger(pairs);
        Applied.enter(trail, givens, pairs, rebound.keySet(), ledger, problems::add);
        Statements statements = new Statements(pairs, naming, ledger, pathMatches, changedUnseen);
        for (Given given : givens) {
            try {
                if (!given.isApplied()) {
                    statements.enter(given);
                }
            } catch (Refusal refusal) {
                refusal.problems().forEach(problem -> problems.add(problem.at(given.place())));
            }
        }

        Map<Pair, List<Detail>> boxings = Boxings.find(pairs, ledger);
        Causes causes = new Causes(pairs, pair -> boxings.getOrDefault(pair, ledger.stated(pair)));
        Families families = new Families(causes);
        Signatures signatures = new Signatures(causes, ledger, families);
        signatures.judge(problems::add);
        new Inference(causes, naming, ledger, families, signatures)
                .complete(evidence, boxings, changedUnseen, reattached);
        new Heads(causes, ledger).complete(changedUnseen, reattached);

        List<Change> changes = new ArrayList<>(ledger.changes);
        changes.removeIf(change -> change.subjects.isEmpty() && change.wake.isEmpty());
        changes.sort(Comparator.<Change, String>comparing(
                        change -> change.main().latest().file())
                .thenComparing(change -> change.main().isRemoved())
                .thenComparingInt(change -> change.main().latest().line()));
        List<Pair> differences = pairs.all().stream()
                .filter(pair -> pair.textDiffers()
                        || pair.changedFile()
                        || !pair.old().id.equals(pair.id())
                        || ledger.mentions(pair))
                .toList();
        return new Review(List.copyOf(changes), differences, List.copyOf(problems), rebound, before, after);
    }

    /** What a statement says goes before what Delta guesses, and types go before their members. */
    private static void pair(Pairs pairs, List<Given> givens, Trail trail, Evidence evidence) {
        Hints hints = new Hints(pairs, givens);
        TypePairing types = new TypePairing(pairs, hints, evidence);
        hints.pairWritten(trail);
        hints.pairStated(true);
        types.pairPackages();
        types.pairTypes();
        hints.pairStated(false);
        new MemberPairing(pairs, hints, evidence).pair();
        pairs.finish();
    }

    /** The changes that no statement was given for. */
    public List<Change> unexplained() {
        return changes.stream().filter(change -> change.given() == null).toList();
    }

    /** What a rewrite did to each unit, taking this review to be of the code before and after it. */
    public List<Written> written(Given statement) {
        Set<Pair> subjects = new HashSet<>();
        changes.stream()
                .filter(change -> statement.equals(change.given()))
                .forEach(change -> subjects.addAll(change.subjects));
        return differences.stream()
                .filter(pair -> pair.kind() != Kind.ORDER)
                .map(pair -> Written.of(pair, subjects.contains(pair)))
                .toList();
    }
}
