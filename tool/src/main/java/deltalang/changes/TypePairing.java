package deltalang.changes;

import deltalang.units.Kind;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Finds the packages and types that were renamed or moved, outermost first, so that their members can follow. */
final class TypePairing {
    private static final double SAME_NAME = 0.5;
    private static final double OTHER_NAME = 0.8;
    private static final double OTHER_NAME_USERS_AGREE = 0.5;
    private static final int FEWEST_TOKENS = 12;

    private final Pairs pairs;
    private final Hints hints;
    private final Evidence evidence;
    private final Map<String, List<Shape>> oldMembers;
    private final Map<String, List<Shape>> newMembers;
    private final Map<Shape, Bag> bags = new HashMap<>();

    TypePairing(Pairs pairs, Hints hints, Evidence evidence) {
        this.pairs = pairs;
        this.hints = hints;
        this.evidence = evidence;
        this.oldMembers = byContainer(pairs.olds.values());
        this.newMembers = byContainer(pairs.news.values());
    }

    private static Map<String, List<Shape>> byContainer(Collection<Shape> shapes) {
        Map<String, List<Shape>> members = new TreeMap<>();
        for (Shape shape : shapes) {
            if (shape.id.kind().isDeclaration()) {
                members.computeIfAbsent(shape.id.container(), _ -> new ArrayList<>())
                        .add(shape);
            }
        }
        return members;
    }

    /** A package that is gone, most of whose several names are in one that is new. */
    void pairPackages() {
        Versions versions = pairs.versions;
        for (Map.Entry<String, List<Shape>> old : oldMembers.entrySet()) {
            List<Shape> members = old.getValue();
            if (members.size() < 2 || !isOnlyIn(old.getKey(), versions.before, versions.after)) {
                continue;
            }
            Set<String> names = new HashSet<>();
            members.stream().filter(m -> !hints.isCalledGone(m.id)).forEach(member -> names.add(member.id.name()));
            newMembers.forEach((name, others) -> {
                long common = others.stream()
                        .filter(other -> names.contains(other.id.name()))
                        .count();
                if (common * 3 > 2L * Math.max(members.size(), others.size())
                        && isOnlyIn(name, versions.after, versions.before)
                        && !pairs.packages.containsValue(name)) {
                    pairs.packages.putIfAbsent(old.getKey(), name);
                }
            });
        }
        Map.copyOf(pairs.packages).forEach(this::pairPackagesBelow);
    }

    /** One below a renamed package goes with it, however few names it has. */
    private void pairPackagesBelow(String from, String to) {
        Versions versions = pairs.versions;
        for (String below : versions.before.packages()) {
            if (below.startsWith(from + ".")
                    && isOnlyIn(below, versions.before, versions.after)
                    && isOnlyIn(to + below.substring(from.length()), versions.after, versions.before)) {
                pairs.packages.putIfAbsent(below, to + below.substring(from.length()));
            }
        }
    }

    private static boolean isOnlyIn(String packageName, Versions.Side side, Versions.Side other) {
        return !packageName.isEmpty()
                && side.packages().contains(packageName)
                && !other.packages().contains(packageName);
    }

    void pairTypes() {
        int deepest = types(pairs.olds.values()).stream()
                .mapToInt(TypePairing::depth)
                .max()
                .orElse(-1);
        for (int level = 0; level <= deepest; level++) {
            followOwners();
            List<Shape> fresh = types(pairs.news.values());
            Matches matches = new Matches();
            for (Shape old : types(pairs.olds.values())) {
                if (depth(old) == level && !hints.isCalledGone(old.id)) {
                    fresh.stream()
                            .filter(now -> !hints.isCalledNew(now.id))
                            .forEach(now -> matches.offer(old, now, score(old, now)));
                }
            }
            matches.take(pairs, true);
        }
        followOwners();
    }

    /** Types come before their nested types, so one pass follows any depth. */
    void followOwners() {
        for (Shape old : types(pairs.olds.values())) {
            Shape now = pairs.news.get(pairs.expected(old.id));
            if (now != null) {
                pairs.add(old, now);
            }
        }
    }

    private double score(Shape old, Shape now) {
        UnitId expected = pairs.expected(old.id);
        boolean sameName = old.id.name().equals(now.id.name());
        boolean samePlace = expected.container().equals(now.id.container());
        if (sameName && samePlace) {
            return 2 + bag(old, oldMembers).likeness(bag(now, newMembers));
        }
        boolean usersAgree = !sameName && evidence.replaced(old.id.name(), now.id.name());
        if ((!sameName && !samePlace && !usersAgree)
                || (!samePlace && now.id.container().isEmpty())) {
            return 0;
        }
        Bag before = bag(old, oldMembers);
        double likeness = before.likeness(bag(now, newMembers));
        if (sameName) {
            return likeness >= SAME_NAME ? 1 + likeness : 0;
        }
        if (usersAgree) {
            return likeness >= (samePlace ? OTHER_NAME_USERS_AGREE : OTHER_NAME) ? 0.5 + likeness : 0;
        }
        return likeness >= (before.size() < FEWEST_TOKENS ? 1 : OTHER_NAME) && before.size() > 3 ? likeness : 0;
    }

    private Bag bag(Shape type, Map<String, List<Shape>> members) {
        return bags.computeIfAbsent(type, _ -> {
            List<String> tokens = new ArrayList<>(type.code());
            members.getOrDefault(type.id.qualifiedName(), List.of()).forEach(member -> tokens.addAll(member.code()));
            return Bag.of(tokens, Set.of(type.id.name()));
        });
    }

    private static List<Shape> types(Collection<Shape> shapes) {
        return shapes.stream().filter(shape -> shape.id.kind() == Kind.TYPE).toList();
    }

    private static int depth(Shape type) {
        return (int) type.id.path().chars().filter(c -> c == '.').count();
    }
}
