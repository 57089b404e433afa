package deltalang.changes;

import deltalang.changes.Expansion.Helper;
import deltalang.changes.Ledger.Facet;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.syntax.Claim;
import deltalang.syntax.Detail;
import deltalang.syntax.UnitName;
import deltalang.units.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** Holds each statement that a person wrote against the code, and enters the true ones in the ledger. */
final class Statements {
    private final Pairs pairs;
    private final Naming naming;
    private final Ledger ledger;
    private final BiPredicate<String, String> pathMatches;
    private final Set<Pair> changedUnseen;

    /** Creates a check for which {@code changedUnseen} holds the units that changed although their text did not. */
    Statements(
            Pairs pairs,
            Naming naming,
            Ledger ledger,
            BiPredicate<String, String> pathMatches,
            Set<Pair> changedUnseen) {
        this.pairs = pairs;
        this.naming = naming;
        this.ledger = ledger;
        this.pathMatches = pathMatches;
        this.changedUnseen = changedUnseen;
    }

    /** Refuses a false statement. Details are only noted here: {@link Signatures} judges them when all are known. */
    void enter(Given given) {
        Claim claim = given.statement().claim();
        if (claim.subject() instanceof UnitName.Files files) {
            opaque(given, claim, files.pattern());
            return;
        }
        Optional<Pair> whole = Parts.typeOf(claim.subject(), pairs);
        if (whole.isPresent() && (claim instanceof Claim.Renamed || !naming.knows(claim.subject()))) {
            part(given, claim, whole.get());
            return;
        }
        switch (claim) {
            case Claim.Added added -> {
                Pair pair = fresh(added.subject());
                ledger.cameOrWent(ledger.open(claim, given), pair);
            }
            case Claim.Changed changed -> changed(given, changed);
            case Claim.Removed removed -> removed(given, removed);
            case Claim.Deprecated deprecated -> deprecated(given, deprecated);
            case Claim.Renamed renamed -> renamed(given, renamed);
            case Claim.Moved moved -> moved(given, moved);
            case Claim.Extracted extracted -> extracted(given, extracted);
            case Claim.Inlined inlined -> inlined(given, inlined);
            case Claim.Merged merged -> merged(given, merged);
        }
    }

    private void opaque(Given given, Claim claim, String pattern) {
        Predicate<Pair> fits = switch (claim) {
            case Claim.Added _ -> Pair::isAdded;
            case Claim.Removed removed when removed.replacement() == null -> Pair::isRemoved;
            case Claim.Changed changed when changed.details().isEmpty() -> this::hasChanged;
            default ->
                throw untrue(
                        "a file can only be added, changed or removed, with no details", "Name a unit in it instead.");
        };
        List<Pair> covered = pairs.all().stream()
                .filter(pair -> pair.kind() != Kind.ORDER && fits.test(pair) && isIn(pair, pattern))
                .toList();
        if (covered.isEmpty()) {
            throw untrue("nothing in " + claim.subject() + " was " + claim.verb());
        }
        Change change = ledger.open(claim, given);
        covered.forEach(pair -> ledger.cover(change, pair, Facet.values()));
    }

    private boolean isIn(Pair pair, String pattern) {
        return (pair.id().isPath() && pair.id().name().equals(pattern))
                || pathMatches.test(pattern, pair.latest().file())
                || (pair.changedFile()
                        && pathMatches.test(pattern, pair.old().unit.file()));
    }

    private void part(Given given, Claim claim, Pair type) {
        String name = Parts.simpleName(claim.subject());
        boolean component = type.old().enumConstants().isEmpty()
                && type.now().enumConstants().isEmpty();
        Detail detail;
        switch (claim) {
            case Claim.Renamed renamed
            when Parts.has(type.now(), renamed.to()) && !Parts.has(type.old(), renamed.to()) ->
                detail = new Detail.Renamed(name, renamed.to());
            case Claim.Added _
            when Parts.has(type.now(), name) -> detail = new Detail.Added(false, null, name, null, false, null);
            case Claim.Removed _ when Parts.has(type.old(), name) -> detail = new Detail.Removed(name);
            default -> throw untrue(claim.subject() + " was not " + claim.verb() + " in that way");
        }
        Change change = ledger.open(claim, given);
        if (component) {
            ledger.state(type, List.of(detail));
        }
        boolean inPlace = claim instanceof Claim.Renamed renamed
                && (component
                        || renamed.to().equals(Causes.renamedConstants(type).get(name)));
        ledger.cover(change, type, inPlace ? new Facet[] {Facet.SIGNATURE} : new Facet[] {Facet.SIGNATURE, Facet.BODY});
    }

