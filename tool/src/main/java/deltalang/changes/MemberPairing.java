package deltalang.changes;

import deltalang.units.Kind;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;

/** Finds the functions and fields that go on under another signature, name or owner. */
final class MemberPairing {
    /** How alike two bodies must be, from the least support to the most. */
    private static final double BY_BODY_ALONE = 0.85;

    private static final double SAME_SIGNATURE = 0.72;
    private static final double USERS_AGREE = 0.45;

    /** Bodies with fewer tokens than this, such as {@code { return null; }}, are alike by chance. */
    private static final int TELLING = 6;

    private final Pairs pairs;
    private final Hints hints;
    private final Evidence evidence;
    private final Set<Shape> merged = new HashSet<>();

    MemberPairing(Pairs pairs, Hints hints, Evidence evidence) {
        this.pairs = pairs;
        this.hints = hints;
        this.evidence = evidence;
    }

    void pair() {
        for (Shape old : List.copyOf(pairs.olds.values())) {
            Shape now = pairs.news.get(pairs.expected(old.id));
            if (now != null) {
                pairs.add(old, now);
            }
        }
        if (pairs.olds.isEmpty() || pairs.news.isEmpty()) {
            return;
        }
        match(id -> id.container() + " " + id.name(), this::overloadScore, false);
        setMergesAside();
        match(UnitId::container, this::renameScore, true);
        Set<String> renames = new HashSet<>();
        pairs.all().stream().filter(Pair::isRenamed).forEach(pair -> renames.add(renaming(pair.old(), pair.now())));
        match(UnitId::container, (old, now) -> renames.contains(renaming(old, now)) ? 1 : 0, true);
        match(UnitId::name, this::moveScore, true);
        match(UnitId::parameters, this::movedAndRenamedScore, true);
    }

    private void match(Function<UnitId, String> group, ToDoubleBiFunction<Shape, Shape> score, boolean certain) {
        Map<String, List<Shape>> fresh = new HashMap<>();
        for (Shape now : pairs.news.values()) {
            if (isMember(now) && !hints.isCalledNew(now.id)) {
                fresh.computeIfAbsent(now.id.kind() + group.apply(now.id), _ -> new ArrayList<>())
                        .add(now);
            }
        }
        Matches matches = new Matches();
        for (Shape old : pairs.olds.values()) {
            if (isMember(old) && !hints.isCalledGone(old.id)) {
                for (Shape now : fresh.getOrDefault(old.id.kind() + group.apply(pairs.expected(old.id)), List.of())) {
                    matches.offer(old, now, score.applyAsDouble(old, now));
                }
            }
        }
        matches.take(pairs, certain);
    }

    private boolean isMember(Shape shape) {
        return shape.id.kind().isDeclaration() && shape.id.kind() != Kind.TYPE && !merged.contains(shape);
    }

    /** One name in one place is one function, whatever happened to it; among overloads the nearest is. */
    private double overloadScore(Shape old, Shape now) {
        List<String> names = old.signature().parameterNames();
        long shared = now.signature().parameterNames().stream()
                .filter(names::contains)
                .count();
        double sameParameters = (1.0 + shared)
                / (1 + Math.max(names.size(), now.id.parameterTypes().size()));
        return 1
                + old.bodyBag().likeness(now.bodyBag())
                + sameParameters
                + (old.unit.file().equals(now.unit.file()) ? 0.1 : 0);
    }

    /** A new function that took over the callers and the code of several is not a rename of any one of them. */
    private void setMergesAside() {
        List<Shape> gone =
                pairs.olds.values().stream().filter(Shape::isPlainFunction).toList();
        for (Shape now : pairs.news.values()) {
            List<Shape> parts = now.isPlainFunction() ? Restructurings.partsOf(now, gone, evidence) : List.of();
            if (!parts.isEmpty()) {
                merged.add(now);
                merged.addAll(parts);
            }
        }
    }

    private double renameScore(Shape old, Shape now) {
        if (!canBeRenamed(old) || !canBeRenamed(now)) {
            return 0;
        }
        double likeness = old.bodyBag().likeness(now.bodyBag());
        boolean sameSignature = pairs.expected(old.id).parameters().equals(now.id.parameters())
                && SignatureChange.sameType(
                        old.signature().result(), now.signature().result(), pairs.typeNames);
        double support = (sameSignature ? 0.1 : 0) + (sameComments(old, now) ? 0.1 : 0);
        if (likeness >= USERS_AGREE && evidence.replaced(old.id.name(), now.id.name())) {
            double users = evidence.strength(old.id.name(), now.id.name());
            return sameSignature || isTelling(old) ? 1 + likeness + support + users + nameLikeness(old, now) / 2 : 0;
        }
        if (!isTelling(old)) {
            boolean supported = sameComments(old, now)
                    || (old.isFunction() && old.body().size() == 1 && sameNamedParameters(old, now))
                    || (!old.isFunction() && old.code(old.body()).stream().anyMatch(MemberPairing::isDistinctive));
            return likeness == 1 && sameSignature && supported ? support : 0;
        }
        return likeness >= (sameSignature && old.isFunction() ? SAME_SIGNATURE : BY_BODY_ALONE)
                ? likeness + support
                : 0;
    }

