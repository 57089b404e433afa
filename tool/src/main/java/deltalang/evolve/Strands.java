package deltalang.evolve;

import deltalang.history.ChangeRecord;
import deltalang.history.Entry;
import deltalang.syntax.Claim;
import deltalang.syntax.Detail;
import deltalang.syntax.Reason;
import deltalang.syntax.Statement;
import deltalang.syntax.UnitName;
import deltalang.units.Fingerprint;
import deltalang.units.Kind;
import deltalang.units.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds, for each statement of a record, the declaration of the API that it is about. */
final class Strands {
    /** A statement that brought a unit into the API. */
    record Arrival(Entry entry, Reason reason) {}

    final List<Strand> strands = new ArrayList<>();

    /** The changes to the signatures of units that the record itself adds. They matter only if an expression names one. */
    final List<Strand> dormant = new ArrayList<>();

    final List<Arrival> arrivals = new ArrayList<>();
    final Map<String, String> aliases = new LinkedHashMap<>();
    private final IdentityHashMap<Entry, Strand> byEntry = new IdentityHashMap<>();
    private final Set<String> newPackages = new HashSet<>();
    private final WorkingApi api;

    /** The API and its units are as they were before the record. */
    Strands(WorkingApi api, ChangeRecord record) {
        this.api = api;
        Map<Integer, List<Entry>> subjects = new TreeMap<>();
        Map<Integer, List<Entry>> wakes = new HashMap<>();
        for (Entry entry :
                record.entries().stream().flatMap(each -> parted(each, record)).toList()) {
            if (entry.id().kind().isDeclaration() && !isRepeated(entry)) {
                entry.subjectOf()
                        .forEach(index -> subjects.computeIfAbsent(index, _ -> new ArrayList<>())
                                .add(entry));
                entry.wakeOf()
                        .forEach(index -> wakes.computeIfAbsent(index, _ -> new ArrayList<>())
                                .add(entry));
            }
        }
        wakes.keySet().forEach(index -> subjects.putIfAbsent(index, List.of()));
        subjects.forEach((index, entries) -> {
            Statement statement = record.statement(index);
            if (statement.claim().subject() instanceof UnitName.Dotted name) {
                Strand.Said said =
                        new Strand.Said(index, statement.claim(), Objects.requireNonNull(statement.reason()));
                add(said, name, entries, wakes.getOrDefault(index, List.of()));
            }
        });
    }

    /** A function that became a merge's result is, to its callers, one that went and one that came. */
    private static Stream<Entry> parted(Entry entry, ChangeRecord record) {
        int merge = entry.subjectOf().stream()
                .filter(index -> !entry.was().equals(entry.id())
                        && record.statementTexts().get(index).startsWith("merged "))
                .findFirst()
                .orElse(-1);
        if (merge < 0) {
            return Stream.of(entry);
        }
        List<Integer> until =
                entry.subjectOf().stream().filter(index -> index <= merge).toList();
        List<Integer> since =
                entry.subjectOf().stream().filter(index -> index >= merge).toList();
        String absent = Fingerprint.ABSENT;
        return Stream.of(
                new Entry(
                        entry.was(),
                        entry.was(),
                        entry.file(),
                        entry.before(),
                        absent,
                        until,
                        List.of(),
                        List.of(),
                        Unit.Text.NONE),
                new Entry(
                        entry.id(),
                        entry.id(),
                        entry.file(),
                        List.of(absent),
                        entry.after(),
                        since,
                        List.of(),
                        List.of(),
                        entry.text()));
    }

    /** A change that was cherry-picked and later merged is in two records, and happened once. */
    private boolean isRepeated(Entry entry) {
        return api.units().get(entry.id()) instanceof Unit unit
                && unit.fingerprint().equals(entry.after())
                && !entry.before().contains(entry.after());
    }

