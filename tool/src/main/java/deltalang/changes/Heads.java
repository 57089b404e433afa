package deltalang.changes;

import deltalang.changes.Ledger.Facet;
import deltalang.syntax.Claim;
import deltalang.syntax.UnitName;
import deltalang.units.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Accounts for the heads of files, last, since imports follow whatever else happened in and to a file. */
final class Heads {
    private final Pairs pairs;
    private final Causes causes;
    private final Ledger ledger;
    private final Map<String, Set<Change>> touching = new HashMap<>();

    /** For each file, the files that it traded units with. */
    private final Map<String, Set<String>> traded = new HashMap<>();

    private final Set<String> holdingNewOrLost = new HashSet<>();

    Heads(Causes causes, Ledger ledger) {
        this.pairs = causes.pairs;
        this.causes = causes;
        this.ledger = ledger;
        for (Change change : ledger.changes) {
            Stream.concat(change.subjects.stream(), change.wake.stream())
                    .filter(pair -> pair.kind() != Kind.MANIFEST)
                    .flatMap(Heads::files)
                    .forEach(file -> touching.computeIfAbsent(file, _ -> new LinkedHashSet<>())
                            .add(change));
        }
        for (Pair pair : pairs.all()) {
            if (pair.changedFile() && pair.kind() != Kind.MANIFEST) {
                files(pair)
                        .forEach(file -> traded.computeIfAbsent(file, _ -> new HashSet<>())
                                .addAll(files(pair).toList()));
            } else if (!pair.isKept() && pair.kind().isDeclaration()) {
                holdingNewOrLost.add(pair.latest().file());
            }
        }
    }

    private static Stream<String> files(Pair pair) {
        return pair.changedFile()
                ? Stream.of(pair.old().unit.file(), pair.latest().file())
                : Stream.of(pair.latest().file());
    }

    void complete(Set<Pair> changedUnseen, Set<Pair> reattached) {
        for (Pair head : List.copyOf(pairs.all())) {
            boolean covered = ledger.covers(head, head.isKept() ? Facet.BODY : Facet.EXISTENCE);
            if (head.kind() != Kind.HEAD || covered || !(head.textDiffers() || changedUnseen.contains(head))) {
                continue;
            }
            Optional<Set<Change>> behind =
                    changedUnseen.contains(head) ? Optional.empty() : behind(head, reattached.contains(head));
            if (behind.isPresent()) {
                behind.get().forEach(change -> ledger.follow(change, head));
                continue;
            }
            UnitName name = new UnitName.Files(head.id().name());
            Claim claim = head.isKept()
                    ? new Claim.Changed(name, List.of())
                    : head.isAdded() ? new Claim.Added(name) : new Claim.Removed(name, null);
            ledger.cover(ledger.open(claim, null), head, Facet.BODY, Facet.EXISTENCE);
        }
    }

    /** The statements whose wake the head's change is, which are none if only functions changed files. */
    private Optional<Set<Change>> behind(Pair head, boolean reattached) {
        String file = head.id().name();
        Set<Change> here = touching.getOrDefault(file, Set.of());
        if (!head.isKept() && holdingNewOrLost.contains(file)) {
            return Optional.of(here);
        }
        if (!head.isKept() && describesPackage(head) && renamedWith(head) instanceof Change rename) {
            return Optional.of(Set.of(rename));
        }
        if (reattached) {
            return Optional.of(Set.of());
        }
        Head before = head.isAdded() ? Head.NONE : Head.of(head.old());
        Head after = head.isRemoved() ? Head.NONE : Head.of(head.now());
        Set<Pair> used = new LinkedHashSet<>();
        if ((head.isKept() && !head.hasBothTexts())
                || !commentsFollow(head, before, after, used)
                || !CommentWake.matches(before.rest(), after.rest(), causes, used)) {
            return Optional.empty();
        }
        if (!here.isEmpty() || traded.containsKey(file)) {
            return Optional.of(here);
        }
        Set<Change> behind = importsFollow(before, after, used) ? ledger.behind(used) : Set.of();
        return behind.isEmpty() ? Optional.empty() : Optional.of(behind);
    }

    private static boolean describesPackage(Pair head) {
        return head.kind() == Kind.HEAD && head.id().name().endsWith("/package-info.java");
    }

    /** A package's description has no units to take it along, so it is found by the package that it declares. */
    private @Nullable Change renamedWith(Pair head) {
        for (Pair other : pairs.all()) {
            Pair gone = head.isRemoved() ? head : other;
            Pair come = head.isRemoved() ? other : head;
            if (!describesPackage(other) || !gone.isRemoved() || !come.isAdded()) {
                continue;
            }
            Head before = Head.of(gone.old());
            Head after = Head.of(come.now());
            Set<Pair> used = new HashSet<>();
            if (after.packageName().equals(pairs.packages.get(before.packageName()))
                    && CommentWake.matches(gone.old().commentWords(), come.now().commentWords(), causes, used)
                    && CommentWake.matches(before.rest(), after.rest(), causes, used)
                    && importsFollow(before, after, used)) {
                return ledger.packages.get(before.packageName());
            }
        }
        return null;
    }

    private boolean commentsFollow(Pair head, Head before, Head after, Set<Pair> used) {
        if (head.isKept()
                && CommentWake.matches(head.old().commentWords(), head.now().commentWords(), causes, used)) {
            return true;
        }
        Set<String> partners = traded.getOrDefault(head.id().name(), Set.of());
        String allBefore = comments(pairs.versions.before, partners);
        String allAfter = comments(pairs.versions.after, partners);
        return !partners.isEmpty()
                && after.comments().stream().allMatch(allBefore::contains)
                && before.comments().stream().allMatch(allAfter::contains);
    }

    private static String comments(Versions.Side side, Set<String> files) {
        return files.stream().map(file -> Head.of(side, file).allComments()).collect(Collectors.joining(" "));
    }

    /** In a file where nothing else changed, each import that came or went must be of something that moved. */
    private boolean importsFollow(Head before, Head after, Set<Pair> used) {
        for (String each : before.importsDifferingFrom(after)) {
            List<Pair> moved = new ArrayList<>();
            for (String word : Terms.of(each)) {
                causes.from(word).forEach(name -> moved.add(name.pair()));
                causes.to(word).forEach(name -> moved.add(name.pair()));
            }
            if (each.endsWith("*")) {
                String container = Head.container(each);
                pairs.all().stream()
                        .filter(pair -> pair.isKept()
                                && !pair.old().id.container().equals(pair.id().container()))
                        .filter(pair -> pair.old().id.container().equals(container)
                                || pair.id().container().equals(container))
                        .forEach(moved::add);
            }
            if (moved.isEmpty()) {
                return false;
            }
            used.addAll(moved);
        }
        return true;
    }
}