    private static double nameLikeness(Shape old, Shape now) {
        return letters(old).likeness(letters(now));
    }

    private static Bag letters(Shape shape) {
        return Bag.of(List.of(shape.id.name().toLowerCase(Locale.ROOT).split("", -1)), Set.of("_"));
    }

    private double moveScore(Shape old, Shape now) {
        if (!canBeRenamed(old) || now.id.container().isEmpty()) {
            return 0;
        }
        // Between a type that went and one that came, two libraries' ways of writing `max` would pass for a move.
        boolean witnessed = survives(old, pairs.versions.after)
                || survives(now, pairs.versions.before)
                || evidence.replaced(old.id.ownerName(), now.id.ownerName());
        if (!witnessed && !old.unit.fingerprint().equals(now.unit.fingerprint())) {
            return 0;
        }
        boolean isStatic =
                old.signature().modifiers().contains("static") || old.id.owner().isEmpty();
        if (!isTelling(old)) {
            return isStatic
                            && old.code(old.body()).equals(now.code(now.body()))
                            && old.signature().result().equals(now.signature().result())
                    ? 0.5
                    : 0;
        }
        // The qualifiers that a move adds and drops are no difference.
        Set<String> qualifiers = new HashSet<>(List.of(old.id.ownerName(), now.id.ownerName()));
        double likeness =
                Bag.of(unqualified(old, qualifiers), Set.of()).likeness(Bag.of(unqualified(now, qualifiers), Set.of()));
        boolean sameParameters = pairs.expected(old.id).parameters().equals(now.id.parameters());
        return likeness >= (isStatic && sameParameters ? SAME_SIGNATURE : BY_BODY_ALONE)
                ? likeness + (sameParameters ? 0.1 : 0)
                : 0;
    }

    private static boolean survives(Shape member, Versions.Side other) {
        return member.id.owner().isEmpty() || other.snapshot.ownerOf(member.unit) != null;
    }

    private static List<String> unqualified(Shape shape, Set<String> qualifiers) {
        List<String> kept = new ArrayList<>();
        for (String token : shape.code(shape.body())) {
            if (token.equals(".") && !kept.isEmpty() && qualifiers.contains(kept.getLast())) {
                kept.removeLast();
            } else {
                kept.add(token);
            }
        }
        return kept;
    }

    private double movedAndRenamedScore(Shape old, Shape now) {
        boolean candidate = old.isPlainFunction()
                && now.isPlainFunction()
                && !now.id.container().isEmpty()
                && evidence.replaced(old.id.name(), now.id.name());
        return candidate && isTelling(old) && old.bodyBag().likeness(now.bodyBag()) >= BY_BODY_ALONE ? 1 : 0;
    }

    private static boolean canBeRenamed(Shape shape) {
        return shape.hasText() && (shape.isPlainFunction() || shape.id.kind() == Kind.FIELD);
    }

    private static boolean isTelling(Shape shape) {
        return shape.body().size() >= TELLING;
    }

    /** A value that two unrelated fields are unlikely to share. */
    private static boolean isDistinctive(String token) {
        return token.length() >= 6 && Terms.isLiteral(token);
    }

    private static boolean sameComments(Shape old, Shape now) {
        List<String> words = old.commentWords().stream()
                .map(w -> w.equals(old.id.name()) ? now.id.name() : w)
                .toList();
        return words.size() > 3
                && (words.equals(now.commentWords()) || old.commentWords().equals(now.commentWords()));
    }

    private static boolean sameNamedParameters(Shape old, Shape now) {
        return !old.signature().parameters().isEmpty()
                && old.signature().parameterNames().equals(now.signature().parameterNames());
    }

    /** Overrides are renamed together, so one that is certain speaks for the rest. */
    private static String renaming(Shape old, Shape now) {
        return old.id.kind() + old.id.name() + " " + now.id.name() + " "
                + old.id.parameterTypes().size() + " " + now.id.parameterTypes().size();
    }
}
