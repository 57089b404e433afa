package deltalang.changes;

import deltalang.changes.Ledger.Facet;
import deltalang.problem.Problem;
import deltalang.syntax.Claim;
import deltalang.syntax.Detail;
import deltalang.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Sees to it that every change to a signature is said, by the unit's own statements or by those of its family. */
final class Signatures {
    private static final List<String> ACCESS = List.of("private", "package-private", "protected", "public");

    private final Causes causes;
    private final Ledger ledger;
    private final Families families;

    Signatures(Causes causes, Ledger ledger, Families families) {
        this.causes = causes;
        this.ledger = ledger;
        this.families = families;
    }

    /** Judges the details of the {@code changed} statements, which may be true only when taken together. */
    void judge(Consumer<Problem> problems) {
        // A unit that is covered in every respect, as by an opaque statement, has nothing more to say.
        List<Change> stated = ledger.changes.stream()
                .filter(change -> change.claim() instanceof Claim.Changed && !change.subjects.isEmpty())
                .filter(change ->
                        change.main().isKept() && !change.equals(ledger.accountFor(change.main(), Facet.EXISTENCE)))
                .toList();
        stated.stream()
                .filter(change -> !details(change).isEmpty())
                .forEach(change -> ledger.cover(change, change.main(), Facet.SIGNATURE));
        for (Change change : stated) {
            Given given = change.given();
            if (given != null && change.main().hasBothTexts()) {
                problem(change, given).ifPresent(problem -> problems.accept(problem.at(given.place())));
            }
        }
        stated.stream()
                .filter(change -> !causes.details(change.main()).isEmpty())
                .forEach(change -> ledger.cover(change, change.main(), Facet.SIGNATURE));
    }

    private static List<Detail> details(Change change) {
        return ((Claim.Changed) change.claim()).details();
    }

    private Optional<Problem> problem(Change change, Given given) {
        Pair pair = change.main();
        DetailCheck check = new DetailCheck(causes.signatureChange(pair));
        List<Detail> sound = new ArrayList<>();
        Optional<String> falsehood = Optional.empty();
        for (Detail detail : details(change)) {
            Optional<String> why = given.isApplied() ? Optional.empty() : check.falsehood(detail);
            falsehood = falsehood.or(() -> why);
            sound.addAll(why.isEmpty() ? List.of(detail) : List.of());
        }
        List<Detail> unsaid = ledger.covers(pair, Facet.EXISTENCE) ? List.of() : unsaid(pair);
        if (falsehood.isEmpty() && unsaid.isEmpty()) {
            return Optional.empty();
        }
        Claim whole = new Claim.Changed(
                change.claim().subject(),
                Stream.concat(sound.stream(), unsaid.stream()).toList());
        Statement mended = new Statement(whole, change.statement().reason());
        if (falsehood.isPresent()) {
            return Optional.of(Problem.error(
                    ChangeCode.FALSE_STATEMENT,
                    falsehood.get(),
                    "Let `delta apply` make that change, or write: " + mended));
        }
        return Optional.of(
                Problem.error(ChangeCode.INCOMPLETE_STATEMENT, change.claim().subject(), mended));
    }

    /** The details that neither the unit's statements, nor its family's, nor a move of it account for. */
    List<Detail> unsaid(Pair pair) {
        if (causes.details(pair).isEmpty()) {
            return List.of();
        }
        List<Detail> left = new ArrayList<>(new DetailCheck(causes.signatureChange(pair)).unsaid(ledger.stated(pair)));
        if (causes.pairs.isMoved(pair)) {
            left.removeIf(detail -> isForcedByMove(pair, detail));
        }
        if (left.size() == 1 && isWidening(pair, left.getFirst())) {
            moveThatNeeds(pair).ifPresent(move -> {
                ledger.follow(move, pair);
                left.clear();
            });
        }
        for (Pair relative : families.of(pair)) {
            Change change = ledger.accountFor(relative, Facet.SIGNATURE);
            if (!relative.equals(pair) && change != null && change.subjects.contains(relative)) {
                List<Detail> theirs = causes.details(relative);
                if (left.removeIf(detail -> theirs.stream().anyMatch(other -> isAlike(detail, other)))) {
                    ledger.follow(change, pair);
                }
            }
        }
        return left;
    }

    /** Overrides name their parameters as they like, and may have narrower types. */
    private static boolean isAlike(Detail one, Detail other) {
        return one instanceof Detail.Made ? one.equals(other) : one.getClass() == other.getClass();
    }

    /** The move of code that uses this unit, or holds it, and that is now further from it or from its users. */
    private Optional<Change> moveThatNeeds(Pair pair) {
        String name =
                pair.id().isConstructor() ? pair.id().ownerName() : pair.id().name();
        for (Pair other : causes.pairs.all()) {
            boolean elsewhere = other.isKept()
                    && other.kind().isDeclaration()
                    && !other.old().id.container().equals(other.id().container());
            if (elsewhere && other.now().words().contains(name)) {
                for (Pair moved = other; moved != null; moved = causes.pairs.ownerOf(moved)) {
                    Change move = ledger.accountFor(moved, Facet.PLACE);
                    if (move != null && move.claim() instanceof Claim.Moved) {
                        return Optional.of(move);
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** Moved code must stay within its callers' reach, and only inside a type does it say {@code static}. */
    private static boolean isForcedByMove(Pair pair, Detail detail) {
        boolean crossesTopLevel =
                pair.old().id.owner().isEmpty() != pair.id().owner().isEmpty();
        return isWidening(pair, detail)
                || (crossesTopLevel
                        && detail instanceof Detail.Made made
                        && made.modifier().endsWith("static"));
    }

    private static boolean isWidening(Pair pair, Detail detail) {
        return detail instanceof Detail.Made made
                && ACCESS.indexOf(made.modifier())
                        > ACCESS.indexOf(pair.old().signature().access());
    }
}