    private void changed(Given given, Claim.Changed claim) {
        Pair pair = naming.resolve(claim.subject(), Pair::isKept);
        List<Pair> overloads = overloadsStandingForDefaults(claim, pair);
        if (!overloads.isEmpty()) {
            Change change = ledger.open(claim, given);
            overloads.forEach(overload -> ledger.cover(change, overload, Facet.values()));
            return;
        }
        boolean applied = ledger.changes.stream()
                .anyMatch(change ->
                        change.given() != null && change.given().isApplied() && change.subjects.contains(pair));
        Pair owner = pairs.ownerOf(pair);
        if (pair.kind() == Kind.FIELD
                && !hasChanged(pair)
                && owner != null
                && changedUnseen.contains(owner)
                && !owner.textDiffers()) {
            ledger.cover(ledger.open(claim, given), owner, Facet.BODY);
            return;
        }
        if (!pair.isKept() && !applied) {
            String verb = pair.isAdded() ? "added" : "removed";
            throw untrue(claim.subject() + " was " + verb + ", not changed", "Write: " + verb + " " + claim.subject());
        }
        if (!hasChanged(pair)) {
            throw untrue(claim.subject() + " is as it was at the last record");
        }
        Change change = ledger.open(claim, given);
        ledger.cover(change, pair, Facet.BODY);
        ledger.state(pair, claim.details());
        ledger.boxes(change, claim.details());
    }

    /** In a {@code .java} file an optional parameter is a pair of overloads, of which one came or went. */
    private List<Pair> overloadsStandingForDefaults(Claim.Changed claim, Pair pair) {
        Set<String> named = new HashSet<>();
        for (Detail detail : claim.details()) {
            switch (detail) {
                case Detail.Added added when added.optional() -> named.add(added.name());
                case Detail.Defaulted optional -> named.add(optional.name());
                case Detail.Required required -> named.add(required.name());
                default -> {}
            }
        }
        if (named.isEmpty() || pair.isRemoved() || !pair.latest().file().endsWith(".java")) {
            return List.of();
        }
        boolean record = pair.kind() == Kind.TYPE;
        String container = record ? pair.id().qualifiedName() : pair.id().container();
        List<Pair> family = pairs.all().stream()
                .filter(other -> other.equals(pair)
                        || (other.kind() == Kind.FUNCTION
                                && other.id().container().equals(container)
                                && (record
                                        ? other.id().isConstructor()
                                        : other.id().name().equals(pair.id().name()))))
                .toList();
        boolean real = family.stream().anyMatch(other -> !other.isKept())
                && family.stream()
                        .anyMatch(other -> !other.isRemoved()
                                && other.now().signature().parameterNames().containsAll(named));
        return real ? family.stream().filter(this::hasChanged).toList() : List.of();
    }

    private void removed(Given given, Claim.Removed claim) {
        Pair pair = gone(claim.subject());
        Change change = ledger.open(claim, given);
        ledger.cameOrWent(change, pair);
        if (claim.replacement() != null) {
            ledger.inlined.add(Helper.replacedBy(pair, claim.replacement()));
        }
        for (Pair other : pairs.all()) {
            if (other.isRemoved()
                    && other.id().name().equals(pair.id().name())
                    && other.id().parameterTypes().size()
                            == pair.id().parameterTypes().size()
                    && other.old().words().contains("Override")
                    && pairs.versions
                            .ancestry(other.id().ownerName())
                            .contains(pair.id().ownerName())) {
                ledger.follow(change, other, Facet.EXISTENCE);
            }
        }
    }

    private void deprecated(Given given, Claim.Deprecated claim) {
        Pair pair = naming.resolve(claim.subject(), Pair::isKept);
        if (!pair.isKept() || !pair.now().isDeprecated()) {
            throw untrue(
                    claim.subject() + " is not marked as deprecated",
                    "Mark it with @Deprecated, or let `delta apply` do so.");
        }
        if (pair.old().isDeprecated() && !pair.textDiffers()) {
            throw untrue(claim.subject() + " was deprecated already");
        }
        ledger.cover(ledger.open(claim, given), pair, Facet.DEPRECATION);
        if (claim.replacement() != null) {
            ledger.inlined.add(Helper.replacedBy(pair, claim.replacement()));
        }
    }

    private void renamed(Given given, Claim.Renamed claim) {
        String from = claim.subject().toString();
        if (pairs.versions.before.packages().stream().anyMatch(name -> isWithin(name, from))
                && !naming.knows(claim.subject())) {
            renamedPackage(given, claim, from);
            return;
        }
        Pair pair = naming.resolve(claim.subject(), candidate -> !candidate.isAdded());
        String to = claim.to().substring(claim.to().lastIndexOf('.') + 1);
        if (!pair.isRenamed() || !pair.id().name().equals(to)) {
            throw untrue(fate(claim.subject(), pair) + ", and not renamed to " + claim.to());
        }
        ledger.cover(ledger.open(claim, given), pair, Facet.NAME);
    }

