package deltalang.changes;

import deltalang.changes.Ledger.Facet;
import deltalang.syntax.Claim;
import deltalang.syntax.Detail;
import deltalang.syntax.UnitName;
import deltalang.units.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Writes the statements for all that the given ones leave unexplained. Causes come before what follows from them. */
final class Inference {
    private final Pairs pairs;
    private final Causes causes;
    private final Naming naming;
    private final Ledger ledger;
    private final Families families;
    private final Signatures signatures;
    private final Edits edits;

    Inference(Causes causes, Naming naming, Ledger ledger, Families families, Signatures signatures) {
        this.pairs = causes.pairs;
        this.causes = causes;
        this.naming = naming;
        this.ledger = ledger;
        this.families = families;
        this.signatures = signatures;
        this.edits = new Edits(causes, ledger);
    }

    /**
     * Accounts for every unit but the heads of files.
     *
     * @param changedUnseen the units that changed although their text did not
     * @param reattached the units whose text changed although they did not
     */
    void complete(Evidence evidence, Map<Pair, List<Detail>> boxings, Set<Pair> changedUnseen, Set<Pair> reattached) {
        List<Pair> all = pairs.all().stream()
                .filter(pair -> pair.kind() != Kind.HEAD && pair.kind() != Kind.ORDER)
                .toList();
        packages(all);
        boxings.forEach(this::boxing);
        restructurings(all, evidence);
        for (Pair pair : all) {
            if (!pair.isKept() && !ledger.covers(pair, Facet.EXISTENCE)) {
                cameOrWent(pair);
            }
        }
        List<Pair> kept = all.stream()
                .filter(Pair::isKept)
                .sorted(Comparator.comparingInt(pair -> families.of(pair).indexOf(pair)))
                .toList();
        kept.forEach(this::nameAndPlace);
        kept.forEach(this::signature);
        for (Pair pair : kept) {
            if (!ledger.covers(pair, Facet.BODY)) {
                body(pair, changedUnseen.contains(pair), pair.textDiffers() && !reattached.contains(pair));
            }
            carriedAlong(pair);
        }
    }

    private void packages(List<Pair> all) {
        pairs.packages.keySet().stream().sorted().forEach(from -> {
            String to = pairs.packages.getOrDefault(from, from);
            List<Pair> members = all.stream()
                    .filter(pair -> pair.isKept()
                            && pair.id().owner().isEmpty()
                            && !pair.id().isPath())
                    .filter(pair -> pair.old().id.packageName().equals(from)
                            && pair.id().packageName().equals(to))
                    .filter(pair -> !ledger.covers(pair, Facet.PLACE))
                    .toList();
            int dot = from.lastIndexOf('.');
            String outer = from.substring(0, Math.max(0, dot));
            Change known = ledger.packages.get(from);
            if (known == null && dot > 0 && to.equals(pairs.packages.get(outer) + from.substring(dot))) {
                known = ledger.packages.get(outer);
            }
            if (!members.isEmpty()) {
                Change change =
                        known != null ? known : ledger.open(new Claim.Renamed(UnitName.Dotted.of(from), to), null);
                ledger.packages.put(from, change);
                members.forEach(pair -> ledger.cover(change, pair, Facet.PLACE));
            }
        });
    }

    private void boxing(Pair pair, List<Detail> details) {
        if (families.of(pair).getFirst().equals(pair)) {
            ledger.state(pair, details);
            List<Detail> all = Stream.concat(details.stream(), signatures.unsaid(pair).stream())
                    .toList();
            Change change = ledger.open(new Claim.Changed(naming.between(pair), all), null);
            ledger.cover(change, pair, Facet.SIGNATURE, Facet.BODY);
            ledger.boxes(change, details);
        }
    }

    private void restructurings(List<Pair> all, Evidence evidence) {
        List<Pair> edited = all.stream()
                .filter(pair -> pair.kind().isDeclaration() && pair.textDiffers() && pair.isKept())
                .toList();

        Map<String, List<Pair>> byWord = new HashMap<>();
        for (Pair pair : edited) {
            Set<String> words = new HashSet<>(pair.old().words());
            words.addAll(pair.now().words());
            words.forEach(
                    word -> byWord.computeIfAbsent(word, _ -> new ArrayList<>()).add(pair));
        }
        List<Pair> open = all.stream()
                .filter(pair -> !pair.isKept() && (pair.isAdded() ? pair.now() : pair.old()).isPlainFunction())
                .toList();
        List<Pair> dropped = open.stream().filter(Pair::isRemoved).toList();
        for (Pair pair : open) {
            if (pair.isAdded() && !ledger.covers(pair, Facet.EXISTENCE)) {
                merge(pair, dropped, evidence);
            }
        }
        for (Pair pair : open) {
            Shape helper = pair.isAdded() ? pair.now() : pair.old();
            List<Pair> callers = byWord.getOrDefault(helper.id.name(), List.of());
            if (callers.isEmpty() || ledger.covers(pair, Facet.EXISTENCE)) {
                continue;
            }
            ToDoubleFunction<Pair> share = caller ->
                    pair.isAdded() ? Restructurings.extracted(helper, caller) : Restructurings.inlined(helper, caller);
            Optional<Pair> best = callers.stream().filter(Pair::hasBothTexts).max(Comparator.comparingDouble(share));
            if (best.isEmpty() || !isCertain(pair, helper, best.get(), share.applyAsDouble(best.get()))) {
                continue;
            }
            if (pair.isAdded()) {
                Claim claim = new Claim.Extracted(naming.fresh(pair), naming.after(best.get()), null);
                ledger.extraction(ledger.open(claim, null), pair, best.get());
            } else {
                ledger.inlining(ledger.open(new Claim.Inlined(naming.before(pair)), null), pair);
            }
        }
    }