    private void add(Strand.Said said, UnitName.Dotted name, List<Entry> subjects, List<Entry> wake) {
        Claim claim = said.claim();
        List<Entry> all = Stream.concat(subjects.stream(), wake.stream()).toList();
        if (claim instanceof Claim.Renamed renamed && isPackage(name, all)) {
            String to = newPackage(renamed, all);
            newPackages.add(to);
            strands.add(new Strand(null, null, null));
            strands.getLast().statements.add(new Strand.Said(said.index(), new Claim.Renamed(name, to), said.reason()));
        } else if (claim instanceof Claim.Merged || isOfOverloads(claim, subjects)) {
            for (Entry entry : subjects) {
                UnitName own = UnitName.Dotted.of(entry.was().qualifiedName());
                if (entry.after().equals(Fingerprint.ABSENT)) {
                    // Such a call is read from the code as the record leaves it, so it comes after all else.
                    boolean _ = queue(
                            entry,
                            claim instanceof Claim.Merged
                                    ? new Strand.Said(
                                            Integer.MAX_VALUE,
                                            new Claim.Removed(own, mergedCall(entry, subjects)),
                                            said.reason())
                                    : new Strand.Said(said.index(), new Claim.Inlined(own), said.reason()));
                } else if (isNew(entry)) {
                    arrivals.add(new Arrival(entry, said.reason()));
                }
            }
        } else if (mainOf(claim, name, subjects, wake) instanceof Entry main
                && (bringsNew(claim) || !queue(main, said))) {
            outside(said, name, main);
        }
    }