    private void renamedPackage(Given given, Claim.Renamed claim, String from) {
        List<String> renamed = pairs.packages.entrySet().stream()
                .filter(entry -> isWithin(entry.getKey(), from))
                .filter(entry -> ("." + entry.getValue())
                        .endsWith("." + claim.to() + entry.getKey().substring(from.length())))
                .map(Map.Entry::getKey)
                .toList();
        if (renamed.isEmpty()) {
            throw untrue("package " + from + " did not become " + claim.to());
        }
        Change change = ledger.open(claim, given);
        renamed.forEach(name -> ledger.packages.put(name, change));
    }

    private static boolean isWithin(String packageName, String outer) {
        return packageName.equals(outer) || packageName.startsWith(outer + ".");
    }

    private void moved(Given given, Claim.Moved claim) {
        Pair pair = naming.resolve(claim.subject(), candidate -> !candidate.isAdded());
        boolean elsewhere =
                pair.isKept() && !pair.old().id.container().equals(pair.id().container());
        if (!elsewhere || !("." + pair.id().container()).endsWith("." + claim.to())) {
            throw untrue(fate(claim.subject(), pair) + ", and not moved to " + claim.to());
        }
        ledger.cover(ledger.open(claim, given), pair, Facet.PLACE);
    }

    private void extracted(Given given, Claim.Extracted claim) {
        Pair helper = fresh(claim.subject());
        Pair from = naming.resolve(claim.from(), Pair::isKept);
        if (!helper.now().isFunction() || !from.isKept() || !from.textDiffers()) {
            throw untrue(claim.from() + " did not give any code to a new function " + claim.subject());
        }
        double share = from.old().hasText() ? Restructurings.extracted(helper.now(), from) : 1;
        if (share < Restructurings.ACCEPTED) {
            String why = share < 0
                    ? claim.from() + " does not call " + claim.subject()
                    : "the code of " + claim.subject() + " was not in " + claim.from();
            throw untrue(why, "Write `added " + claim.subject() + "` and `changed " + claim.from() + "` instead.");
        }
        ledger.extraction(ledger.open(claim, given), helper, from);
    }

    private void inlined(Given given, Claim.Inlined claim) {
        Pair helper = gone(claim.subject());
        List<Double> shares = pairs.all().stream()
                .filter(caller -> caller.hasBothTexts()
                        && helper.old().hasText()
                        && helper.old().isFunction())
                .map(caller -> Restructurings.inlined(helper.old(), caller))
                .filter(share -> share >= 0)
                .toList();
        if (!shares.isEmpty()
                && shares.stream().allMatch(share -> share < Restructurings.ACCEPTED)
                && Restructurings.isTelling(helper.old())) {
            throw untrue(
                    "the code of " + claim.subject() + " is not in its callers", "Write: removed " + claim.subject());
        }
        ledger.inlining(ledger.open(claim, given), helper);
    }

    private void merged(Given given, Claim.Merged claim) {
        Pair result = naming.resolve(claim.subject(), candidate -> !candidate.isRemoved() && hasChanged(candidate));
        if (result.isRemoved() || !hasChanged(result)) {
            throw untrue("there is no new function " + claim.subject());
        }
        List<Pair> parts = new ArrayList<>();
        for (UnitName name : claim.parts()) {
            Pair part = naming.resolve(name, candidate -> !candidate.isAdded());
            if (!part.equals(result) && !part.isRemoved()) {
                throw untrue(name + " is still there");
            }
            if (part.old().hasText() && Restructurings.shareOf(part.old(), result.now()) < Restructurings.ACCEPTED) {
                throw untrue("the code of " + name + " is not in " + claim.subject());
            }
            parts.add(part);
        }
        ledger.merge(ledger.open(claim, given), result, parts);
    }

    private Pair fresh(UnitName name) {
        Pair pair = naming.resolve(name, Pair::isAdded);
        if (!pair.isAdded()) {
            throw untrue(name + " is not new: " + fate("it", pair));
        }
        return pair;
    }

    private Pair gone(UnitName name) {
        Pair pair = naming.resolve(name, Pair::isRemoved);
        if (!pair.isRemoved()) {
            throw untrue(name + " is still there", "Remove it, or let `delta apply` do so.");
        }
        return pair;
    }

    private String fate(Object name, Pair pair) {
        if (!pair.isKept()) {
            return name + (pair.isAdded() ? " is new" : " is gone");
        }
        if (pair.isRenamed() || pairs.isMoved(pair)) {
            return name + " is now " + naming.after(pair);
        }
        return name + (hasChanged(pair) ? " was changed" : " is as it was at the last record");
    }

    private boolean hasChanged(Pair pair) {
        return pair.textDiffers()
                || changedUnseen.contains(pair)
                || !pair.old().id.container().equals(pair.id().container());
    }

    private static Refusal untrue(String why) {
        return untrue(
                why,
                "Mend or remove the statement; `delta status` shows what changed, and `delta apply` carries one out.");
    }

    private static Refusal untrue(String why, String hint) {
        return Problem.error(ChangeCode.FALSE_STATEMENT, why, hint).refusal();
    }
}