    /** Little code is alike by chance, so it counts only if writing it out gives exactly the other version. */
    private boolean isCertain(Pair pair, Shape helper, Pair caller, double share) {
        if (share >= Restructurings.CLAIMED && Restructurings.isTelling(helper)) {
            return true;
        }
        List<Expansion.Helper> alone = List.of(Expansion.Helper.of(pair, helper));
        RestructuredCaller check = new RestructuredCaller(causes, caller);
        return share >= Restructurings.ACCEPTED
                && helper.body().size() > 2
                && (pair.isAdded() ? check.extracted(alone, Set.of()) : check.inlined(alone));
    }

    private void merge(Pair result, List<Pair> dropped, Evidence evidence) {
        List<Pair> gone = dropped.stream()
                .filter(pair -> !ledger.covers(pair, Facet.EXISTENCE))
                .toList();
        List<Shape> shapes = Restructurings.partsOf(
                result.now(), gone.stream().map(Pair::old).toList(), evidence);
        if (!shapes.isEmpty()) {
            List<Pair> parts =
                    gone.stream().filter(pair -> shapes.contains(pair.old())).toList();
            Claim claim = new Claim.Merged(parts.stream().map(naming::before).toList(), naming.fresh(result));
            ledger.merge(ledger.open(claim, null), result, parts);
        }
    }

    /** A type comes before its members, and speaks for them. */
    private void cameOrWent(Pair pair) {
        Claim claim =
                pair.isAdded() ? new Claim.Added(naming.after(pair)) : new Claim.Removed(naming.before(pair), null);
        Change change = ledger.open(claim, null);
        pairs.withMembers(pair).stream()
                .filter(each -> !ledger.covers(each, Facet.EXISTENCE))
                .forEach(each -> ledger.cover(change, each, Facet.EXISTENCE));
    }

    private void nameAndPlace(Pair pair) {
        if (pair.isRenamed() && !ledger.covers(pair, Facet.NAME)) {
            Optional<Change> family = families.of(pair).stream()
                    .flatMap(relative -> Optional.ofNullable(ledger.accountFor(relative, Facet.NAME)).stream())
                    .findFirst();
            if (family.isPresent()) {
                ledger.follow(family.get(), pair, Facet.NAME);
            } else {
                ledger.cover(
                        ledger.open(
                                new Claim.Renamed(naming.before(pair), pair.id().name()), null),
                        pair,
                        Facet.NAME);
            }
        }
        if (pairs.isMoved(pair) && !ledger.covers(pair, Facet.PLACE)) {
            ledger.cover(
                    ledger.open(new Claim.Moved(naming.before(pair), naming.destination(pair)), null),
                    pair,
                    Facet.PLACE);
        }
    }

    private void signature(Pair pair) {
        if (!pair.textDiffers() || !pair.hasBothTexts() || !pair.kind().isDeclaration()) {
            return;
        }
        boolean open = !ledger.covers(pair, Facet.BODY);
        if (open
                && pair.now().isDeprecated()
                && !pair.old().isDeprecated()
                && !ledger.covers(pair, Facet.DEPRECATION)) {
            ledger.cover(ledger.open(new Claim.Deprecated(naming.after(pair), null), null), pair, Facet.DEPRECATION);
        }
        if (ledger.covers(pair, Facet.EXISTENCE)) {
            return;
        }
        List<Detail> unsaid = open ? signatures.unsaid(pair) : List.of();
        if (!unsaid.isEmpty()) {
            ledger.cover(
                    ledger.open(new Claim.Changed(naming.between(pair), unsaid), null),
                    pair,
                    Facet.SIGNATURE,
                    Facet.BODY);
        } else if (open && !Causes.renamedConstants(pair).isEmpty()) {
            renamedConstants(pair);
        }
    }

    private void renamedConstants(Pair type) {
        if (edits.causesOf(type).isEmpty()) {
            changed(type);
            return;
        }
        Causes.renamedConstants(type).forEach((from, to) -> {
            boolean stated = ledger.changes.stream()
                    .anyMatch(change -> change.subjects.contains(type)
                            && Parts.simpleName(change.claim().subject()).equals(from));
            if (!stated) {
                Claim claim = new Claim.Renamed(UnitName.Dotted.of(naming.after(type) + "." + from), to);
                ledger.cover(ledger.open(claim, null), type, Facet.SIGNATURE);
            }
        });
    }

    private void body(Pair pair, boolean changedUnseen, boolean edited) {
        Optional<Set<Pair>> forcing =
                changedUnseen ? Optional.empty() : edited ? edits.causesOf(pair) : Optional.of(Set.of());
        Set<Change> behind = ledger.behind(forcing.orElse(Set.of()));
        if (forcing.isEmpty() || (edited && behind.isEmpty() && !ledger.mentions(pair))) {
            changed(pair);
        } else {
            behind.forEach(change -> ledger.follow(change, pair));
        }
    }

    private void changed(Pair pair) {
        UnitName name = pair.kind().isDeclaration() ? naming.between(pair) : naming.after(pair);
        ledger.cover(ledger.open(new Claim.Changed(name, List.of()), null), pair, Facet.BODY);
    }

    /** A member has a new full name when a type around it does. */
    private void carriedAlong(Pair pair) {
        if (pair.old().id.container().equals(pair.id().container()) || pairs.isMoved(pair)) {
            return;
        }
        for (Pair owner = pairs.ownerOf(pair); owner != null; owner = pairs.ownerOf(owner)) {
            for (Facet facet : List.of(Facet.NAME, Facet.PLACE)) {
                Optional.ofNullable(ledger.accountFor(owner, facet)).ifPresent(change -> ledger.follow(change, pair));
            }
        }
    }
}
