package deltalang.evolve;

import deltalang.api.Api;
import deltalang.api.ApiDiff;
import deltalang.api.ApiMethod;
import deltalang.api.ApiPatch;
import deltalang.api.ApiType;
import deltalang.api.Difference;
import deltalang.api.Hierarchy;
import deltalang.api.Parameter;
import deltalang.history.ChangeRecord;
import deltalang.history.Entry;
import deltalang.refactor.Impact.Level;
import deltalang.syntax.Claim;
import deltalang.syntax.Detail;
import deltalang.syntax.Reason;
import deltalang.syntax.Statement;
import deltalang.syntax.UnitName;
import deltalang.units.Snapshot;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the records since a release into the steps that take its API towards the next. */
final class Transcriber {
    final List<Step> steps = new ArrayList<>();

    /** What the additions that steps were given do to dependents. */
    final List<Difference> given = new ArrayList<>();

    /** The reasons of the units that came into the API, by the ids that they have now. */
    final Map<UnitId, Reason> arrivals = new LinkedHashMap<>();

    /** The renames and moves of functions whose bodies the same record changed: each may be another function. */
    final List<Claim> doubtful = new ArrayList<>();

    final WorkingApi api;

    /** The declarations that a step moved or reshaped: for the id that each has now, its first id and form. */
    private final Map<UnitId, Map.Entry<UnitId, Subject>> touched = new HashMap<>();

    private final Map<UnitName, String> replacements = new HashMap<>();
    private final List<Strand> dormant = new ArrayList<>();
    private boolean irreversible;
    private Api written;

    /** {@code earlier} are the steps of the releases so far. */
    Transcriber(Hierarchy released, Snapshot code, List<Step> earlier) {
        this.api = new WorkingApi(released, new Units(code), false);
        this.written = released.api();
        earlier.forEach(this::remember);
    }

    /** The API after the last step. */
    Api written() {
        return written;
    }

    /** Whether all that the steps moved is back where it was, as after a revert. */
    boolean isUndoneIn(Api now) {
        return !irreversible
                && touched.entrySet().stream().allMatch(unit -> {
                    Subject first = unit.getValue().getValue();
                    Subject last = Subject.of(now, unit.getKey());
                    return unit.getKey().equals(unit.getValue().getKey())
                            && last != null
                            && Objects.equals(parameters(first), parameters(last));
                });
    }

    private static @Nullable List<Parameter> parameters(Subject subject) {
        return subject.function() instanceof ApiMethod function ? function.parameters() : null;
    }

    void add(ChangeRecord record) {
        Strands found = new Strands(api, record);
        List<Strand> open = new ArrayList<>(found.strands);
        dormant.clear();
        dormant.addAll(found.dormant);
        api.advance(record);
        found.aliases.forEach(api::alias);
        for (Strand strand : open) {
            if (strand.entry != null) {
                api.await(
                        strand.entry.id(),
                        strand.old == null || !strand.entry.id().equals(strand.entry.was()));
            }
        }
        while (!open.isEmpty()) {
            takeOne(open);
            for (Strand strand : open) {
                if (strand.entry != null && (strand.statements.isEmpty() || strand.subject == null)) {
                    strand.statements.clear();
                    api.await(strand.entry.id(), false);
                }
            }
            open.removeIf(strand -> strand.statements.isEmpty());
        }
        follow(record, arrivals);
        follow(record, touched);
        found.arrivals.forEach(arrival -> arrivals.put(arrival.entry().id(), arrival.reason()));
    }

    private static <T> void follow(ChangeRecord record, Map<UnitId, T> byId) {
        Map<UnitId, T> moved = new LinkedHashMap<>();
        for (Entry entry : record.entries()) {
            if (!entry.was().equals(entry.id()) && byId.containsKey(entry.was())) {
                moved.put(entry.id(), byId.remove(entry.was()));
            }
        }
        byId.putAll(moved);
    }

    private void takeOne(List<Strand> open) {
        open.sort(Comparator.comparingInt(Strand::rank)
                .thenComparingInt(strand -> strand.statements.element().index()));
        List<Strand> naming = open.stream()
                .filter(strand -> strand.statements.stream()
                        .anyMatch(each -> !Claims.javaTexts(each.claim()).isEmpty()))
                .toList();
        for (boolean patient : List.of(true, false)) {
            for (Strand strand : List.copyOf(open)) {
                boolean waits = patient
                        && (naming.contains(strand) ? open : naming)
                                .stream().anyMatch(other -> !other.equals(strand) && strand.waitsFor(other));
                if (!waits && take(strand, open, false)) {
                    return;
                }
            }
        }
        Strand first = open.getFirst();
        if (first.next() instanceof Claim.Renamed renamed
                && first.subject != null
                && !renamed.subject().toString().endsWith("$")) {
            // Two that swap their names need a third.
            Strand.Said whole = first.statements.remove();
            String third = ((UnitName.Dotted) renamed.subject()).simpleName() + "$";
            first.statements.addFirst(new Strand.Said(
                    whole.index(), new Claim.Renamed(UnitName.Dotted.of(third), renamed.to()), whole.reason()));
            first.statements.addFirst(
                    new Strand.Said(whole.index(), new Claim.Renamed(renamed.subject(), third), whole.reason()));
        }
        boolean _ = take(first, open, true);
    }