    private @Nullable String mergedCall(Entry part, List<Entry> subjects) {
        return subjects.stream()
                .filter(entry -> !entry.after().equals(Fingerprint.ABSENT) && !byEntry.containsKey(part))
                .map(result -> MergedCalls.of(
                        Units.Parsed.of(api.units().get(part.was())),
                        Units.Parsed.of(new Unit(result.id(), result.file(), 0, result.after(), result.text()))))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** For a statement about a unit that the API does not have so far. */
    private void outside(Strand.Said said, UnitName.Dotted name, Entry main) {
        List<Detail> details = said.claim() instanceof Claim.Changed changed ? changed.details() : List.of();
        if (bringsNew(said.claim()) || details.stream().anyMatch(Detail.Made.class::isInstance)) {
            arrivals.add(new Arrival(main, said.reason()));
        }
        if (said.claim() instanceof Claim.Renamed renamed && isNew(main)) {
            aliases.put(
                    name.simpleName(),
                    main.id().kind() == Kind.TYPE ? renamed.to() : main.id().name());
        } else if (isNew(main) && !details.isEmpty()) {
            dormant.add(new Strand(main, null, null));
            dormant.getLast().statements.add(said);
        }
    }

    /** The statement may name a part of a type, or an override that dependents cannot see, and have theirs in its wake. */
    private @Nullable Entry mainOf(Claim claim, UnitName.Dotted name, List<Entry> subjects, List<Entry> wake) {
        List<Entry> named = (subjects.isEmpty() ? wake : subjects)
                .stream().filter(entry -> isNamed(entry, name)).toList();
        List<Entry> candidates = new ArrayList<>(named.isEmpty() ? subjects : named);
        if (candidates.isEmpty()) {
            wake.stream().filter(entry -> isOwnerOfPart(entry, name)).forEach(candidates::add);
        } else if (!subjects.isEmpty() && (claim instanceof Claim.Renamed || claim instanceof Claim.Changed)) {
            Entry first = candidates.getFirst();
            wake.stream()
                    .filter(entry -> !isNew(first)
                            && entry.id().kind() == Kind.FUNCTION
                            && !entry.id().isConstructor())
                    .filter(entry -> isChangedAlike(entry, first))
                    .forEach(candidates::add);
        }
        return candidates.stream()
                .min(Comparator.<Entry, Boolean>comparing(entry -> (find(entry, claim) == null) != bringsNew(claim))
                        .thenComparing(entry -> !subjects.contains(entry))
                        .thenComparing(entry -> entry.id().owner().length()))
                .orElse(null);
    }

    private static boolean isChangedAlike(Entry entry, Entry like) {
        return entry.was().name().equals(like.was().name())
                && entry.id().name().equals(like.id().name())
                && entry.was().parameterTypes().size()
                        == like.was().parameterTypes().size()
                && entry.id().parameterTypes().size()
                        == like.id().parameterTypes().size()
                && !(entry.id().name().equals(entry.was().name())
                        && entry.id().parameters().equals(entry.was().parameters()));
    }

    private boolean isOwnerOfPart(Entry entry, UnitName.Dotted name) {
        if (entry.id().kind() != Kind.TYPE) {
            return false;
        }
        if (name.parts().size() > 1) {
            String owner = name.parts().get(name.parts().size() - 2);
            return entry.was().name().equals(owner) || entry.id().name().equals(owner);
        }
        return Subject.of(api.api(), entry.was()) instanceof Subject type && type.part(name.simpleName()) != null;
    }

    private static boolean bringsNew(Claim claim) {
        return claim instanceof Claim.Added || claim instanceof Claim.Extracted;
    }

    private static boolean isNew(Entry entry) {
        return entry.before().equals(List.of(Fingerprint.ABSENT));
    }

    private static boolean isNamed(Entry entry, UnitName.Dotted name) {
        return entry.was().name().equals(name.simpleName()) || entry.id().name().equals(name.simpleName());
    }

    /** In Java a parameter becomes required when the overload that gave its default goes. */
    private static boolean isOfOverloads(Claim claim, List<Entry> subjects) {
        return claim instanceof Claim.Changed changed
                && !changed.details().isEmpty()
                && changed.details().stream().allMatch(Detail.Required.class::isInstance)
                && subjects.stream().anyMatch(entry -> entry.file().endsWith(".java"));
    }

    private boolean queue(Entry entry, Strand.Said said) {
        Strand strand = byEntry.get(entry);
        if (strand == null) {
            Subject subject = find(entry, said.claim());
            if (subject == null) {
                return false;
            }
            strand = new Strand(entry, api.units().get(entry.was()), subject);
            byEntry.put(entry, strand);
            strands.add(strand);
        }
        strand.statements.add(said);
        strand.edited |= entry.id().kind() == Kind.FUNCTION
                && said.claim() instanceof Claim.Changed changed
                && changed.details().isEmpty();
        return true;
    }

    private @Nullable Subject find(Entry entry, Claim claim) {
        if (!isNew(entry)) {
            return Subject.of(api.api(), entry.was());
        }
        // A constructor that was not written is new to the history once it gets a parameter.
        boolean implicit = entry.id().isConstructor()
                && claim instanceof Claim.Changed
                && api.units().get(entry.id().withParameters("")) == null;
        return implicit ? Subject.of(api.api(), entry.id().withParameters("")) : null;
    }

    private boolean isPackage(UnitName.Dotted name, List<Entry> entries) {
        List<Entry> moved = entries.stream()
                .filter(entry -> !entry.was().packageName().equals(entry.id().packageName()))
                .toList();
        return name.parameters() == null
                && !moved.isEmpty()
                && moved.stream()
                        .noneMatch(entry -> entry.was().name().equals(name.simpleName())
                                && !entry.id().name().equals(name.simpleName()))
                && Stream.concat(moved.stream().map(entry -> entry.was().packageName()), newPackages.stream())
                        .anyMatch(known -> (known + ".").startsWith(name + "."));
    }

    /** A statement may give only the end of the new name. */
    private static String newPackage(Claim.Renamed claim, List<Entry> entries) {
        String from = claim.subject().toString();
        for (Entry entry : entries) {
            String was = entry.was().packageName();
            String now = entry.id().packageName();
            if ((was + ".").startsWith(from + ".")
                    && ("." + now).endsWith("." + claim.to() + was.substring(from.length()))) {
                return now.substring(0, now.length() - was.length() + from.length());
            }
        }
        return claim.to();
    }
}
