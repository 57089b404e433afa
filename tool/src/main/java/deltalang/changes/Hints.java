package deltalang.changes;

import deltalang.syntax.Claim;
import deltalang.syntax.Detail;
import deltalang.syntax.UnitName;
import deltalang.units.Fingerprint;
import deltalang.units.Kind;
import deltalang.units.Names;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Pairs units as the statements say, so that a person's word comes before Delta's guess. It judges nothing. */
final class Hints {
    /** What the statements say became of one old unit. */
    private static final class Fate {
        @Nullable
        String name;

        @Nullable
        String container;

        final List<Detail> details = new ArrayList<>();
    }

    private final Pairs pairs;
    private final Versions versions;
    private final List<Claim> claims;
    private final Set<UnitId> apartOld = new HashSet<>();
    private final Set<UnitId> apartNew = new HashSet<>();

    Hints(Pairs pairs, List<Given> givens) {
        this.pairs = pairs;
        this.versions = pairs.versions;
        this.claims = givens.stream()
                .filter(given -> !given.isApplied())
                .map(given -> given.statement().claim())
                .toList();
        for (Claim claim : claims) {
            switch (claim) {
                case Claim.Added _, Claim.Extracted _ ->
                    apartNew.addAll(versions.after.names().matching(claim.subject()));
                case Claim.Removed _, Claim.Inlined _ ->
                    apartOld.addAll(versions.before.names().matching(claim.subject()));
                case Claim.Merged merged -> {
                    apartNew.addAll(versions.after.names().matching(claim.subject()));
                    merged.parts()
                            .forEach(part ->
                                    apartOld.addAll(versions.before.names().matching(part)));
                }
                case Claim.Renamed renamed -> renamedPackage(renamed);
                default -> {}
            }
        }
    }

    /** Whether a statement calls this old unit, or a type around it, gone: then it is not to be found elsewhere. */
    boolean isCalledGone(UnitId old) {
        return within(apartOld, old, versions.after);
    }

    boolean isCalledNew(UnitId now) {
        return within(apartNew, now, versions.before);
    }

    private static boolean within(Set<UnitId> called, UnitId id, Versions.Side other) {
        for (UnitId at = id; !called.isEmpty(); at = at.ownerId()) {
            if (called.contains(at) && !other.snapshot.has(at)) {
                return true;
            }
            if (at.owner().isEmpty()) {
                break;
            }
        }
        return false;
    }

    /** Follows each unit through what {@code apply} wrote. */
    void pairWritten(Trail trail) {
        for (Trail.Track track : trail.tracks()) {
            Shape old = track.start().equals(Fingerprint.ABSENT) ? null : pairs.olds.get(track.firstId());
            Shape now = track.end().equals(Fingerprint.ABSENT) ? null : pairs.news.get(track.lastId());
            if (old != null && now != null) {
                pairs.add(old, now);
            } else if (track.end().equals(Fingerprint.ABSENT)) {
                apartOld.add(track.firstId());
            } else if (track.start().equals(Fingerprint.ABSENT)) {
                apartNew.add(track.lastId());
            }
        }
    }

    private void renamedPackage(Claim.Renamed claim) {
        String from = claim.subject().toString();
        if (!versions.before.names().matching(claim.subject()).isEmpty()) {
            return;
        }
        String beside = from.substring(0, from.lastIndexOf('.') + 1) + claim.to();
        for (String old : versions.before.packages()) {
            if ((old.equals(from) || old.startsWith(from + "."))
                    && !versions.after.packages().contains(old)) {
                for (String to : List.of(beside, claim.to())) {
                    if (versions.after.packages().contains(to + old.substring(from.length()))) {
                        pairs.packages.put(old, to + old.substring(from.length()));
                    }
                }
            }
        }
    }

    /** Pairs the types that statements rename or move, or else the other units that they speak of. */
    void pairStated(boolean types) {
        Map<UnitId, Fate> fates = new LinkedHashMap<>();
        for (Claim claim : claims) {
            boolean pairing = claim instanceof Claim.Renamed
                    || claim instanceof Claim.Moved
                    || (claim instanceof Claim.Changed changed
                            && !changed.details().isEmpty());
            UnitId old = pairing ? subject(claim.subject(), fates) : null;
            if (old != null && (old.kind() == Kind.TYPE) == types) {
                Fate fate = fates.computeIfAbsent(old, _ -> new Fate());
                switch (claim) {
                    case Claim.Renamed renamed ->
                        fate.name = renamed.to().substring(renamed.to().lastIndexOf('.') + 1);
                    case Claim.Moved moved -> fate.container = moved.to();
                    default -> fate.details.addAll(((Claim.Changed) claim).details());
                }
            }
        }
        fates.entrySet().stream()
                .sorted(Comparator.comparingInt(entry -> entry.getKey().owner().length()))
                .forEach(entry -> pair(entry.getKey(), entry.getValue()));
    }

    /** A statement may use the name that a unit had, or the one that the statements before it gave it. */
    private @Nullable UnitId subject(UnitName name, Map<UnitId, Fate> fates) {
        List<UnitId> found = versions.before.names().matching(name);
        if (!found.isEmpty() || !(name instanceof UnitName.Dotted)) {
            return found.size() == 1 ? found.getFirst() : null;
        }
        Map<UnitId, UnitId> sofar = new LinkedHashMap<>();
        for (UnitId old : pairs.olds.keySet()) {
            Fate fate = fates.getOrDefault(old, new Fate());
            UnitId id = pairs.expected(old);
            id = fate.name == null ? id : id.withName(fate.name);
            sofar.put(fate.container == null ? id : id.movedTo("", fate.container), old);
        }
        found = new Names(sofar.keySet()).matching(name);
        return found.size() == 1 ? sofar.get(found.getFirst()) : null;
    }

    private void pair(UnitId oldId, Fate fate) {
        Shape old = pairs.olds.get(oldId);
        if (old == null) {
            return;
        }
        UnitId expected = pairs.expected(oldId);
        String name = fate.name == null ? oldId.name() : fate.name;
        String container = fate.container;
        Shape best = null;
        double bestScore = 0;
        for (Shape now : pairs.news.values()) {
            boolean there = container == null
                    ? now.id.container().equals(expected.container())
                    : ("." + now.id.container()).endsWith("." + container);
            if (there && now.id.kind() == oldId.kind() && now.id.name().equals(name) && isFree(now, oldId)) {
                double score = 1 + fit(old, now, fate.details);
                best = score > bestScore ? now : best;
                bestScore = Math.max(score, bestScore);
            }
        }
        if (best != null) {
            pairs.add(old, best);
        }
    }

    /** A name that was already there is free only if a statement says what became of its old bearer. */
    private boolean isFree(Shape now, UnitId wanter) {
        return now.id.equals(wanter)
                || !versions.before.snapshot.has(now.id)
                || claims.stream()
                        .filter(claim -> !(claim instanceof Claim.Changed changed
                                && changed.details().isEmpty()))
                        .anyMatch(claim -> versions.before
                                .names()
                                .matching(claim.subject())
                                .contains(now.id));
    }

    private double fit(Shape old, Shape now, List<Detail> details) {
        DetailCheck check = new DetailCheck(
                new SignatureChange(old.signature(), now.signature(), now.id.name(), details, pairs.typeNames));
        boolean holds =
                details.stream().allMatch(detail -> check.falsehood(detail).isEmpty());
        return (holds ? 4 : 0)
                + (check.unsaid(details).isEmpty() ? 2 : 0)
                + old.bodyBag().likeness(now.bodyBag());
    }
}