    /** Unless it is {@code forced}, it leaves a statement whose new name is not free yet. */
    private boolean take(Strand strand, List<Strand> open, boolean forced) {
        Claim claim = strand.next();
        boolean hidden = false;
        if (strand.entry != null && strand.subject != null) {
            boolean sound = Rewinding.before(strand.statements.element(), api, dormant, open);
            Subject whole = withNames(strand, strand.subject);
            Subject subject = whole == null ? null : Wording.meant(whole, strand.entry, claim);
            if (subject == null) {
                var _ = strand.statements.remove();
                return true;
            }
            Wording wording = new Wording(api, strand, strand.entry, subject);
            claim = sound ? wording.claim() : Claims.withoutExpressions(wording.claim());
            hidden = !sound || wording.namesHidden();
        }
        Hierarchy before = api.types();
        Effect effect;
        try {
            effect = Effect.of(before, claim);
        } catch (IllegalArgumentException unfit) {
            if (unfit instanceof Effect.Taken && !forced) {
                return false;
            }
            effect = new Effect(before.api(), Level.BREAKING, List.of(), UnaryOperator.identity());
        }
        Level level = hidden && effect.level() == Level.POINT ? Level.BREAKING : effect.level();
        Reason reason = strand.statements.remove().reason();
        Subject subject = strand.subject;
        // What dependents cannot reach is only kept in step.
        if ((subject == null || subject.member() == null)
                ? level != Level.NONE || (subject != null && before.api().isVisible(subject.owner()))
                : before.isReached(subject.owner(), subject.member())
                        || effect.moves().stream().anyMatch(move -> before.isReached(move.owner(), move.old()))) {
            write(new Statement(shipped(claim, hidden), reason), level, before, effect.after());
            note(strand, claim, level);
            if (strand.edited && (claim instanceof Claim.Renamed || claim instanceof Claim.Moved)) {
                doubtful.add(claim);
            }
        }
        for (Strand other : open) {
            other.subject = other.subject == null || !(other.subject.in(before) instanceof Subject there)
                    ? null
                    : effect.follow(before, there);
        }
        strand.started = true;
        boolean java = strand.entry != null && strand.entry.file().endsWith(".java");
        api.set(
                java && strand.subject != null
                        ? effect.after().with(strand.subject.owner().expanded())
                        : effect.after());
        return true;
    }

    /** A parameter may have been renamed in a way that no statement shipped, and the statement uses the new name. */
    private @Nullable Subject withNames(Strand strand, Subject stale) {
        Subject subject = stale.in(api.types());
        strand.subject = subject;
        if (strand.started
                || subject == null
                || !(subject.member() instanceof ApiMethod method)
                || !(Units.Parsed.of(strand.old) instanceof Units.Parsed old)
                || old.parameters().size() != method.parameters().size()) {
            return subject;
        }
        ApiMethod named = method.withParameters(IntStream.range(
                        0, old.parameters().size())
                .mapToObj(i ->
                        method.parameters().get(i).withName(old.parameterNames().get(i)))
                .toList());
        ApiType owner = subject.owner().replacing(List.of(method), List.of(named));
        api.set(api.api().with(owner));
        strand.subject = new Subject(owner, named);
        return strand.subject;
    }

    /** A removal takes over the replacement that was given when it was deprecated. */
    private Claim shipped(Claim claim, boolean hidden) {
        return switch (claim) {
            case Claim.Removed(UnitName subject, var replacement)
            when replacement == null -> new Claim.Removed(subject, replacements.get(subject));
            case Claim.Deprecated deprecated when hidden -> new Claim.Deprecated(deprecated.subject(), null);
            default -> claim;
        };
    }

    private void remember(Step step) {
        Claim claim = step.statement().claim();
        if (claim instanceof Claim.Deprecated(UnitName subject, String replacement) && replacement != null) {
            replacements.put(subject, replacement);
        } else if (step.level().compareTo(Level.POINT) >= 0) {
            Set<String> changed = Claims.subjectWords(claim);
            replacements
                    .entrySet()
                    .removeIf(each -> each.getKey().equals(claim.subject())
                            || !Collections.disjoint(changed, Claims.words(each.getValue())));
        }
    }

    private void note(Strand strand, Claim claim, Level level) {
        if (level.compareTo(Level.POINT) < 0
                || claim instanceof Claim.Removed
                || strand.entry == null
                || strand.subject == null) {
            return;
        }
        touched.putIfAbsent(strand.entry.was(), Map.entry(strand.entry.was(), strand.subject));
        irreversible |= claim instanceof Claim.Changed changed
                && changed.details().stream()
                        .anyMatch(detail -> detail instanceof Detail.Added added && added.optional());
    }

    private void write(Statement statement, Level level, Hierarchy before, Api after) {
        ApiPatch prepare = ApiPatch.between(written, before.api());
        if (!prepare.parts().isEmpty()) {
            ApiDiff.between(written, before.api(), before.outside()).stream()
                    .filter(difference -> difference.what().startsWith("is new")
                            || difference.what().startsWith("is a new"))
                    .forEach(given::add);
        }
        Step step = new Step(statement, level, prepare, ApiPatch.between(before.api(), after));
        steps.add(step);
        remember(step);
        written = after;
    }
}
