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
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds, for each statement of a record, the declaration of the API that it is about. */
final class Strands {
    /** A statement that brought a unit into the API. */
    record Arrival(Entry entry, Reason reason) {}

    final List<Strand> strands = new ArrayList<>();
    final List<Arrival> arrivals = new ArrayList<>();
    final Map<String, String> aliases = new LinkedHashMap<>();
    private final IdentityHashMap<Entry, Strand> byEntry = new IdentityHashMap<>();
    private final WorkingApi api;

    /** The API and its units are as they were before the record. */
    Strands(WorkingApi api, ChangeRecord record) {
        this.api = api;
        Map<Integer, List<Entry>> subjects = new TreeMap<>();
        Map<Integer, List<Entry>> wakes = new HashMap<>();
        for (Entry entry : record.entries()) {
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
        subjects.forEach(
                (index, entries) -> add(record.statement(index), entries, wakes.getOrDefault(index, List.of())));
    }

    /** A change that was cherry-picked and later merged is in two records, and happened once. */
    private boolean isRepeated(Entry entry) {
        return api.units().get(entry.id()) instanceof Unit unit
                && unit.fingerprint().equals(entry.after())
                && !entry.before().contains(entry.after());
    }

    private void add(Statement statement, List<Entry> subjects, List<Entry> wake) {
        Claim claim = statement.claim();
        Reason reason = Objects.requireNonNull(statement.reason());
        List<Entry> all = Stream.concat(subjects.stream(), wake.stream()).toList();
        if (!(claim.subject() instanceof UnitName.Dotted name)) {
            return;
        }
        if (claim instanceof Claim.Renamed renamed && isPackage(name, all)) {
            Strand strand = new Strand(null, null, null);
            strand.statements.add(new Statement(new Claim.Renamed(name, newPackage(renamed, all)), reason));
            strands.add(strand);
            return;
        }
        if (claim instanceof Claim.Merged || isOfOverloads(claim, subjects)) {
            subjects.stream()
                    .filter(entry -> entry.after().equals(Fingerprint.ABSENT))
                    .forEach(entry -> queue(
                            entry,
                            new Statement(
                                    claim instanceof Claim.Merged
                                            ? new Claim.Removed(name, null)
                                            : new Claim.Inlined(name),
                                    reason)));
            subjects.stream().filter(Strands::isNew).forEach(entry -> arrivals.add(new Arrival(entry, reason)));
            return;
        }
        // Where several were applied in a row, the record may have the subject only in the wake.
        List<Entry> named = (subjects.isEmpty() ? wake : subjects)
                .stream().filter(entry -> isNamed(entry, name)).toList();
        Entry main = (named.isEmpty() ? subjects : named)
                .stream()
                        .min(Comparator.<Entry, Boolean>comparing(
                                        entry -> (find(entry, claim) == null) != bringsNew(claim))
                                .thenComparing(entry -> entry.id().owner().length()))
                        .orElse(null);
        if (main == null) {
            return;
        }
        if (bringsNew(claim) || !queue(main, statement)) {
            if (claim instanceof Claim.Renamed renamed && isNew(main)) {
                aliases.put(
                        name.simpleName(),
                        main.id().kind() == Kind.TYPE ? renamed.to() : main.id().name());
            } else if (bringsNew(claim)
                    || (claim instanceof Claim.Changed changed
                            && changed.details().stream().anyMatch(Detail.Made.class::isInstance))) {
                arrivals.add(new Arrival(main, reason));
            }
        }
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

    private boolean queue(Entry entry, Statement statement) {
        Strand strand = byEntry.get(entry);
        if (strand == null) {
            Subject subject = find(entry, statement.claim());
            if (subject == null) {
                return false;
            }
            strand = new Strand(entry, api.units().get(entry.was()), subject);
            byEntry.put(entry, strand);
            strands.add(strand);
        }
        strand.statements.add(statement);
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

    private static boolean isPackage(UnitName.Dotted name, List<Entry> entries) {
        return name.parameters() == null
                && entries.stream()
                        .anyMatch(entry ->
                                !entry.was().packageName().equals(entry.id().packageName()))
                && entries.stream()
                        .noneMatch(entry -> entry.was().name().equals(name.simpleName())
                                && entry.was().packageName().equals(entry.id().packageName()))
                && (entries.stream().anyMatch(entry -> (entry.was().packageName() + ".").startsWith(name + "."))
                        || entries.stream().noneMatch(entry -> isNamed(entry, name)));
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
